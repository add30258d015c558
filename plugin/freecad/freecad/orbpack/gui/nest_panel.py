"""The task panel that makes or edits a nest."""

from __future__ import annotations

from typing import Any

from ..nest_settings import AXES, NestSettings, PartRow
from . import NEST_ICON
from .container_panel import ContainerPanel
from .fields import axis_choice
from .part_table import PartTable
from .selection import picks
from .settings_form import ContainerForm, FieldRow


class NestForm(ContainerForm):
    CONTAINER = "Stock"

    def _goal_rows(self, solids: list[Any]) -> list[FieldRow]:
        table = PartTable(solids, lambda: [pick.obj for pick in picks()
                                           if pick.obj is not self._fields["container"].get()])
        return [("parts", "", table), ("along", "Along", axis_choice(AXES))]


class NestPanel(ContainerPanel):
    TITLE, VERB, ICON, FORM = "Nest parts", "Nest", NEST_ICON, NestForm

    def _settings_from_selection(self) -> NestSettings:
        """The first selected object is the stock, and the others are the parts."""
        chosen = picks()
        if not chosen:
            return NestSettings()
        return NestSettings(container=chosen[0].obj, solid=chosen[0].solid,
                            parts=tuple(PartRow(pick.obj) for pick in chosen[1:]))

    def addSelection(self, *_: object) -> None:
        """Once there is a stock, a click may be meant for a part to add."""
        if self._fields.settings().container is None:
            super().addSelection()
