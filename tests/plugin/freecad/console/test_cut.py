"""Cutting plans through the scripting functions."""

import FreeCAD
import Part
import pytest
import Sketcher  # noqa: F401 (It registers its objects.)

from freecad import orbpack
from support import ELSEWHERE, SAMPLES, assert_nested, block, reopen

FAST = {"effort": "fast", "turn": "z:90"}


def volumes(shape):
    return sorted(round(solid.Volume) for solid in shape.Solids)


def test_an_assembly_is_followed_as_it_changes(doc, tmp_path):
    assembly = doc.addObject("App::Part", "Assembly")
    side, back = block(doc, "Side", 3, 40, 60), block(doc, "Back", 50, 1, 60)
    side.Label, back.Visibility = "Seite & <Tür>", False
    blank, punch = block(doc, "Blank", 30, 30, 3), block(doc, "Punch", 10, 10, 3)
    holed, twin = doc.addObject("Part::Cut", "Holed"), doc.addObject("App::Link", "Twin")
    holed.Base, holed.Tool = blank, punch
    blank.Visibility = punch.Visibility = False
    twin.LinkedObject, twin.Placement = side, ELSEWHERE
    knob, floor = doc.addObject("Part::Sphere", "Knob"), doc.addObject("Part::Plane", "Floor")
    assembly.addObjects([side, back, holed, twin, knob, floor])
    plan = orbpack.cut((200, 100), assembly, side, quantities={"Holed": 2}, gap=2,
                       turns={side.Label: "grain"}, **FAST)
    assert list(map(volumes, plan.Shape.SubShapes)) == [[3000], [2400, 2400, 7200, 7200]]
    assert plan.Notices == ["Left out as not flat: Knob.", "Left out as not solid: Floor."]
    for parts, sheet in zip(plan.Shape.SubShapes, doc.Sheets.Shape.Solids):
        assert_nested(parts, sheet, gap=2)

    doc = reopen(doc, tmp_path)
    plan, record = doc.CuttingPlan, doc.CuttingPlan.Record
    doc.Assembly.Placement = plan.Placement = ELSEWHERE
    plan.touch()
    doc.recompute()
    assert plan.Record == record and doc.Sheets.Placement.Base.isEqual(ELSEWHERE.Base, 1e-9)
    assert plan.PartTurns == {"Seite & <Tür>": "grain"}

    doc.Side.Height = 70
    doc.Side.recompute()
    with pytest.raises(orbpack.OrbpackError, match="have changed"):
        orbpack.export(plan, tmp_path / "stale.dxf")
    doc.recompute()
    assert volumes(plan.Shape) == [2400, 2400, 3000, 8400, 8400]
    orbpack.export(plan, tmp_path / "sheet-%d.dxf")
    assert (tmp_path / "sheet-2.dxf").read_text().count("POLYLINE") == 5


def test_a_sketch_and_a_cut_list_take_a_remnant_first(doc, tmp_path):
    sketch = doc.addObject("Sketcher::SketchObject", "Ring")
    for radius in (20, 5):
        sketch.addGeometry(Part.Circle(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), radius))
    sketch.Placement = ELSEWHERE
    (tmp_path / "list.csv").write_text("name,length,width,quantity\nslat,5,2,3\n")
    first = orbpack.cut((200, 100, 4), sketch, tmp_path / "list.csv", unit="cm", **FAST)
    assert volumes(first.Shape) == [4000, 4000, 4000, 4712]
    orbpack.improve(first)
    assert orbpack.verify(first).valid
    orbpack.export(first, tmp_path / "rest.dxf", remnant=True)

    sheets = [(500, 500), tmp_path / "rest.dxf", block(doc, "Offcut", 4, 45, 45)]
    second = orbpack.cut(sheets, sketch, quantities={"Ring": 3, "Rung": 1},
                         thicknesses={"Ring": "4 mm"}, **FAST)
    assert volumes(second.Shape) == [4712] * 3 and second.Shape.BoundBox.YLength <= 100
    assert second.Density > 0.1 and "No part is named 'Rung'" in second.Notices[0]
    with pytest.raises(orbpack.DoesNotFit, match="Ring"):
        orbpack.cut((30, 30), sketch)


def test_a_cam_job_cuts_out_one_sheet_of_the_cabinet(doc):
    from CompoundTools.Explode import explodeCompound
    if FreeCAD.Version()[:2] == ["0", "20"]:
        from PathScripts import PathJob as Job, PathProfile as Profile
    else:
        from Path.Main import Job
        from Path.Op import Profile

    cabinet = doc.addObject("Part::Feature", "Cabinet")
    cabinet.Shape = Part.read(str(SAMPLES / "cabinet.step"))
    plan = orbpack.cut((2440, 1220), cabinet, gap=12, margin=10, **FAST)
    assert (plan.SheetsUsed, plan.Count) == (2, 9)
    _, (_, boards) = explodeCompound(plan)
    doc.recompute()
    job = Job.Create("Job", [boards])
    profile = Profile.Create("Profile", parentJob=job)
    doc.recompute()

    radius = profile.ToolController.Tool.Diameter.Value / 2
    parts = boards.Shape.Solids
    moves = [move for move in profile.Path.Commands if move.Name in ("G1", "G2", "G3")]
    ends = [Part.Vertex(x, y, 9) for x, y in {(move.x, move.y) for move in moves}]
    away = [[part.distToShape(end)[0] for part in parts] for end in ends]
    assert len(parts) == 8 and min(map(min, away)) == pytest.approx(radius, abs=0.01)
    assert {row.index(min(row)) for row in away} == set(range(8))
