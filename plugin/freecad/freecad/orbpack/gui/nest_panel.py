"""The task panel that makes or edits a nest."""

from __future__ import annotations

from typing import Any

from ..nest_settings import AXES, NestSettings, PartRow
from . import NEST_ICON
from .fields import Choice
from .part_table import PartTable
from .search_panel import SearchPanel
from .selection import picks
from .settings_form import FieldRow, SettingsForm


class NestForm(SettingsForm):
    CONTAINER = "Stock"

    def _goal_rows(self, solids: list[Any]) -> list[FieldRow]:
        table = PartTable(solids, lambda: [pick.obj for pick in picks()
                                           if pick.obj is not self._fields["container"].get()])
        axes = Choice(("Longest side" if axis == AXES[0] else axis, axis) for axis in AXES)
        return [("parts", "", table), ("along", "Along", axes)]


class NestPanel(SearchPanel):
    TITLE, VERB, ICON, FORM = "Nest parts", "Nest", NEST_ICON, NestForm

    def _settings_from_selection(self) -> NestSettings:
        """The first selected object is the stock, and the others are the parts."""
        chosen = picks()
        if not chosen:
            return NestSettings(None)
        return NestSettings(chosen[0].obj, solid=chosen[0].solid,
                            parts=tuple(PartRow(pick.obj) for pick in chosen[1:]))

    def addSelection(self, *_: object) -> None:
        """Once there is a stock, a click may be meant for a part to add."""
        if self._fields.settings().container is None:
            super().addSelection()
