"""Small pieces that the panels share. FreeCAD's shim keeps Qt's widgets in QtGui."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Callable, Iterator

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ..errors import OrbpackError
from . import RESOURCES

# Legible on FreeCAD's light and dark themes.
_ERROR_STYLE = "color: #d9362b"
_NOTICE_STYLE = "color: #b36b00"
# Pixels. Left alone, a field asks for room for its longest value, which the dock does not have.
_NARROWEST_FIELD = 80


class Panel:
    """A task panel that ends when its document is closed, or an undo takes its objects away."""

    form: Any

    def __init__(self, document: Any) -> None:
        self.document = document
        FreeCAD.addDocumentObserver(self)

    def close(self) -> None:
        FreeCAD.removeDocumentObserver(self)
        FreeCADGui.Control.closeDialog()

    def reject(self) -> bool:
        self.close()
        return False

    def isAllowedAlterDocument(self) -> bool:
        return False

    def slotDeletedDocument(self, document: Any) -> None:
        if document is self.document:
            # Not now: FreeCAD crashes if a transaction ends while a document is being deleted.
            QtCore.QTimer.singleShot(0, self.close)

    slotUndoDocument = slotRedoDocument = slotDeletedDocument


def show_panel(make: Callable[[], Any]) -> Any:
    """Opens a task panel and returns it, or None if another one is open."""
    if FreeCADGui.Control.activeDialog():
        FreeCADGui.Control.showTaskView()
        return None
    panel = make()
    FreeCADGui.Control.showDialog(panel)
    return panel


def task_box(title: str, icon: str) -> Any:
    box = QtGui.QWidget()
    box.setWindowTitle(title)
    box.setWindowIcon(QtGui.QIcon(str(RESOURCES / icon)))
    return box


class Rows:
    """Labelled fields in two columns. Unlike a QFormLayout's, a hidden row leaves no space."""

    def __init__(self) -> None:
        self.widget = QtGui.QWidget()
        self._grid = QtGui.QGridLayout(self.widget)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(1, 1)
        self._rows: dict[str, list[Any]] = {}

    def add(self, name: str, label: str, field: Any, tip: str = "") -> None:
        """A field with no label takes both columns."""
        row = len(self._rows)
        field.setObjectName(name)
        field.setMinimumWidth(_NARROWEST_FIELD)
        self._rows[name] = [QtGui.QLabel(label), field] if label else [field]
        for column, widget in enumerate(self._rows[name]):
            widget.setToolTip(tip)
            self._grid.addWidget(widget, row, column, 1, 1 if label else 2)

    def show(self, name: str, shown: bool) -> None:
        for widget in self._rows[name]:
            widget.setVisible(shown)


def _hidden_text(name: str, style: str) -> Any:
    label = QtGui.QLabel(objectName=name, wordWrap=True, visible=False)
    label.setTextFormat(QtCore.Qt.PlainText)  # Labels of objects are not markup.
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    label.setStyleSheet(style)
    return label


class Notices:
    """A result's notices in a panel, which take no room while there are none."""

    def __init__(self) -> None:
        self.widget = _hidden_text("notices", _NOTICE_STYLE)

    def show(self, notices: list[str]) -> None:
        self.widget.setText("\n".join(notices))
        self.widget.setVisible(bool(notices))


class Message:
    """An error in a panel, which takes no room while it is empty."""

    def __init__(self) -> None:
        self.widget = _hidden_text("message", _ERROR_STYLE)

    def is_empty(self) -> bool:
        return not self.widget.text()

    @contextmanager
    def catching(self) -> Iterator[None]:
        """Shows why the block failed, or nothing if it did not."""
        self.widget.clear()
        try:
            yield
        except (OrbpackError, OSError) as error:
            self.widget.setText(str(error))
        self.widget.setVisible(not self.is_empty())
