"""Input fields with one interface: a widget, and its value as Settings holds it."""

from __future__ import annotations

import sys
from decimal import Decimal
from importlib import import_module
from typing import Any, Callable, Iterable, Protocol

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ..errors import OrbpackError

_DIGITS = 10  # All that anyone types, and none of the noise of converting a unit.
_CHECKLIST_ROWS = 5


class Field(Protocol):
    widget: Any

    def get(self) -> Any: ...

    def set(self, value: Any) -> None: ...


class Choice:
    def __init__(self, items: Iterable[tuple[str, Any]] = ()) -> None:
        self.widget = QtGui.QComboBox()
        self._values: list[Any] = []
        for text, value in items:
            self.add(text, value)

    def add(self, text: str, value: Any) -> None:
        self._values.append(value)
        self.widget.addItem(text)

    def get(self) -> Any:
        return self._values[self.widget.currentIndex()]

    def set(self, value: Any) -> None:
        self.widget.setCurrentIndex(self._values.index(value))


class OpenChoice:
    """One of the usual words, or any other that is typed."""

    def __init__(self, words: list[str], tip: str = "") -> None:
        self.widget = QtGui.QComboBox(editable=True, toolTip=tip)
        self.widget.addItems(words)

    def get(self) -> str:
        return str(self.widget.currentText())

    def set(self, value: str) -> None:
        self.widget.setCurrentText(value)

    def when_chosen(self, action: Callable[[], None]) -> None:
        """Calls once for each new word, and not for each key."""
        last = self.get()

        def look(finished: bool) -> None:
            nonlocal last
            if self.get() != last and (finished or self.widget.findText(self.get()) >= 0):
                last = self.get()
                action()

        self.widget.currentTextChanged.connect(lambda *_: look(False))
        self.widget.lineEdit().editingFinished.connect(lambda: look(True))


class ObjectChoice(Choice):
    """One of the given document objects, or None. Any other object is added when it is set."""

    def __init__(self, nothing: str, objects: Iterable[Any]) -> None:
        super().__init__([(nothing, None), *((obj.Label, obj) for obj in objects)])

    def set(self, value: Any) -> None:
        if value not in self._values:
            self.add(value.Label, value)
        super().set(value)


class ObjectChecklist:
    """Any of the given document objects. Any other object is added when it is set."""

    def __init__(self, objects: Iterable[Any]) -> None:
        self.widget = QtGui.QListWidget()
        self.widget.setMaximumHeight(_CHECKLIST_ROWS * self.widget.fontMetrics().lineSpacing())
        self._objects = list(objects)

    def get(self) -> tuple[Any, ...]:
        return tuple(obj for row, obj in enumerate(self._objects)
                     if self.widget.item(row).checkState() == QtCore.Qt.Checked)

    def set(self, value: tuple[Any, ...]) -> None:
        self._objects = [*value, *(obj for obj in self._objects if obj not in value)]
        self.widget.clear()
        for obj in self._objects:
            item = QtGui.QListWidgetItem(obj.Label, self.widget)
            item.setCheckState(QtCore.Qt.Checked if obj in value else QtCore.Qt.Unchecked)


def axis_choice(axes: list[str]) -> Choice:
    return Choice(("Longest side" if axis == axes[0] else axis, axis) for axis in axes)


class Switch:
    def __init__(self, text: str) -> None:
        self.widget = QtGui.QCheckBox(text)

    def get(self) -> bool:
        return bool(self.widget.isChecked())

    def set(self, value: bool) -> None:
        self.widget.setChecked(value)


class Integer:
    def __init__(self, least: int, most: int, word_for_least: str = "") -> None:
        self.widget = QtGui.QSpinBox(minimum=least, maximum=most, specialValueText=word_for_least)

    def get(self) -> int:
        return int(self.widget.value())

    def set(self, value: int) -> None:
        self.widget.setValue(value)


class Share:
    """A number from 0 to 1, shown as a percentage and kept to the last bit until it is edited."""

    def __init__(self) -> None:
        self.widget = QtGui.QDoubleSpinBox(decimals=2, maximum=100, suffix=" %")
        self._exact = self._shown = 0.0

    def get(self) -> float:
        shown = float(self.widget.value())
        return self._exact if shown == self._shown else round(shown / 100, _DIGITS)

    def set(self, value: float) -> None:
        self.widget.setValue(100 * value)
        self._exact, self._shown = value, self.widget.value()


