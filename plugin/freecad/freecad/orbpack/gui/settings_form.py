"""The fields that the panels of packings, nests and cutting plans share."""

from __future__ import annotations

from typing import Any, Tuple

from PySide import QtCore, QtGui

from ..errors import OrbpackError
from ..geometry import geometry_of
from ..properties import tooltips
from ..result import is_result
from ..settings import EFFORTS, LARGEST_INTEGER, CommonSettings, SearchSettings
from .fields import Choice, Field, Integer, ObjectChecklist, ObjectChoice, Quantity, Switch
from .widgets import Rows

FieldRow = Tuple[str, str, Field]  # The setting's name, the label and the field.


class SettingsForm:
    """The `first` rows, the clearances and the search, the `last` rows, and a fold."""

    def __init__(self, settings: SearchSettings, first: list[FieldRow], last: list[FieldRow],
                 advanced: list[FieldRow]) -> None:
        self._kind = type(settings)
        advanced = [*advanced, ("time_limit", "Time limit", Quantity("s"))]
        self._advanced = [name for name, _, _ in advanced]
        rows: list[FieldRow] = [
            *first,
            ("gap", "Gap", Quantity("mm")),
            ("margin", "Margin", Quantity("mm")),
            ("effort", "Effort", Choice((name.capitalize(), name) for name in EFFORTS)),
            ("seed", "Seed", Integer(0, LARGEST_INTEGER)),
            *last,
            *advanced,
        ]
        self._fields = {name: field for name, _, field in rows}
        self._fold = QtGui.QToolButton(text="Advanced", checkable=True, autoRaise=True)
        self._fold.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self._fold.setStyleSheet("QToolButton { border: none }")
        self._fold.setChecked(
            any(getattr(settings, name) != getattr(self._kind, name) for name in self._advanced))

        self._rows = Rows()
        self.widget = self._rows.widget
        tips = tooltips(self._kind)
        for name, label, field in rows:
            if name == self._advanced[0]:
                self._rows.add("advanced", "", self._fold)
            tip = tips.get(settings.PROPERTY_OF.get(name, ""), "")
            self._rows.add(name, label, field.widget, tip)
            field.set(getattr(settings, name))
        self._fold.toggled.connect(self._show_what_applies)
        self._show_what_applies()

    def settings(self) -> Any:
        return self._kind(**self._values())

    def set(self, name: str, value: Any) -> None:
        self._fields[name].set(value)

    def lock_expressions(self, packing: Any) -> None:
        """A value typed over an expression would be lost at the next recompute."""
        formulas = dict(packing.ExpressionEngine)
        for name, field in self._fields.items():
            formula = formulas.get(self._kind.PROPERTY_OF.get(name))
            if formula:
                field.widget.setEnabled(False)
                field.widget.setToolTip(f"Set by the expression {formula}")

    def _values(self) -> dict[str, Any]:
        return {name: field.get() for name, field in self._fields.items()}

    def _uses(self) -> dict[str, bool]:
        """For each field that depends on what is to be placed, whether it counts now."""
        return {}

    def _show_what_applies(self, *_: object) -> None:
        unfolded = self._fold.isChecked()
        self._fold.setArrowType(QtCore.Qt.DownArrow if unfolded else QtCore.Qt.RightArrow)
        for name, shown in {**dict.fromkeys(self._advanced, True), **self._uses()}.items():
            self._rows.show(name, shown and (unfolded or name not in self._advanced))


class ContainerForm(SettingsForm):
    CONTAINER = "Container"

    def __init__(self, document: Any, settings: CommonSettings) -> None:
        solids = [obj for obj in document.Objects if _looks_solid(obj)]
        plain, advanced = self._more_rows()
        super().__init__(settings, [
            ("container", self.CONTAINER, ObjectChoice("Select a solid", solids)),
            ("solid", "Solid", Integer(0, LARGEST_INTEGER, "Choose one")),
            ("all_solids", "", Switch("All solids")),
            ("inside", "", Switch("Fill the inside of a vessel")),
            ("use_level", "", Switch("Fill up to a level")),
            ("level", "Level", Quantity("mm", signed=True)),
            *self._goal_rows(solids),
        ], plain, [("around", "Obstacles", ObjectChecklist(solids)), *advanced])
        for name in self._fields.keys() & {"container", "goal", "part"}:
            self._fields[name].widget.currentIndexChanged.connect(self._show_what_applies)
        for name in self._fields.keys() & {"sizes"}:
            self._fields[name].widget.textChanged.connect(self._show_what_applies)
        for name in ("all_solids", "use_level"):
            self._fields[name].widget.toggled.connect(self._show_what_applies)

    def _goal_rows(self, solids: list[Any]) -> list[FieldRow]:
        """The fields that say what to place."""
        raise NotImplementedError

    def _more_rows(self) -> tuple[list[FieldRow], list[FieldRow]]:
        """Any further fields: the plain ones, and the advanced."""
        return [], []

    def _values(self) -> dict[str, Any]:
        values = super()._values()
        for name in ("solid", "all_solids"):
            if self._fields[name].widget.isHidden():
                values[name] = getattr(CommonSettings, name)
        return values

    def _show_what_applies(self, *_: object) -> None:
        several = _has_several_solids(self._fields["container"].get())
        every = self._fields["all_solids"].get()
        self._rows.show("solid", several and not every)
        self._rows.show("all_solids", several or every)
        self._rows.show("level", self._fields["use_level"].get())
        super()._show_what_applies()


def _looks_solid(obj: Any) -> bool:
    """A quick guess, for the lists. A shell may be a vessel. A body stands for its features."""
    source = obj.getLinkedObject()
    if source.isDerivedFrom("Part::Feature"):
        return not (source.isDerivedFrom("PartDesign::Feature") or is_result(source)
                    or source.Shape.isNull() or not source.Shape.countElement("Shell"))
    return bool(source.isDerivedFrom("Mesh::Feature"))


def _has_several_solids(container: Any) -> bool:
    try:
        return geometry_of(container).solid_count() > 1
    except OrbpackError:
        return False
