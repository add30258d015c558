"""The inside of a vessel, a level, obstacles and all solids."""

import math

import FreeCAD
import Part
import pytest

from freecad import orbpack
from support import ELSEWHERE, RELEASED, assert_inside, cup, reopen, two_boxes


def liquid(height, placement=FreeCAD.Placement()):
    shape = Part.makeCylinder(10, height, FreeCAD.Vector(0, 0, 1))
    shape.Placement = placement
    return shape


def volume(packing):
    return packing.UsedVolume.Value + packing.WastedVolume.Value


@pytest.mark.parametrize("placement", [
    ELSEWHERE, FreeCAD.Placement(FreeCAD.Vector(1, 2, -30), FreeCAD.Rotation(40, 0, 0))])
def test_a_level_moves_with_its_vessel(doc, tmp_path, placement):
    vessel = cup(doc)
    vessel.Placement = placement
    packing = orbpack.pack(vessel, inside=True, level="1.1 cm", count=5, effort="fast")
    assert volume(packing) == pytest.approx(1000 * math.pi) and packing.Notices == []
    assert_inside(packing.Shape, liquid(10, placement), packing.Radius.Value)
    orbpack.export(packing, tmp_path / "all.step", with_container=True)
    *balls, written = Part.read(str(tmp_path / "all.step")).Solids
    assert written.Volume == pytest.approx(1000 * math.pi)
    assert_inside(Part.makeCompound(balls), liquid(10, placement), packing.Radius.Value)


def test_a_setting_that_is_taken_back_is_forgotten(doc):
    packing = orbpack.pack(cup(doc), inside=True, level=11, count=1, effort="fast")
    assert packing.Radius.Value == pytest.approx(5)
    packing.UseLevel = False
    orbpack.improve(packing)
    assert packing.Radius.Value == pytest.approx(10)


def test_an_open_shell_holds_balls(doc):
    shell = doc.addObject("Part::Feature", "Bin")
    shell.Shape = Part.Shell(Part.makeBox(10, 10, 10).Faces[:5])
    assert orbpack.pack(shell, inside=True, diameter=5, effort="fast").Count == 8


def test_balls_follow_an_obstacle(doc, cube, tmp_path, use_executable):
    holder = doc.addObject("App::Part", "Holder")
    block = holder.newObject("Part::Box", "Block")
    holder.Placement.Base.x = 6
    packing = orbpack.pack(cube, around=[block], count=1, effort="fast")
    assert packing.Radius.Value == pytest.approx(3)
    holder.Placement.Base.x = 8
    doc.recompute()
    assert packing.Radius.Value == pytest.approx(4)
    assert volume(packing) == pytest.approx(800, rel=1e-3)

    use_executable("/nowhere/orbpack")
    saved = reopen(doc, tmp_path)
    saved.Packing.touch()
    saved.recompute()
    assert saved.Packing.isValid() and saved.Packing.Obstacles == [saved.Block]


def test_all_solids(doc):
    boxes = two_boxes(doc)
    packing = orbpack.pack(boxes, solid="all", diameter=4, effort="fast")
    assert volume(packing) == pytest.approx(1064)
    assert sum(center.x > 20 for center in packing.Centers) == 1
    with pytest.raises(orbpack.OrbpackError, match="neither a number nor"):
        orbpack.pack(boxes, solid="both", count=1)
    with pytest.raises(orbpack.OrbpackError, match="obstacle in itself"):
        orbpack.pack(boxes, around=[boxes], count=1)


def test_the_wall_of_a_vessel_gets_a_hint(doc):
    with pytest.raises(orbpack.DoesNotFit, match="the inside setting"):
        orbpack.pack(cup(doc), diameter=8, effort="fast")
    [notice] = orbpack.pack(cup(doc), count=1, effort="fast").Notices
    assert "looks like a vessel" in notice


def test_a_released_document_gets_the_settings(doc):
    old = FreeCAD.openDocument(str(RELEASED))
    packing = old.Packing
    assert (packing.Inside, packing.Obstacles, packing.Notices) == (False, [], [])
    radius = packing.Radius.Value
    packing.UseLevel = True
    old.recompute()
    assert packing.Radius.Value < radius and max(center.z for center in packing.Centers) < 0
