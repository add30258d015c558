"""Each kind of object that can be a container."""

import FreeCAD
import Mesh
import Part
import pytest

from freecad import orbpack
from support import ELSEWHERE, assert_inside, reopen, two_boxes


def link_to(obj, scale):
    link = obj.Document.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement, link.Scale = obj, ELSEWHERE, scale
    return link


@pytest.fixture
def mesh(doc):
    """A cube of side 10 about its origin, moved."""
    obj = doc.addObject("Mesh::Feature", "Mesh")
    obj.Mesh = Mesh.createBox(10, 10, 10)
    obj.Placement.Base = FreeCAD.Vector(1e4, 0.1, 0)
    return obj


def placed_cube(side, corner, placement):
    cube = Part.makeBox(side, side, side, FreeCAD.Vector(corner, corner, corner))
    cube.Placement = placement
    return cube


@pytest.mark.parametrize("scale", [1, 2])
def test_link(doc, cube, use_executable, scale):
    cube.Placement.Base = FreeCAD.Vector(500, 0, 0)
    link = link_to(cube, scale)
    packing = orbpack.pack(link, count=1)
    use_executable("/nowhere/orbpack")
    link.Placement = ELSEWHERE.inverse()
    doc.recompute()
    assert packing.isValid()
    assert packing.Radius.Value == pytest.approx(5 * scale, rel=1e-5)
    assert_inside(packing.Shape, placed_cube(10 * scale, 0, link.Placement), packing.Radius.Value)


def test_mesh(doc, mesh, tmp_path, use_executable):
    packing = orbpack.pack(mesh, count=8, effort="fast")
    assert packing.Radius.Value == pytest.approx(2.5, rel=1e-5)
    orbpack.export(packing, tmp_path / "balls.brep")
    assert_inside(Part.read(str(tmp_path / "balls.brep")), placed_cube(10, -5, mesh.Placement),
                  packing.Radius.Value)

    use_executable("/nowhere/orbpack")
    doc = reopen(doc, tmp_path)
    assert not doc.mustExecute()
    doc.Mesh.Placement = ELSEWHERE
    doc.recompute()
    assert doc.Packing.isValid() and doc.Packing.Placement == ELSEWHERE


@pytest.mark.parametrize("linked", [False, True])
def test_editing_a_mesh_repacks(doc, mesh, linked):
    packing = orbpack.pack(link_to(mesh, 1) if linked else mesh, count=1, effort="fast")
    doc.recompute()
    mesh.Mesh = Mesh.createBox(10, 10, 4)
    doc.recompute()
    assert packing.Radius.Value == pytest.approx(2, rel=1e-5)


def test_link_to_a_mesh(mesh):
    packing = orbpack.pack(link_to(mesh, 3), count=1, effort="fast")
    assert packing.Radius.Value == pytest.approx(15, rel=1e-5)
    assert_inside(packing.Shape, placed_cube(30, -15, ELSEWHERE), packing.Radius.Value)


def test_solid_with_a_hole(doc, cube):
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = cube, doc.addObject("Part::Cylinder", "Drill")
    cut.Tool.Placement.Base = FreeCAD.Vector(5, 5, 0)
    packing = orbpack.pack(cut, count=4, effort="fast")
    assert_inside(packing.Shape, cut.Shape.Solids[0], packing.Radius.Value)


def test_one_solid_of_several(doc):
    boxes = two_boxes(doc)
    with pytest.raises(orbpack.OrbpackError, match="Boxes.* 2 solids.* the solid setting, or take"):
        orbpack.pack(boxes, count=1)
    assert_inside(orbpack.pack(boxes, count=1, solid=2).Shape, boxes.Shape.Solids[1], 2)


@pytest.mark.parametrize("kind", ["Part::Line", "Part::Plane", "App::DocumentObjectGroup",
                                  "Part::Feature", "Mesh::Feature"])
def test_what_is_no_solid_is_refused_by_its_label(doc, kind):
    obj = doc.addObject(kind, "Thing")
    obj.Label = '../Деталь "1" <a&b>'
    with pytest.raises(orbpack.OrbpackError) as error:
        orbpack.pack(obj, count=1)
    assert obj.Label in str(error.value) and "orbpack-" not in str(error.value)
    assert doc.Objects == [obj]
