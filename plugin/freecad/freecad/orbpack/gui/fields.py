"""Input fields with one interface: a widget, and its value as Settings holds it."""

from __future__ import annotations

from importlib import import_module
from typing import Any, Iterable, Protocol

import FreeCADGui
from PySide import QtCore, QtGui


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


class ObjectChoice(Choice):
    """One of the given document objects, or None. Any other object is added when it is set."""

    def __init__(self, nothing: str, objects: Iterable[Any]) -> None:
        super().__init__([(nothing, None), *((obj.Label, obj) for obj in objects)])

    def set(self, value: Any) -> None:
        if value not in self._values:
            self.add(value.Label, value)
        super().set(value)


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


class Quantity:
    """FreeCAD's unit-aware field. It rounds what it is set to, so an untouched value is kept."""

    def __init__(self, unit: str) -> None:
        # The Python object that FreeCAD's loader returns outlives its widget, and PySide would take
        # it for the next widget at that address. So it is exchanged for one that PySide makes.
        self._first_parent = QtGui.QWidget()
        loaded = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox", self._first_parent)
        import_module("shiboken2" if QtCore.qVersion() < "6" else "shiboken6").invalidate(loaded)
        self.widget = self._first_parent.findChild(QtGui.QAbstractSpinBox)
        self.widget.setProperty("unit", unit)
        self.widget.setProperty("minimum", 0.0)
        self._exact = self._rounded = 0.0

    def get(self) -> float:
        shown = float(self.widget.property("rawValue"))
        return self._exact if shown == self._rounded else shown

    def set(self, value: float) -> None:
        self.widget.setProperty("rawValue", float(value))
        self._exact, self._rounded = value, self.widget.property("rawValue")
