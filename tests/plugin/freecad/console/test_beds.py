"""Mixed sizes, beds and gathered orders, through the functions and the object."""

import csv
import itertools
import json

import FreeCAD
import Part
import pytest

from freecad import orbpack
from support import ELSEWHERE, RELEASED, TOLERANCE, block, cup, reopen


def balls_of(shape):
    spheres = [solid.Faces[0].Surface for solid in shape.Solids]
    return [(sphere.Center, sphere.Radius) for sphere in spheres]


def assert_mixed_inside(shape, container):
    for center, radius in balls_of(shape):
        assert container.isInside(center, TOLERANCE, False)
        assert container.Shells[0].distToShape(Part.Vertex(center))[0] >= radius - TOLERANCE
    for (p, r), (q, s) in itertools.combinations(balls_of(shape), 2):
        assert (p - q).Length >= r + s - TOLERANCE


def test_a_settled_bed_in_a_vessel_survives_saving(doc, tmp_path, use_executable):
    bed = orbpack.fill(cup(doc), sizes={6: 8, "0.4 cm": 20}, settle=True, inside=True)
    assert sorted(bed.Radii) == [2] * 20 + [3] * 8 and bed.Diameter.Value == 6
    assert_mixed_inside(bed.Shape, Part.makeCylinder(10, 20, FreeCAD.Vector(0, 0, 1)))
    top = max(center.z + radius for center, radius in balls_of(bed.Shape))
    assert bed.BedHeight.Value == pytest.approx(top - 1) and bed.MeanContacts > 2
    with pytest.raises(orbpack.OrbpackError, match="Another seed"):
        orbpack.improve(bed)

    radii, saved = bed.Radii, reopen(doc, tmp_path)
    assert saved.Packing.Radii == radii and orbpack.verify(saved.Packing).valid
    use_executable("/nowhere/orbpack")
    saved.Packing.touch()
    saved.recompute()
    assert saved.Packing.isValid()


def test_the_object_follows_its_fraction_and_hollows_out(doc, cube):
    bed = orbpack.fill(cube, sizes={3: "50%", 2: 0.5}, fraction=0.1, gap=0.1, margin=0.1)
    bed.Fraction = 0.25
    doc.recompute()
    assert bed.Density == pytest.approx(0.25, abs=0.015)
    assert bed.Porosity == pytest.approx(1 - bed.Density)
    radii, bed.Cavities = bed.Radii, True
    doc.recompute()
    assert bed.Radii == radii and bed.Shape.Volume == pytest.approx(bed.WastedVolume.Value)


def test_a_table_is_read_again_when_it_changes_and_may_go_missing(doc, cube, tmp_path):
    table = tmp_path / "sieve.csv"
    table.write_text("diameter;count\n2,5;3\n1;2\n", encoding="utf-16")
    bed = orbpack.fill(cube, sizes=table)
    assert sorted(bed.Radii) == [0.5, 0.5, 1.25, 1.25, 1.25]
    for edit in (lambda: table.write_text("diameter,count\n2,4\n"), table.unlink):
        edit()
        bed.touch()
        doc.recompute()
        assert bed.isValid() and (bed.Count, bed.Radii, bed.Radius.Value) == (4, [], 1)
    with pytest.raises(orbpack.OrbpackError, match="sieve.csv cannot be read"):
        orbpack.fill(cube, sizes=table)


@pytest.mark.parametrize("turned", [False, True])
def test_a_periodic_bed_is_exported_along_the_axes(doc, cube, tmp_path, turned):
    cube.Placement = ELSEWHERE if turned else FreeCAD.Placement(ELSEWHERE.Base, FreeCAD.Rotation())
    bed = orbpack.fill(cube, diameter=3, fraction=0.4, periodic="xyz")
    assert len(bed.Shape.Solids) > bed.Count == 28
    assert orbpack.verify(bed).valid and orbpack.verify(bed).least_margin is None
    orbpack.export(bed, tmp_path / "bed.csv", data_unit="cm")
    with open(tmp_path / "bed.csv") as file:
        first = next(csv.DictReader(file))
    assert 10 * float(first["x_cm"]) == pytest.approx(bed.Centers[0].x - (0 if turned else 70))


def test_a_list_of_sizes_is_stocked_and_improved(doc, ellipsoid):
    packing = orbpack.pack(ellipsoid, sizes="6x2,3x3", stock=True, effort="fast")
    scale = packing.StockScale
    orbpack.improve(packing)
    doc.recompute()
    assert packing.Radii == [3, 3, 1.5, 1.5, 1.5] and packing.StockScale <= scale * (1 + 1e-9)
    assert_mixed_inside(packing.Shape, Part.getShape(doc.Stock))


def test_an_order_is_gathered_along_an_axis(doc, tmp_path):
    bar = block(doc, "Bar", 10, 100, 10)
    packing = orbpack.pack(bar, count=3, diameter=10, along="y", effort="fast")
    assert packing.UsedLength.Value == pytest.approx(30)
    orbpack.export(packing, tmp_path / "bar.json")
    assert json.loads((tmp_path / "bar.json").read_text())["length"] == pytest.approx(30)
    with pytest.raises(orbpack.OrbpackError, match="needs a count and one size"):
        orbpack.pack(bar, count=3, along="y")


def test_a_fraction_beyond_reach_changes_nothing(doc, cube):
    with pytest.raises(orbpack.DoesNotFit):
        orbpack.fill(cube, diameter=3, fraction=0.7, effort="fast")
    assert doc.Objects == [cube]


def test_a_released_packing_can_become_a_bed(doc):
    old = FreeCAD.openDocument(str(RELEASED))
    assert old.Packing001.Goal == "Smallest stock"
    old.Packing.Goal, old.Packing.Sizes = "Fullest bed", "4x2,2x5"
    old.recompute()
    assert old.Packing.Count == 7
    assert_mixed_inside(old.Packing.Shape, old.Ellipsoid.Shape)
