"""Solids are cut as they were designed, however they stand."""

import json
import math
import os

import numpy as np
import pytest
from shapely.geometry import Polygon

from cut_sheets import FAST, Sheets, sides
from test_nest_outputs import in_freecad

SOLIDS = """
from FreeCAD import Vector as V
from Part import makeBox as box, makeCylinder as cylinder, makeCone as cone

def prism(points, along):
    return Part.Face(Part.makePolygon([V(*p) for p in points + points[:1]])).extrude(V(*along))

def turned(shape, axis, degrees, shift=(0, 0, 0)):
    shape = shape.copy()
    shape.rotate(V(), V(*axis), degrees)
    shape.translate(V(*shift))
    return shape

panel = box(200, 100, 18)
ell = prism([(0, 0, 0), (90, 0, 0), (90, 30, 0), (30, 30, 0), (30, 60, 0), (0, 60, 0)], (0, 0, 18))
lpocket = ell.cut(box(40, 10, 6, V(35, 10, 12)))
wave = Part.BSplineCurve()
wave.interpolate([V(*p, 0) for p in [(0, 0), (60, -12), (120, 5), (130, 60), (50, 75), (-10, 50)]],
                 PeriodicFlag=True)
holed = panel.cut(cylinder(10, 18, V(50, 50, 0)))
shapes = {
    "mitre": prism([(0, 0, 0), (200, 0, 0), (218, 0, 18), (18, 0, 18)], (0, 100, 0)),
    "twosides": panel.cut(box(9, 100, 11, V(0, 0, 7))).cut(box(9, 100, 11, V(191, 0, 0))),
    "countersunk": box(40, 30, 3).cut(cylinder(1.7, 3, V(20, 15, 0)))
                                 .cut(cone(1.7, 3.2, 2, V(20, 15, 1))),
    "blind": box(40, 30, 3).cut(cylinder(4, 2, V(20, 15, 1))),
    "hingecup": panel.cut(cylinder(17.5, 12, V(30, 50, 0))),
    "dado": panel.cut(box(18, 100, 6, V(80, 0, 12))),
    "lpocket": turned(lpocket, (1, 0, 0), 180),
    "roundtop": panel.makeFillet(6, [e for e in panel.Edges if e.BoundBox.ZMin > 17]),
    "frame": box(300, 300, 3).cut(box(70, 70, 3, V(100, 100, 0))),
    "standing": turned(holed, (1, 0, 0), 90),
    "skewhole": turned(holed, (1, 2, 3), 37, (5, 6, 7)),
    "spline": Part.Face(Part.Wire(wave.toShape())).extrude(V(0, 0, 18)),
    "design": Part.makeCompound([
        turned(lpocket, (1, 2, 3), 50), turned(lpocket, (0, 1, 0), 90, (200, 0, 0)),
        turned(lpocket.mirror(V(), V(1, 0, 0)), (0, 0, 1), 20, (0, 300, 0)),
        box(80, 6, 50, V(0, 0, 200)), box(50, 80, 5.9988, V(0, 0, 400)),
        cylinder(4, 60, V(400, 0, 0))]),
    "sketch": Part.makeCompound([Part.makePolygon([V(), V(40, 0, 0), V(0, 30, 0), V()])]),
}
for name, shape in shapes.items():
    shape.exportBrep(name + ".brep")
found = {name: shape.Volume for name, shape in shapes.items() if shape.Solids}
"""


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solids")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        return folder, in_freecad(SOLIDS)


@pytest.fixture
def volumes(orbpack, made):
    folder, found = made
    for file in folder.glob("*.brep"):
        os.symlink(file, file.name)
    return found


@pytest.fixture
def cut(orbpack, volumes):
    """The result and its DXF."""
    def run(parts, sheet="sheet:500,320"):
        out, _ = orbpack.run(f"cut {sheet} {parts} --gap 2 --margin 5 -o cut.dxf --json" + FAST)
        return json.loads(out), Sheets("cut.dxf", gap=2, margin=5)
    return run


@pytest.mark.parametrize("name, length", [("mitre", 218), ("twosides", 200), ("roundtop", 200)])
def test_the_outline_is_the_silhouette(cut, name, length):
    result, sheets = cut(name + ".brep")
    assert sides(sheets.parts[0]) == pytest.approx([length, 100], abs=1e-6)
    assert result["parts"][0]["thickness"] == pytest.approx(18, abs=1e-6)
    assert any(name in notice for notice in result["notices"])


def test_a_countersunk_hole_is_cut_at_its_narrowest(cut):
    result, sheets = cut("countersunk.brep")
    assert [sides(hole)[0] for hole in sheets.layers["INNER"]] == pytest.approx([3.4], abs=1e-2)
    assert any("countersunk" in notice for notice in result["notices"])


@pytest.mark.parametrize("name, pockets", [("blind", {"POCKET-2": 16 * math.pi}),
                                           ("hingecup", {"POCKET-12": 17.5**2 * math.pi}),
                                           ("dado", {"POCKET-6": 1800})])
