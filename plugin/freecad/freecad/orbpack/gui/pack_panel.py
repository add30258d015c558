"""The task panel that makes or edits a packing."""

from __future__ import annotations

from typing import Any

from ..settings import LARGEST_INTEGER, METHODS, Goal, Settings
from . import LOGO
from .fields import Choice, Integer, ObjectChoice, Quantity, Switch
from .search_panel import SearchPanel
from .selection import picks
from .settings_form import FieldRow, SettingsForm

_FIRST_DIAMETER = 5.0  # Millimetres: something to type over.


class PackForm(SettingsForm):
    def _goal_rows(self, solids: list[Any]) -> list[FieldRow]:
        return [("goal", "Goal", Choice((goal.value, goal) for goal in Goal)),
                ("count", "Count", Integer(1, LARGEST_INTEGER)),
                ("part", "Place", ObjectChoice("Balls", solids)),
                ("diameter", "Diameter", Quantity("mm"))]

    def _more_rows(self) -> tuple[list[FieldRow], list[FieldRow]]:
        return ([("cavities", "", Switch("Hollow out as cavities"))],
                [("method", "Method", Choice((name.capitalize(), name) for name in METHODS))])

    def _show_what_applies(self, *_: object) -> None:
        super()._show_what_applies()
        goal = self._fields["goal"].get()
        self._rows.show("count", goal.takes_count)
        self._rows.show("part", goal.takes_size)
        self._rows.show("diameter", goal.takes_size and self._fields["part"].get() is None)


class PackPanel(SearchPanel):
    TITLE, VERB, ICON, FORM = "Pack spheres", "Pack", LOGO, PackForm

    def _settings_from_selection(self) -> Settings:
        """The first selected object is the container, and a second one is a part to nest."""
        chosen = picks()
        if not chosen:
            return Settings(None, diameter=_FIRST_DIAMETER)
        part = chosen[1].obj if len(chosen) > 1 else None
        return Settings(chosen[0].obj, goal=Goal.LARGEST_BALLS if part is None else Goal.MOST_BALLS,
                        solid=chosen[0].solid, diameter=_FIRST_DIAMETER, part=part)
