import itertools
import os
import zipfile

import FreeCAD
import FreeCADGui
import Part
from PySide import QtGui

from freecad import orbpack
from support import RELEASED, SAMPLES, assert_inside, reopen
from user import click, fill, run, settle, wait_for_the_search, when_open, widget


def test_improve(ellipsoid):
    packing = orbpack.pack(ellipsoid, count=12, effort="fast")
    radius = packing.Radius.Value
    run("Orbpack_Improve", ellipsoid)
    wait_for_the_search()
    click("OK")
    assert packing.Document.UndoCount == 1 and packing.Radius.Value >= radius


def test_verify(cube):
    run("Orbpack_Verify", orbpack.pack(cube, count=1, margin=2))
    box = QtGui.QApplication.activeModalWidget()
    assert box.icon() == QtGui.QMessageBox.Information and "Least margin: 2 mm" in box.text()
    box.accept()


def test_export(cube, tmp_path):
    def save(dialog):
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(tmp_path / "ball"))
        dialog.accept()
        return True

    run("Orbpack_Export", orbpack.pack(cube, count=1))
    fill(unit="in", halves=True)
    when_open(QtGui.QFileDialog, save)
    click("OK")
    assert "INCH" in (tmp_path / "ball.step").read_text()
    assert_inside(Part.read(str(tmp_path / "ball.step")), cube.Shape, 5)


def test_a_long_recompute_can_be_stopped(doc, ellipsoid):
    stopped = []

    def stop(dialog):
        if "Count: 40" in dialog.labelText():
            stopped.append(dialog.findChild(QtGui.QPushButton).click())
        return stopped

    packing = orbpack.pack(ellipsoid, count=1)
    packing.GoalCount, packing.TimeLimit = 40, 1000
    when_open(QtGui.QProgressDialog, stop)
    doc.recompute()
    assert stopped and packing.isValid() and packing.Count == 40


def test_deleting_a_packing_takes_its_stock_along(doc, cube):
    def confirm(box):
        box.button(QtGui.QMessageBox.Yes).click()  # FreeCAD warns that the stock depends on it.
        return True

    packing = orbpack.pack(cube, count=1, diameter=3, stock=True)
    when_open(QtGui.QMessageBox, confirm)
    run("Std_Delete", packing)
    assert doc.Objects == [cube] and cube.Visibility


def test_the_users_look_survives_saving(doc, cube, tmp_path):
    orbpack.pack(cube, count=1).ViewObject.ShapeColor = (0.0, 1.0, 0.0)
    assert reopen(doc, tmp_path).Packing.ViewObject.ShapeColor[:3] == (0, 1, 0)


def test_a_document_saved_with_no_window_shows_its_balls(doc, tmp_path):
    path = str(tmp_path / "bare.FCStd")
    with zipfile.ZipFile(SAMPLES / "ellipsoid.FCStd") as sample, zipfile.ZipFile(path, "w") as bare:
        for name in itertools.takewhile("GuiDocument.xml".__ne__, sample.namelist()):
            bare.writestr(name, sample.read(name))
    opened = FreeCAD.openDocument(path)
    assert opened.Packing.ViewObject.isVisible() and opened.Ellipsoid.ViewObject.Transparency >= 50


def test_the_sample_opens_ready_to_edit(doc, use_executable):
    sample = FreeCAD.openDocument(str(SAMPLES / "ellipsoid.FCStd"))
    # From 1.0 on, FreeCAD asks to recompute every shape of an older document, its own too.
    assert sample.Packing.MustExecute == sample.Ellipsoid.MustExecute
    use_executable("/nowhere/orbpack")
    sample.recompute()
    assert sample.Packing.ViewObject.isVisible() and sample.Packing.State == ["Up-to-date"]
    sample.Packing.ViewObject.doubleClicked()
    assert widget("Count").text() == "30"


def test_a_released_document_keeps_its_look_and_can_be_edited(doc):
    old = FreeCAD.openDocument(str(RELEASED))
    for packing in (old.Packing, old.Packing001, old.Packing002):
        assert type(packing.ViewObject.Proxy).__name__ == "PackingView"
        assert packing.ViewObject.isVisible()
    assert old.Packing.ViewObject.ShapeColor[:3] == (0, 1, 0)
    assert old.Ellipsoid.ViewObject.Transparency == 80
    assert old.Stock.Visibility and not old.Cube.Visibility

    old.Packing.ViewObject.doubleClicked()
    settle()
    fill(count=2)
    click("OK")
    wait_for_the_search()
    assert (old.Packing.Count, old.Packing.Gap.Value) == (2, 0.254)


def test_the_preferences_page_shows_the_executable():
    shown = []

    def look(dialog):
        shown.append(dialog.findChild(QtGui.QWidget, "orbpackExecutable").property("fileName"))
        dialog.reject()
        return True

    when_open(QtGui.QDialog, look)
    FreeCADGui.showPreferences("orbpack")
    assert shown == [os.environ["ORBPACK_EXECUTABLE"]]
