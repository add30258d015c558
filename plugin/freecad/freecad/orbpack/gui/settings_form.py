"""The fields of the pack panel."""

from __future__ import annotations

from typing import Any

from PySide import QtCore, QtGui

from ..errors import OrbpackError
from ..geometry import geometry_of
from ..packing import is_packing
from ..properties import TOOLTIPS
from ..settings import EFFORTS, LARGEST_INTEGER, METHODS, PROPERTY_OF, Goal, Settings
from .fields import Choice, Field, Integer, ObjectChecklist, ObjectChoice, Quantity, Switch
from .widgets import Rows

_ADVANCED = ("around", "method", "time_limit")


class SettingsForm:
    def __init__(self, document: Any, settings: Settings) -> None:
        solids = [obj for obj in document.Objects if _looks_solid(obj)]
        rows: list[tuple[str, str, Field]] = [
            ("container", "Container", ObjectChoice("Select a solid", solids)),
            ("solid", "Solid", Integer(0, LARGEST_INTEGER, "Choose one")),
            ("all_solids", "", Switch("All solids")),
            ("inside", "", Switch("Fill the inside of a vessel")),
            ("use_level", "", Switch("Fill up to a level")),
            ("level", "Level", Quantity("mm", signed=True)),
            ("goal", "Goal", Choice((goal.value, goal) for goal in Goal)),
            ("count", "Count", Integer(1, LARGEST_INTEGER)),
            ("part", "Place", ObjectChoice("Balls", solids)),
            ("diameter", "Diameter", Quantity("mm")),
            ("gap", "Gap", Quantity("mm")),
            ("margin", "Margin", Quantity("mm")),
            ("effort", "Effort", Choice((name.capitalize(), name) for name in EFFORTS)),
            ("seed", "Seed", Integer(0, LARGEST_INTEGER)),
            ("cavities", "", Switch("Hollow out as cavities")),
            ("around", "Obstacles", ObjectChecklist(solids)),
            ("method", "Method", Choice((name.capitalize(), name) for name in METHODS)),
            ("time_limit", "Time limit", Quantity("s")),
        ]
        self._fields = {name: field for name, _, field in rows}
        self._fold = QtGui.QToolButton(text="Advanced", checkable=True, autoRaise=True)
        self._fold.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self._fold.setStyleSheet("QToolButton { border: none }")
        self._fold.setChecked(
            any(getattr(settings, name) != getattr(Settings, name) for name in _ADVANCED))

        self._rows = Rows()
        self.widget = self._rows.widget
        for name, label, field in rows:
            if name == _ADVANCED[0]:
                self._rows.add("advanced", "", self._fold)
            self._rows.add(name, label, field.widget, TOOLTIPS[PROPERTY_OF[name]])
            field.set(getattr(settings, name))
        for name in ("container", "goal", "part"):
            self._fields[name].widget.currentIndexChanged.connect(self._show_what_applies)
        for name in ("all_solids", "use_level"):
            self._fields[name].widget.toggled.connect(self._show_what_applies)
        self._fold.toggled.connect(self._show_what_applies)
        self._show_what_applies()

    def settings(self) -> Settings:
        values = {name: field.get() for name, field in self._fields.items()}
        for name in ("solid", "all_solids"):
            if self._fields[name].widget.isHidden():
                values[name] = getattr(Settings, name)
        return Settings(**values)

    def set(self, name: str, value: Any) -> None:
        self._fields[name].set(value)

    def lock_expressions(self, packing: Any) -> None:
        """A value typed over an expression would be lost at the next recompute."""
        formulas = dict(packing.ExpressionEngine)
        for name, field in self._fields.items():
            formula = formulas.get(PROPERTY_OF[name])
            if formula:
                field.widget.setEnabled(False)
                field.widget.setToolTip(f"Set by the expression {formula}")

    def _show_what_applies(self, *_: object) -> None:
        goal, part, container = (self._fields[name].get() for name in ("goal", "part", "container"))
        several, every = _has_several_solids(container), self._fields["all_solids"].get()
        self._rows.show("solid", several and not every)
        self._rows.show("all_solids", several or every)
        self._rows.show("level", self._fields["use_level"].get())
        self._rows.show("count", goal.takes_count)
        self._rows.show("part", goal.takes_size)
        self._rows.show("diameter", goal.takes_size and part is None)
        unfolded = self._fold.isChecked()
        self._fold.setArrowType(QtCore.Qt.DownArrow if unfolded else QtCore.Qt.RightArrow)
        for name in _ADVANCED:
            self._rows.show(name, unfolded)


def _looks_solid(obj: Any) -> bool:
    """A quick guess, for the lists. A shell may be a vessel. A body stands for its features."""
    source = obj.getLinkedObject()
    if source.isDerivedFrom("Part::Feature"):
        return not (source.isDerivedFrom("PartDesign::Feature") or is_packing(source)
                    or source.Shape.isNull() or not source.Shape.countElement("Shell"))
    return bool(source.isDerivedFrom("Mesh::Feature"))


def _has_several_solids(container: Any) -> bool:
    try:
        return geometry_of(container).solid_count() > 1
    except OrbpackError:
        return False
