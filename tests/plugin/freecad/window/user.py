"""What a user does in the window: all through FreeCAD's commands and Qt's widgets."""

import time

import FreeCADGui
from PySide import QtCore, QtGui

PATIENCE = 120  # Seconds. Only a hang takes this long.


def settle():
    QtGui.QApplication.processEvents()
    QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
        settle()


def select(obj, path=""):
    FreeCADGui.Selection.addSelection(obj.Document.Name, obj.Name, path)


def run(command, *selection):
    for obj in selection:
        select(obj)
    FreeCADGui.runCommand(command)
    settle()


def task_view():
    areas = FreeCADGui.getMainWindow().findChildren(QtGui.QWidget)
    return next(area for area in areas if area.inherits("Gui::TaskView::TaskView"))


def widget(name):
    return task_view().findChild(QtGui.QWidget, name)


def fill(**values):
    for name, value in values.items():
        field = widget(name)
        assert field.isVisible() and field.isEnabled(), name
        if isinstance(field, QtGui.QComboBox):
            assert field.findText(value) >= 0
            field.setCurrentText(value)
        elif isinstance(field, QtGui.QCheckBox):
            field.setChecked(value)
        else:
            visit(field, str(value))


def press(key, text=""):
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        event = QtGui.QKeyEvent(kind, key, QtCore.Qt.NoModifier, text)
        QtGui.QApplication.sendEvent(QtGui.QApplication.focusWidget(), event)


def visit(field, text=""):
    """Goes to the field, types any text key by key over what is there, and leaves with Tab."""
    field.activateWindow()
    field.setFocus()
    wait_until(field.hasFocus)
    field.selectAll()
    for letter in text:
        press(QtCore.Qt.Key_unknown, letter)
    press(QtCore.Qt.Key_Tab)
    assert not field.hasFocus()


def click(text):
    [button] = [button for button in task_view().findChildren(QtGui.QAbstractButton)
                if button.text().replace("&", "") == text]
    assert button.isEnabled()
    button.click()
    settle()


def wait_for_the_search(button="pack"):
    wait_until(lambda: not FreeCADGui.Control.activeDialog() or widget(button).isEnabled())


def when_open(kind, action):
    """Acts on the next modal dialog of a kind, from inside its event loop, until that closes."""
    def look():
        dialog = QtGui.QApplication.activeModalWidget()
        if not (isinstance(dialog, kind) and action(dialog)):
            QtCore.QTimer.singleShot(20, look)

    look()
