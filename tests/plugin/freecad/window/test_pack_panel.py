import os
import signal

import FreeCAD
import FreeCADGui
import pytest

from freecad import orbpack
from support import ELSEWHERE, assert_inside, body_in_part, children, two_boxes
from user import click, fill, run, select, settle, visit, wait_for_the_search, wait_until, widget


def start_a_long_search():
    click("Advanced")
    fill(count=40, time_limit="100 s")
    click("Pack")
    wait_until(lambda: widget("Count").text() == "40")


def snapshot(doc):
    return [(obj.Name, obj.Content, obj.ViewObject.Content) for obj in doc.Objects], doc.UndoCount


def test_select_fill_and_click_through(doc, ellipsoid):
    run("Orbpack_Pack", ellipsoid)
    fill(count=9, gap="1/64 in", margin="0.02 cm", effort="Fast", seed=3)
    click("OK")
    wait_for_the_search()
    assert not FreeCADGui.Control.activeDialog()
    packing = doc.Packing
    assert (packing.Container, packing.Count, packing.Seed) == (ellipsoid, 9, 3)
    assert_inside(packing.Shape, ellipsoid.Shape, packing.Radius.Value, gap=0.396875, margin=0.2)
    assert ellipsoid.ViewObject.Transparency >= 50 and packing.ViewObject.isVisible()

    assert doc.UndoNames == ["Pack spheres"]
    doc.undo()
    assert doc.Objects == [ellipsoid] and ellipsoid.ViewObject.Transparency == 0
    doc.redo()
    assert len(doc.Packing.Shape.Solids) == 9 and ellipsoid.ViewObject.Transparency >= 50


def test_the_panel_opens_again_and_again(doc, ellipsoid):
    for _ in range(60):
        run("Orbpack_Pack", ellipsoid)
        fill(gap="1 mm")
        assert widget("gap").property("rawValue") == 1
        click("Cancel")


def test_cancel_midway(doc, ellipsoid):
    before = snapshot(doc)
    run("Orbpack_Pack", ellipsoid)
    start_a_long_search()
    assert len(children()) == 1
    click("Cancel")
    assert snapshot(doc) == before and not children()


def test_cancel_takes_back_a_result(doc, cube):
    packing = orbpack.pack(cube, count=1, effort="fast")
    run("Orbpack_Pack", packing)
    fill(goal="Smallest stock", count=2, diameter="3 mm")
    click("Pack")
    wait_for_the_search()
    assert packing.Count == 2 and doc.Stock.Visibility and not cube.Visibility
    assert widget("Stock size").text().count("×") == 2
    click("Cancel")
    assert doc.Objects == [cube, packing] and cube.Visibility
    assert (packing.Goal, len(packing.Shape.Solids)) == ("Largest balls", 1)


def test_stop_keeps_the_best(doc, ellipsoid):
    run("Orbpack_Pack", ellipsoid)
    start_a_long_search()
    click("Stop")
    wait_for_the_search()
    click("OK")
    assert not FreeCADGui.Control.activeDialog()
    assert doc.Packing.Count == 40 and orbpack.verify(doc.Packing).valid


def test_closing_the_document_ends_the_search(doc, ellipsoid):
    run("Orbpack_Pack", ellipsoid)
    start_a_long_search()
    FreeCAD.closeDocument(doc.Name)
    settle()
    assert not children() and not FreeCADGui.Control.activeDialog()


@pytest.mark.parametrize("event", ["undo", "close"])
def test_the_panel_ends_when_its_result_is_taken_away(doc, cube, event):
    run("Orbpack_Pack", cube)
    fill(count=1)
    click("Pack")
    wait_for_the_search()
    if event == "undo":
        run("Std_Undo")
        assert doc.Objects == [cube]
    else:
        FreeCAD.closeDocument(doc.Name)
    settle()
    assert not FreeCADGui.Control.activeDialog() and FreeCAD.getActiveTransaction() is None


def test_a_twin_of_the_container_takes_the_balls_over(doc, cube):
    packing = orbpack.pack(cube, count=1, diameter=10, stock=True)
    twin = doc.addObject("Part::Box", "Twin")
    twin.Placement = ELSEWHERE
    doc.recompute()
    run("Orbpack_Pack", packing)
    fill(container="Twin")
    click("OK")
    assert packing.Container == doc.Stock.LinkedObject == twin
    assert_inside(packing.Shape, twin.Shape, 5)


def test_an_empty_or_non_solid_selection(doc, cube):
    line = doc.addObject("Part::Line", "Line")
    doc.recompute()
    run("Orbpack_Pack")
    click("OK")
    assert widget("message").text() == "Select a solid or a closed mesh to pack."
    select(line)
    assert widget("message").text() == "Line is not a solid or a closed mesh."
    FreeCADGui.Selection.clearSelection()
    select(cube)
    assert not widget("message").isVisible() and widget("container").currentText() == "Cube"


