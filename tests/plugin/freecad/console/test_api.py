import json
import math
import runpy
import xml.etree.ElementTree

import FreeCAD
import Mesh
import Part
import pytest

from freecad import orbpack
from support import ELSEWHERE, SAMPLES, TOLERANCE, assert_inside, body_in_part


def test_sample_macro(doc):
    macro = runpy.run_path(str(SAMPLES / "pack_ellipsoid.FCMacro"))
    assert macro["packing"].Radius.Value == pytest.approx(2.12, rel=2e-3)


def test_lengths_take_units(cube):
    margin = FreeCAD.Units.Quantity("0.1 cm")
    packing = orbpack.pack(cube, count=2, diameter="1/8 in", margin=margin)
    assert (packing.Diameter.Value, packing.Margin.Value) == pytest.approx((3.175, 1))


@pytest.mark.parametrize("arguments, cause", [
    ({}, "Give a count"),
    ({"count": 0}, "count"),
    ({"count": 2, "stock": True}, "needs a count, and a diameter"),
    ({"diameter": "3 kg"}, "not a length"),
    ({"diameter": "wide"}, "not a length"),
    ({"count": 2, "gap": -1}, "gap"),
    ({"count": 2, "effort": "huge"}, "fast, normal, best"),
    ({"count": 2, "seed": 2**40}, "seed"),
    ({"count": 2, "cavities": True}, "gap"),
    ({"diameter": 11}, "radius 5.5 mm fit"),
])
def test_a_bad_request_names_its_cause_and_adds_nothing(doc, cube, arguments, cause):
    with pytest.raises(orbpack.OrbpackError, match=cause) as error:
        orbpack.pack(cube, **arguments)
    assert isinstance(error.value, orbpack.DoesNotFit) == cause.endswith("fit")
    assert doc.Objects == [cube]


def test_improve_gains_and_outlasts_a_recompute(doc, ellipsoid):
    packing = orbpack.pack(ellipsoid, count=12, method="lattice", effort="fast")
    lattice_radius = packing.Radius.Value
    packing.Method = "auto"
    orbpack.improve(packing)
    improved = packing.Radius.Value
    assert improved > 1.01 * lattice_radius
    orbpack.improve(packing)
    centers = packing.Centers
    assert packing.Radius.Value >= improved
    packing.touch()
    doc.recompute()
    assert packing.Centers == centers


def test_verify_sees_a_container_that_shrank(cube):
    packing = orbpack.pack(cube, count=1)
    assert orbpack.verify(packing).valid
    cube.Height = 9
    cube.recompute()
    verdict = orbpack.verify(packing)
    assert not verdict.valid and verdict.least_margin == pytest.approx(-1)


def test_yield(cube):
    packing = orbpack.pack(cube, count=8, gap=1, margin=0.5, effort="fast")
    used = 8 * 4 / 3 * math.pi * 2**3
    figures = [packing.UsedVolume, packing.WastedVolume, packing.LeastGap, packing.LeastMargin]
    assert [figure.Value for figure in figures] == pytest.approx([used, 1000 - used, 1, 0.5])


def test_smallest_stock(doc, cube, tmp_path):
    packing = orbpack.pack(cube, count=8, diameter=10, gap=2, margin=1, stock=True, effort="fast")
    assert [packing.StockScale, *packing.StockSize] == pytest.approx([2.4, 24, 24, 24])
    cube.Placement = ELSEWHERE
    doc.recompute()
    assert_inside(packing.Shape, Part.getShape(doc.Stock), 5, gap=2, margin=1)
    orbpack.improve(packing)
    assert orbpack.verify(packing).valid

    orbpack.export(packing, tmp_path / "stock.step", with_container=True)
    *balls, stock = sorted(Part.read(str(tmp_path / "stock.step")).Solids, key=lambda s: s.Volume)
    assert stock.Volume == pytest.approx(24**3)
    assert_inside(Part.makeCompound(balls), stock, 5, gap=2, margin=1)


def test_nested_parts(doc, cube, tmp_path):
    part = doc.addObject("Part::Feature", "Pin")
    part.Shape = Part.makeCylinder(1.2, 3.2, FreeCAD.Vector(900, -400, 70))
    cube.Placement = ELSEWHERE
    packing = orbpack.pack(cube, count=3, part=part, gap=0.5, effort="fast")
    assert packing.Radius.Value == pytest.approx(2, rel=1e-4)
    assert packing.PartFill == pytest.approx(0.432, rel=1e-3)

    orbpack.export(packing, tmp_path / "pins.step")
    exported = Part.read(str(tmp_path / "pins.step")).Solids
    assert len(exported) == 3
    for pin, copy in zip(packing.Shape.Solids, exported):
        assert pin.common(cube.Shape).Volume == pytest.approx(part.Shape.Volume)
        assert (pin.Vertexes[0].Point - copy.Vertexes[0].Point).Length < TOLERANCE


def test_cavities_keep_the_centers(doc, cube):
    packing = orbpack.pack(cube, count=8, gap=1, margin=0.5, effort="fast")
    centers = packing.Centers
    packing.Cavities = True
    doc.recompute()
    [solid] = packing.Shape.Solids
    assert solid.isValid() and len(solid.Shells) == 9 and packing.Centers == centers
    assert solid.Volume == pytest.approx(packing.WastedVolume.Value)


@pytest.mark.parametrize("unit, schema, declared", [
    ("mm", "ap203", ".MILLI."), ("cm", "ap214", ".CENTI."), ("m", "ap242", "($,.METRE.)"),
    ("in", "ap214", "INCH")])
def test_step_reads_back_in_place_and_size(doc, tmp_path, unit, schema, declared):
    assembly, body = body_in_part(doc)
    path = tmp_path / "ball.step"
    orbpack.export(orbpack.pack(body, count=1), path, step_unit=unit, step_schema=schema,
                   halves=True)
    ball = Part.read(str(path))
    assert declared in path.read_text() and len(ball.Faces) == 2
    assert_inside(ball, Part.getShape(assembly, "Body."), 5)


def test_other_formats(cube, tmp_path):
    cube.Label = "Заготовка <A&B>"
    cube.Placement.Base = FreeCAD.Vector(100, 0, 0)
    packing = orbpack.pack(cube, count=1)
    files = {kind: tmp_path / f"a b.{kind}" for kind in ("svg", "json", "csv", "stl", "glb")}
    for path in files.values():
        orbpack.export(packing, path)
    assert cube.Label in "".join(xml.etree.ElementTree.parse(files["svg"]).getroot().itertext())
    assert json.loads(files["json"].read_text())["centers"][0] == pytest.approx([105, 5, 5])
    assert files["csv"].read_text().startswith("x,y,z,r\n")
    assert Mesh.Mesh(str(files["stl"])).BoundBox.Center.x == pytest.approx(105, abs=0.1)
    assert files["glb"].read_bytes().startswith(b"glTF")


def test_a_packing_that_no_longer_fits_is_not_exported(cube, tmp_path):
    packing = orbpack.pack(cube, count=1)
    cube.Height = 9
    cube.recompute()
    with pytest.raises(orbpack.OrbpackError):
        orbpack.export(packing, tmp_path / "balls.step")
    assert not list(tmp_path.iterdir())
