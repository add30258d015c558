"""The parametric object: when it searches, where it stands, and what it keeps."""

import json
import subprocess
import zipfile

import FreeCAD
import Part
import pytest

from freecad import orbpack
from support import ELSEWHERE, RELEASED, SAMPLES, assert_inside, body_in_part, reopen

NO_COMMAND = "/nowhere/orbpack"  # With this set, any search would mark the object invalid.


def test_from_ellipsoid_to_step_and_back(doc, ellipsoid, tmp_path):
    packing = orbpack.pack(ellipsoid, count=30, effort="fast")
    assert packing.Count == len(packing.Shape.Solids) == 30
    first_radius = packing.Radius.Value
    assert 2.09 < first_radius < 2.13  # The best known is 2.1201.
    assert packing.Density == pytest.approx(30 * first_radius**3 / (10 * 7 * 8))
    assert_inside(packing.Shape, ellipsoid.Shape, first_radius)

    ellipsoid.Radius3 = 9
    doc.recompute()
    radius, centers = packing.Radius.Value, packing.Centers
    assert radius > 1.05 * first_radius

    doc = reopen(doc, tmp_path)
    assert doc.Packing.Centers == centers
    orbpack.export(doc.Packing, tmp_path / "balls.step")
    balls = Part.read(str(tmp_path / "balls.step"))
    assert len(balls.Solids) == 30 and balls.isValid()
    assert_inside(balls, doc.Ellipsoid.Shape, radius)


def test_balls_share_one_sphere(cube):
    first, *others = orbpack.pack(cube, count=8, effort="fast").Shape.Solids
    assert len(others) == 7 and all(map(first.isPartner, others))


def test_results_are_read_only(cube):
    packing = orbpack.pack(cube, count=1)
    for name in ("Count", "Radius", "Density"):
        assert "ReadOnly" in packing.getTypeOfProperty(name)


def test_editing_a_property_repacks(doc, cube):
    packing = orbpack.pack(cube, count=1, effort="fast")
    packing.Goal, packing.GoalDiameter, packing.Margin = "Most balls", 4, 1
    doc.recompute()
    assert (packing.Count, packing.Radius.Value) == (8, 2)
    assert_inside(packing.Shape, cube.Shape, 2, margin=1)


def test_moving_saving_and_opening_need_no_search(doc, ellipsoid, tmp_path, use_executable):
    ellipsoid.Radius1 = 25 / 3
    orbpack.pack(ellipsoid, count=4, gap=1 / 3, effort="fast")
    use_executable(NO_COMMAND)
    doc = reopen(doc, tmp_path)
    doc.Ellipsoid.Placement = ELSEWHERE
    doc.recompute()
    for obj in doc.Objects:
        obj.touch()
    doc.recompute()
    assert doc.Packing.isValid()
    assert_inside(doc.Packing.Shape, doc.Ellipsoid.Shape, doc.Packing.Radius.Value, gap=1 / 3)


def test_a_tiny_edit_is_noticed(doc, cube):
    packing = orbpack.pack(cube, count=1)
    cube.Height = 10 - 2e-7
    doc.recompute()
    assert packing.Radius.Value == pytest.approx(5 - 1e-7, abs=2e-8)


@pytest.mark.parametrize("arguments", [{}, {"diameter": 6, "stock": True}], ids=["balls", "stock"])
def test_a_container_rebuilt_a_hair_larger_keeps_its_balls(doc, cube, use_executable, arguments):
    """As when a newer FreeCAD recomputes a boolean."""
    packing = orbpack.pack(cube, count=3, effort="fast", **arguments)
    orbpack.improve(packing)
    centers = packing.Centers
    cube.Height = 10 + 1e-8
    doc.recompute()
    assert packing.Centers == centers and orbpack.verify(packing).valid
    use_executable(NO_COMMAND)
    packing.touch()
    doc.recompute()
    assert packing.isValid()


@pytest.mark.parametrize("stays_in_part", [True, False])
def test_follows_a_part_container(doc, use_executable, stays_in_part):
    assembly, body = body_in_part(doc)
    packing = orbpack.pack(body, count=2, effort="fast")
    assert packing in assembly.Group
    use_executable(NO_COMMAND)
    if not stays_in_part:
        assembly.removeObject(packing)
        doc.recompute()
    assembly.Placement = ELSEWHERE.inverse()
    doc.recompute()
    assert packing.isValid()
    balls = Part.getShape(assembly, "Packing.") if stays_in_part else packing.Shape
    assert_inside(balls, Part.getShape(assembly, "Body."), packing.Radius.Value)


def test_undo_and_redo_need_no_search(doc, cube, use_executable):
    doc.openTransaction("pack")
    packing = orbpack.pack(cube, count=1)
    doc.openTransaction("edit")
    packing.GoalCount = 2
    doc.recompute()
    doc.commitTransaction()
    use_executable(NO_COMMAND)

    def solids_after(step):
        step()
        doc.recompute()
        assert all(obj.isValid() for obj in doc.Objects)
        return [len(obj.Shape.Solids) for obj in doc.Objects]

    assert [solids_after(step) for step in (doc.undo, doc.undo, doc.redo, doc.redo)] == [
        [1, 1], [1], [1, 1], [1, 2]]


def test_a_failed_recompute_keeps_the_result(doc, cube):
    packing = orbpack.pack(cube, count=2, diameter=5, effort="fast")
    packing.GoalDiameter = 50
    doc.recompute()
    assert not packing.isValid() and "fit" in packing.getStatusString()
    assert (packing.Radius.Value, len(packing.Shape.Solids)) == (2.5, 2)
    packing.GoalDiameter = 5
    doc.recompute()
    assert packing.isValid()


def test_a_deleted_container_keeps_the_result(doc, cube):
    packing = orbpack.pack(cube, count=1)
    doc.removeObject(cube.Name)
    packing.touch()
    doc.recompute()
    assert "Select a solid" in packing.getStatusString() and len(packing.Shape.Solids) == 1


def test_a_newer_record_is_left_alone(doc, cube):
    packing = orbpack.pack(cube, count=1)
    packing.Record = record = json.dumps({"version": 2})
    packing.GoalCount = 2
    doc.recompute()
    assert "newer orbpack" in packing.getStatusString() and packing.Record == record


def test_the_sample_document_still_opens(doc, use_executable):
    """It stands for users' documents, so a failure here is never mended by saving it again."""
    sample = FreeCAD.openDocument(str(SAMPLES / "ellipsoid.FCStd"))
    packing = sample.Packing
    assert orbpack.verify(packing).valid
    use_executable(NO_COMMAND)
    packing.touch()
    sample.recompute()
    assert packing.isValid() and len(packing.Shape.Solids) == packing.Count == 30
    assert packing.Radius.Value == pytest.approx(2.12, rel=2e-3)


def test_the_shape_survives_without_the_add_on():
    code = (f"balls = App.openDocument({str(SAMPLES / 'ellipsoid.FCStd')!r}).Packing; "
            "print('proxy', balls.Proxy, 'solids', len(balls.Shape.Solids))")
    bare = subprocess.run(["freecadcmd", "-c", code], capture_output=True, text=True, check=True)
    assert "proxy None solids 30" in bare.stdout


@pytest.mark.parametrize("path", [SAMPLES / "ellipsoid.FCStd", RELEASED], ids=lambda p: p.stem)
def test_our_documents_name_no_folder(path):
    with zipfile.ZipFile(path) as archive:
        text = (archive.read("Document.xml") + archive.read("GuiDocument.xml")).decode()
    assert '="/' not in text and "&quot;/" not in text
