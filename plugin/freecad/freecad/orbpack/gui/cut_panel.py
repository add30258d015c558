"""The task panel that makes or edits a cutting plan."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD
import FreeCADGui

from .. import cut_jobs, cutting_plan
from ..cut_settings import SHEET_AXES, SHEET_TURNS, UNITS, CutSettings
from ..jobs import Outcome
from . import CUT_ICON
from .cut_tables import FIRST_SHEET, TURN_TIP, FoundParts, SheetTable, SourceTable
from .fields import Choice, OpenChoice, Switch, axis_choice
from .plan_preview import plan_preview
from .preview import Preview
from .search_panel import SearchPanel
from .selection import selected_sources
from .settings_form import SettingsForm

_FROM_ABOVE = FreeCAD.Rotation().Q


class CutForm(SettingsForm):
    def __init__(self, settings: CutSettings, on_new_design: Callable[[], None]) -> None:
        self._document = settings.document
        self.parts = FoundParts()
        sources, turn = SourceTable(), OpenChoice(SHEET_TURNS, TURN_TIP)
        flip, unit = Switch("Parts may lie face down"), Choice(zip(UNITS, UNITS))
        super().__init__(
            settings,
            [("sources", "", sources), ("changes", "", self.parts), ("sheets", "", SheetTable()),
             ("turn", "Turn", turn)], [],
            [("flip", "", flip), ("along", "Along", axis_choice(SHEET_AXES)),
             ("unit", "Unit of files", unit)])
        sources.on_change = on_new_design
        flip.widget.toggled.connect(lambda *_: on_new_design())
        unit.widget.currentIndexChanged.connect(lambda *_: on_new_design())
        turn.when_chosen(on_new_design)

    def _values(self) -> dict[str, Any]:
        return {**super()._values(), "document": self._document}


class CutPanel(SearchPanel):
    TITLE, VERB, ICON, JOBS = "Cut from sheets", "Cut", CUT_ICON, cut_jobs

    def __init__(self, document: Any, plan: Any = None) -> None:
        settings = CutSettings.of(plan) if plan else CutSettings(
            document=document, sources=tuple(selected_sources()), sheets=(FIRST_SHEET,))
        self._form = CutForm(settings, self._list_parts)
        super().__init__(document, plan, self._form)
        self._list_parts()

    def _list_parts(self) -> None:
        with self._message.catching():
            settings = self._fields.settings()
            self._form.parts.show([], settings.changes)
            settings.check(self._packing)
            listing = cut_jobs.Request(settings).listing()
            self._form.parts.show(listing.parts, settings.changes)
            if self._packing is None:
                self._notices.show(listing.notices)

    def _settings_of(self, packing: Any) -> CutSettings:
        return CutSettings.of(packing)

    def _apply(self, outcome: Outcome | None) -> Any:
        plan = cutting_plan.apply(self._packing, self._settings, outcome)
        if outcome is not None:
            self._show_sheets()
        return plan

    def _new_preview(self) -> Preview:
        preview = plan_preview(self.document, self._packing, self._settings.objects)
        preview.on_show = self._show_sheets
        return preview

    def _show_sheets(self) -> None:
        """They are mostly far larger than the design, and the view may have been empty."""
        views = FreeCADGui.getDocument(self.document.Name).mdiViewsOfType("Gui::View3DInventor")
        for view in views[:1]:
            animated = view.isAnimationEnabled()
            view.setAnimationEnabled(False)  # It would run the event loop in mid-change.
            view.setCameraOrientation(_FROM_ABOVE)
            view.fitAll()
            view.setAnimationEnabled(animated)