def test_a_pocket_is_not_cut_through(cut, name, pockets):
    _, sheets = cut(name + ".brep")
    assert "INNER" not in sheets.layers and sheets.pockets() == pytest.approx(pockets, rel=1e-3)


def test_all_pockets_lie_up(cut):
    result, sheets = cut("lpocket.brep:14")
    assert sheets.pockets() == pytest.approx({"POCKET-6": 14 * 400})
    # In its file the pocket opens downward.
    assert [it["matrix"][2][2] for it in result["placements"]] == pytest.approx([-1] * 14)


def test_thicknesses_that_nearly_agree_share_a_sheet(cut):
    result, sheets = cut("box:150,30,3:1 box:100,40,3.000001:1")
    assert result["sheets"] == 1 and len(sheets.parts) == 2


def test_a_small_part_goes_into_a_hole(cut):
    _, sheets = cut("frame.brep:1 box:55,55,3:1", sheet="box:310,310,3")
    assert sheets.layers["INNER"][0].contains(min(sheets.parts, key=lambda part: part.area))


@pytest.mark.parametrize("name", ["standing", "skewhole", "spline"])
def test_a_solid_is_laid_flat(orbpack, cut, volumes, name):
    _, sheets = cut(f"{name}.brep --turn z:180 -o plan.json")
    assert sheets.parts[0].area * 18 == pytest.approx(volumes[name], rel=3e-3)
    orbpack.run("verify sheet:500,320 plan.json")


def test_a_lone_block_is_cut_from_a_sheet_as_thick_as_it(orbpack, cut):
    _, sheets = cut("box:20,20,18:2 box:100,10,18 -o plan.json", sheet="sheet:500,320,18")
    assert sorted(part.area for part in sheets.parts) == pytest.approx([400, 400, 1000])
    orbpack.run("verify sheet:500,320,18 plan.json")
    assert cut("box:50,40,30")[0]["parts"][0]["thickness"] == pytest.approx(30)
    # On its edge it would lose its hole.
    assert "standing" in orbpack.error("cut sheet:500,320,100 standing.brep", 3)


def test_a_sketch_is_a_drawing(cut):
    assert cut("sketch.brep:3")[1].parts[2].area == pytest.approx(600)


def test_a_design_goes_on_sheets_by_thickness(orbpack, volumes):
    out, err = orbpack.run("cut sheet:300,200 design.brep:2 --gap 2 -o s-%d.dxf --json" + FAST)
    result = json.loads(out)
    assert [round(stock["thickness"], 1) for stock in result["stocks"]] == [6, 18]
    assert [len(Sheets(f"s-{k}.dxf", gap=2).parts) for k in (1, 2)] == [4, 6]
    assert [it["quantity"] for it in result["parts"] if it["pockets"]] == [4, 2]
    assert [it["solid"] for it in result["left_out"]] == [6] and "not flat: 'design 6'" in err

    # The JSON alone draws the same sheets.
    for placement in result["placements"]:
        part = result["parts"][placement["part"] - 1]
        frame = np.array([*part["frame"], [0, 0, 0, 1]])
        motion = np.array(placement["matrix"]) @ frame
        assert np.linalg.det(motion[:, :3]) == pytest.approx(1)
        drawn = Polygon([(motion @ [x, y, 0, 1])[:2] for x, y, _ in part["loops"][0]])
        parts = Sheets(f"s-{placement['stock']}.dxf").parts
        assert min((drawn ^ it).area for it in parts) < 1e-4


def test_what_is_left_out_is_named_at_once(orbpack, volumes):
    _, err = orbpack.run("cut sheet:300,200 design.brep --thickness 6" + FAST)
    assert err == ("notice: left out as not flat: 'design 6'; "
                   "as 18 mm thick: 'design 1' and 'design 3'\n")
    _, err = orbpack.run("cut sheet:300,200,6 design.brep", 3)
    assert all(word in err.splitlines()[-1] for word in ("design 1", "design 3", "--thickness 6"))
    assert "not flat: 'sphere:5'" in orbpack.error("cut sheet:300,200 sphere:5", 2)


def test_a_table_picks_parts_by_the_numbers_that_info_gives(orbpack, volumes):
    listed = json.loads(orbpack.run("info design.brep --parts --json")[0])["parts"]
    assert [(it["solid"], it["quantity"]) for it in listed[:2]] == [(1, 2), (3, 1)]
    with open("picked.csv", "w") as table:
        table.write("file,solid,quantity,turn,name\ndesign.brep,1,3,grain,left\ndesign.brep,3,,,\n")
    result = orbpack.json("cut sheet:300,200 picked.csv" + FAST)
    assert [(it["name"], it["placed"], it["turn"]) for it in result["parts"]] == [
        ("left", 3, "grain"), ("design 3", 1, "free")]
