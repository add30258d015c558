import FreeCADGui
import ImportGui
import pytest
from pivy import coin
from PySide import QtGui

from support import SAMPLES, block, reopen
from test_preview import previewed
from user import (click, fill, run, select, settle, visit, wait_for_the_search, wait_until,
                  when_open, widget)


def search(button):
    click(button)
    wait_for_the_search("cut")


def found():
    """Each listed part's thickness and quantity."""
    table = widget("changes")
    return {table.item(row, 0).text(): tuple(table.cellWidget(row, it).text() for it in (1, 2))
            for row in range(table.rowCount())}


def edit(table, row, **cells):
    for column, text in enumerate(cells.values()):
        if text is not None:
            visit(widget(table).cellWidget(row, column), str(text))


def naming(path):
    def choose(dialog):
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()
        return True

    when_open(QtGui.QFileDialog, choose)


def test_from_an_assembly_to_the_files_for_the_machine(doc, tmp_path):
    ImportGui.insert(str(SAMPLES / "cabinet.step"), doc.Name, merge=False, useLinkGroup=True)
    [cabinet] = doc.RootObjects
    steps = doc.UndoCount
    run("Orbpack_Cut", cabinet)
    assert found() == {"Side": ("18", "2"), "Top and bottom": ("18", "2"), "Shelf": ("18", "2"),
                       "Door": ("18", "2"), "Back": ("6", "1")}
    assert widget("notices").text().startswith("Left out as not flat: Knob")

    edit("changes", list(found()).index("Shelf"), name=None, thickness=None, quantity=3)
    edit("sheet_table", 0, x="2.5 m", y="1250", thickness="18")
    fill(turn="grain", gap="6", margin="10", effort="Fast")
    assert widget("changes").cellWidget(0, 3).currentText() == "grain"
    search("Cut")
    assert "Back" in widget("message").text()
    widget("add_sheet").menu().actions()[0].trigger()
    edit("sheet_table", 1, x="1200", y="800", thickness="6", count=1)
    search("Cut")
    assert widget("Sheets").text() == "1 of 6 mm\n1 of 18 mm"
    search("OK")
    plan = doc.CuttingPlan
    assert (plan.Count, plan.PartQuantities, plan.SheetCounts) == (10, {"Shelf": "3"}, [0, 1])
    assert doc.UndoCount == steps + 1 and not cabinet.Visibility
    assert len(set(plan.ViewObject.DiffuseColor)) == 5

    run("Orbpack_Export", reopen(doc, tmp_path).Sheets)
    fill(format="SVG at true size", numbered=True)
    naming(tmp_path / "sheet")
    click("OK")
    assert 'width="1200mm"' in (tmp_path / "sheet-1.svg").read_text()
    assert 'width="2500mm"' in (tmp_path / "sheet-2.svg").read_text()


def test_a_drawing_is_shown_as_it_is_laid_out_and_stop_keeps_the_best(doc, tmp_path):
    (tmp_path / "tag.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="0 0 50 50">'
        '<path d="M0 0H30A10 10 0 0 1 30 20H10Z"/></svg>')
    offcut = block(doc, "Offcut", 300, 100, 3)
    run("Orbpack_Cut")
    naming(tmp_path / "tag.svg")
    widget("add_source").menu().actions()[1].trigger()
    assert found() == {"tag": ("", "1")}
    edit("changes", 0, name=None, thickness="3", quantity=20)
    select(offcut)
    widget("add_sheet").menu().actions()[1].trigger()
    click("Advanced")
    fill(time_limit="100 s")
    click("Cut")

    wait_until(lambda: previewed(coin.SoMultipleCopy) is not None)
    measure = coin.SoGetBoundingBoxAction(coin.SbViewportRegion())
    measure.apply(coin.SoNode.getByName("OrbpackPreview"))
    box = measure.getBoundingBox()
    assert tuple(box.getMax() - box.getMin()) == pytest.approx((300, 100, 0), abs=3)
    assert doc.Objects == [offcut]
    search("Stop")
    search("OK")
    assert (doc.CuttingPlan.Count, doc.CuttingPlan.Remnants) == (20, [offcut])

    FreeCADGui.Selection.clearSelection()
    run("Std_Delete", doc.CuttingPlan)
    settle()
    assert doc.Objects == [offcut] and offcut.Visibility
