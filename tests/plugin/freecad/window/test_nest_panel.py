import FreeCAD
import FreeCADGui
import ImportGui
import pytest
from PySide import QtGui

from freecad import orbpack
from support import assert_nested, block, reopen
from user import click, fill, run, select, settle, visit, wait_for_the_search, when_open, widget


def edit_row(row, quantity, turn=None):
    visit(widget("part_table").cellWidget(row, 1), str(quantity))
    if turn:
        widget("part_table").cellWidget(row, 2).setCurrentText(turn)


def search(button):
    click(button)
    wait_for_the_search("nest")


def face_colors(nest):
    return [tuple(round(255 * share) for share in color[:3])
            for color in nest.ViewObject.DiffuseColor]


def test_from_the_selection_to_a_nest_that_can_be_edited(doc, tmp_path):
    stock, bar = block(doc, "Stock", 10, 2, 1), block(doc, "Bar", 2, 1, 1)
    cube = block(doc, "Cube", 1, 1, 1)
    run("Orbpack_Nest", stock, bar, cube)
    edit_row(0, 11, "z:90")
    edit_row(1, 2, "upward")
    fill(effort="Fast")
    search("Nest")
    assert widget("message").text().startswith("For 'Cube', the turn 'upward'")
    edit_row(1, 2, "none")
    search("Nest")
    assert "parts fit" in widget("message").text() and doc.getObject("Nest") is None

    edit_row(0, 3)
    search("Nest")
    assert widget("Length").text() == "4 mm along x"
    search("OK")
    assert doc.UndoCount == 1 and doc.Nest.Placed == [3, 2] and doc.Nest.Turns == ["z:90", "none"]
    assert_nested(doc.Nest.Shape, stock.Shape)
    assert stock.ViewObject.DisplayMode == "Wireframe"

    opened = reopen(doc, tmp_path)
    assert face_colors(opened.Nest) == [(64, 128, 204)] * 18 + [(242, 148, 51)] * 12
    opened.Nest.ViewObject.doubleClicked()
    settle()
    widget("part_table").selectRow(1)
    click("Remove")
    edit_row(0, 0)
    search("OK")
    assert (opened.Nest.Parts, opened.Nest.Count) == ([opened.Bar], 10)


def test_parts_are_added_in_the_panel_and_cancel_undoes_all(doc):
    stock, bar = block(doc, "Stock", 4, 1, 1), block(doc, "Bar", 2, 1, 1)
    run("Orbpack_Nest")
    select(stock)
    fill(effort="Fast")
    search("Nest")
    assert widget("message").text() == "Add the parts to nest."
    select(bar)
    widget("add_part").menu().actions()[0].trigger()
    search("Nest")
    assert widget("Placed").text() == "2 × Bar"
    click("Cancel")
    assert doc.Objects == [stock, bar]


def test_improve_verify_and_export_take_a_nest(doc, tmp_path):
    def save(dialog):
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(tmp_path / "cut"))
        dialog.accept()
        return True

    nest = orbpack.nest(block(doc, "Plate", 9, 3, 1), {block(doc, "Tile", 2, 2, 1): 2}, margin=0.5,
                        effort="fast")
    run("Orbpack_Improve", nest)
    wait_for_the_search("nest")
    search("OK")
    assert nest.UsedLength.Value == pytest.approx(5)

    run("Orbpack_Verify", nest)
    box = QtGui.QApplication.activeModalWidget()
    assert box.text().startswith("2 parts fit.")
    box.accept()

    FreeCADGui.Selection.clearSelection()
    run("Orbpack_Export", nest)
    fill(format="DXF outlines in a plate")
    when_open(QtGui.QFileDialog, save)
    click("OK")
    assert (tmp_path / "cut.dxf").read_text().count("POLYLINE") == 3


def test_the_step_file_opens_with_each_part_once_named_and_colored(doc, tmp_path):
    stock, bar = block(doc, "Stock", 9, 2, 1), block(doc, "Bar", 2, 1, 1)
    cube = block(doc, "Cube", 1, 1, 1)
    cube.Label = "Würfel & <Co>"
    orbpack.export(orbpack.nest(stock, {bar: 3, cube: 2}, effort="fast"), tmp_path / "nest.step")
    back = FreeCAD.newDocument()
    ImportGui.insert(str(tmp_path / "nest.step"), back.Name, merge=False, useLinkGroup=True)
    parts = [(obj.Label.partition("-")[0], round(obj.Shape.Volume), face_colors(obj)[0])
             for obj in back.findObjects("Part::Feature")]
    assert sorted(parts) == [("Bar", 2, (64, 128, 204)), (cube.Label, 1, (242, 148, 51))]