@pytest.mark.parametrize("fault", ["no program", "fit", "crashed"])
def test_a_fault_is_told_and_keeps_the_result(doc, cube, use_executable, fault):
    packing = orbpack.pack(cube, count=1)
    before = snapshot(doc)
    run("Orbpack_Pack", packing)
    if fault == "crashed":
        start_a_long_search()
        os.kill(*children(), signal.SIGKILL)
    else:
        if fault == "no program":
            use_executable("/nowhere/orbpack")
        fill(goal="Most balls", diameter="1 in")
        click("OK")
    wait_for_the_search()
    assert widget("message").isVisible() and fault in widget("message").text()
    assert widget("Diameter").text() == "10 mm" and snapshot(doc) == before


def test_ok_leaves_untouched_fields_exact(cube, use_executable):
    packing = orbpack.pack(cube, count=2, diameter="1/8 in")
    use_executable("/nowhere/orbpack")
    packing.ViewObject.doubleClicked()
    settle()
    visit(widget("diameter"))
    click("OK")
    assert not FreeCADGui.Control.activeDialog() and packing.Diameter.Value == 3.175


@pytest.fixture(params=[0, 2, 3, 5], ids=["mm", "US", "decimal inches", "feet and inches"])
def any_units(request, doc):
    FreeCAD.Units.setSchema(request.param)
    yield
    FreeCAD.Units.setSchema(0)


@pytest.mark.parametrize("text, length", [("1/8 in", 3.175), ("0.254 mm", 0.254),
                                          ("0.0254 mm", 0.0254), ("1/3 mm", 1 / 3)])
def test_typed_lengths_are_kept_exactly(doc, cube, any_units, text, length):
    run("Orbpack_Pack", cube)
    fill(goal="Count and size", count=1, diameter=text, gap=text, margin=text)
    fill(goal="Largest balls")  # Hides the diameter,
    fill(goal="Count and size")  # and shows it again.
    for name in ("diameter", "gap", "margin"):
        visit(widget(name))
    click("OK")
    wait_for_the_search()
    kept = [doc.Packing.Diameter.Value, doc.Packing.Gap.Value, doc.Packing.Margin.Value]
    assert kept == pytest.approx([length] * 3, rel=1e-14)


@pytest.mark.parametrize("text, shown", [("0.254", "0.254 mm"), ("1/8 in", "3.175 mm"),
                                         ("0.0254", "25.4 µm"), ("1234.5678", "1234.5678 mm")])
def test_a_field_shows_the_length_that_it_holds(cube, text, shown):
    run("Orbpack_Pack", cube)
    fill(gap=text)
    assert widget("gap").text() == shown


def test_a_link_leaves_its_source_as_it_was(doc, cube):
    colors = [(face / 8, 0.5, 1 - face / 8) for face in range(6)]
    cube.ViewObject.DiffuseColor = colors
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = cube, ELSEWHERE
    doc.recompute()

    def look():
        view = cube.ViewObject
        return view.DiffuseColor, view.Transparency, view.Visibility, view.Content

    before = look()
    assert len(set(before[0])) == 6
    run("Orbpack_Pack", link)
    fill(count=1)
    click("OK")
    wait_for_the_search()
    assert look() == before
    assert link.ViewObject.OverrideMaterial and link.ViewObject.ShapeMaterial.Transparency > 0.5
    doc.undo()
    assert look() == before and not link.ViewObject.OverrideMaterial


def test_a_container_keeps_the_colors_of_its_faces(cube):
    cube.ViewObject.DiffuseColor = [(face / 8, 0.5, 1 - face / 8) for face in range(6)]
    before = [color[:3] for color in cube.ViewObject.DiffuseColor]
    orbpack.pack(cube, count=1)
    assert [color[:3] for color in cube.ViewObject.DiffuseColor] == before


def test_a_face_of_a_feature_means_its_body(doc):
    assembly, body = body_in_part(doc)
    select(assembly, "Body.Block.Face1")
    run("Orbpack_Pack")
    assert widget("container").currentText() == body.Label and not widget("solid").isVisible()


def test_a_face_chooses_one_solid_of_several(doc):
    select(two_boxes(doc), "Face9")
    run("Orbpack_Pack")
    fill(count=1, gap="1 mm", margin="1 mm", cavities=True)
    click("OK")
    wait_for_the_search()
    assert doc.Packing.Radius.Value == pytest.approx(1) and len(doc.Packing.Shape.Shells) == 2


def test_a_second_selection_is_the_part_to_nest(doc, ellipsoid, cube):
    run("Orbpack_Pack", ellipsoid, cube)
    assert widget("part").currentText() == "Cube" and not widget("diameter").isVisible()
