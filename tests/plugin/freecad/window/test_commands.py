import itertools
import os
import zipfile

import FreeCAD
import FreeCADGui
import Part
from PySide import QtGui

from freecad import orbpack
from support import SAMPLES, assert_inside, reopen
from user import click, fill, run, wait_for_the_search, when_open, widget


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


def test_the_sample_opens_ready_to_edit(doc):
    sample = FreeCAD.openDocument(str(SAMPLES / "ellipsoid.FCStd"))
    assert sample.Packing.ViewObject.isVisible() and not sample.mustExecute()
    sample.Packing.ViewObject.doubleClicked()
    assert widget("Count").text() == "30"


def test_the_preferences_page_shows_the_executable():
    shown = []

    def look(dialog):
        shown.append(dialog.findChild(QtGui.QWidget, "orbpackExecutable").property("fileName"))
        dialog.reject()
        return True

    when_open(QtGui.QDialog, look)
    FreeCADGui.showPreferences("orbpack")
    assert shown == [os.environ["ORBPACK_EXECUTABLE"]]