class TextOrFile:
    """A line of text, with a button in it that puts a file's path there."""

    def __init__(self, placeholder: str, file_filter: str) -> None:
        self.widget = QtGui.QLineEdit(placeholderText=placeholder)
        self._filter = file_filter
        icon = self.widget.style().standardIcon(QtGui.QStyle.SP_DirOpenIcon)
        action = self.widget.addAction(icon, QtGui.QLineEdit.TrailingPosition)
        action.setToolTip("Choose a file")
        action.triggered.connect(self._choose)

    def get(self) -> str:
        return str(self.widget.text())

    def set(self, value: str) -> None:
        self.widget.setText(value)

    def _choose(self, *_: object) -> None:
        path = QtGui.QFileDialog.getOpenFileName(self.widget, "Choose a file", "", self._filter)[0]
        if path:
            self.set(path)


class Quantity:
    """FreeCAD's unit-aware field, kept from rounding.

    The field's value is whatever its text says, and FreeCAD writes that text anew with two
    decimals when the field is set, is shown or, from 1.1 on, loses the focus. So we write it.
    """

    def __init__(self, unit: str, signed: bool = False) -> None:
        # The Python object that FreeCAD's loader returns outlives its widget, and PySide would take
        # it for the next widget at that address. So it is exchanged for one that PySide makes.
        self._first_parent = QtGui.QWidget()
        loaded = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox", self._first_parent)
        import_module("shiboken2" if QtCore.qVersion() < "6" else "shiboken6").invalidate(loaded)
        self.widget = self._first_parent.findChild(QtGui.QAbstractSpinBox)
        self.widget.setProperty("unit", unit)
        self.widget.setProperty("minimum", -sys.float_info.max if signed else 0.0)
        self.widget.setProperty("autoNormalize", False)
        self.widget.installEventFilter(_NoShowEvents(self.widget))
        self.widget.editingFinished.connect(lambda: self.set(self.get()))
        self._unit = FreeCAD.Units.Quantity(1, unit).Unit
        self._exact = self._shown = 0.0

    def get(self) -> float:
        shown = float(self.widget.property("rawValue"))
        return self._exact if shown == self._shown else shown

    def set(self, value: float) -> None:
        """The value is kept to the last bit until the text is edited."""
        self.widget.setProperty("rawValue", float(value))  # Chooses the unit of a bare number.
        _, factor, name = FreeCAD.Units.Quantity(value, self._unit).getUserPreferred()
        self.widget.findChild(QtGui.QLineEdit).setText(f"{_typed(value / factor)} {name}")
        self._exact, self._shown = value, self.widget.property("rawValue")


class OptionalLength:
    """A length in a table's cell, which is empty for 0 and kept to the last bit until edited.

    It shows no unit, since a narrow cell would cut "mm" down to "m". Any unit may be typed.
    """

    def __init__(self, word_for_none: str = "") -> None:
        self.widget = QtGui.QLineEdit(frame=False, placeholderText=word_for_none,
                                      toolTip=f"In {_user_unit()[1]}, unless you type a unit")
        self._exact, self._shown = 0.0, ""

    def get(self) -> float:
        text = self.widget.text().strip()
        if text == self._shown:
            return self._exact
        try:
            length = FreeCAD.Units.Quantity(text or "0")
        except (ValueError, TypeError):
            length = None
        if length is None or length.Unit not in (FreeCAD.Units.Length, FreeCAD.Units.Unit()):
            raise OrbpackError(f"'{text}' is not a length.")
        return float(length.Value) * (1 if length.Unit == FreeCAD.Units.Length else _user_unit()[0])

    def set(self, value: float) -> None:
        self._exact, self._shown = value, _typed(value / _user_unit()[0]) if value else ""
        self.widget.setText(self._shown)
        self.widget.setCursorPosition(0)


def _user_unit() -> tuple[float, str]:
    """The size and the name of the unit in which the user measures a board."""
    _, factor, name = FreeCAD.Units.Quantity("18 mm").getUserPreferred()
    return factor, name


def _typed(number: float) -> str:
    """With no exponent, whose sign a field would take for a subtraction."""
    digits = format(Decimal(f"{number:.{_DIGITS}g}"), "f")
    return digits.replace(".", QtCore.QLocale().decimalPoint())


class _NoShowEvents(QtCore.QObject):  # type: ignore[misc]
    def eventFilter(self, watched: Any, event: Any) -> bool:
        return bool(event.type() == QtCore.QEvent.Show)
