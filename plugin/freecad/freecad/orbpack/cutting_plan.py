"""The parametric cutting plan. Documents store this module's and these classes' names."""

from __future__ import annotations

from typing import Any

from . import appearance, cut_jobs
from .cut_settings import CutSettings
from .frames import placement_onto
from .hooks import HOOKS
from .jobs import Outcome
from .properties import add_properties
from .result import Result, mark_done, store, watch_meshes
from .stateless import Stateless


class CuttingPlan(Result):
    """The proxy of a Part::FeaturePython whose Shape has a compound of parts for each sheet."""

    def execute(self, plan: Any) -> None:
        """Searches only if the plan no longer answers the settings. A failure keeps it."""
        job = cut_jobs.update(cut_jobs.Request(CutSettings.of(plan)), plan)
        if job is not None:
            _store(plan, HOOKS.finish_search(job, plan))

    def onChanged(self, plan: Any, name: str) -> None:
        if name in ("Sources", "Remnants"):
            watch_meshes()

    def onDocumentRestored(self, plan: Any) -> None:
        appearance.attach(plan)  # A document that freecadcmd saved comes with no view providers.


class Sheets(Stateless):
    """The proxy of a Part::FeaturePython that shows the sheets of its Plan, and can be CAM stock.

    They are no part of the plan's own Shape, or a CAM job would cut them out.
    """

    def execute(self, sheets: Any) -> None:
        if sheets.Plan is not None:
            sheets.Placement = placement_onto(sheets, sheets.Plan)

    def onDocumentRestored(self, sheets: Any) -> None:
        _attach_view(sheets)


def sheets_of(plan: Any) -> list[Any]:
    """The object that shows the plan's sheets, unless it was deleted."""
    return [obj for obj in plan.InList
            if obj.TypeId == "Part::FeaturePython" and isinstance(obj.Proxy, Sheets)]


def apply(plan: Any, settings: CutSettings, outcome: Outcome | None) -> Any:
    """Puts settings and any new outcome into the object, or into a new one for None; returns it."""
    before = [] if plan is None else CutSettings.of(plan).objects
    if plan is None:
        plan = _create(settings.document)
    settings.write_to(plan)
    if outcome is not None:
        _store(plan, outcome)
    for obj in set(before) ^ set(settings.objects):  # The sheets lie where the design stands.
        obj.Visibility = obj in before
    mark_done(plan)
    for sheets in sheets_of(plan):
        sheets.recompute()
    return plan


def _create(document: Any) -> Any:
    plan = document.addObject("Part::FeaturePython", "CuttingPlan")
    add_properties(plan, CutSettings)
    plan.Proxy = CuttingPlan()
    appearance.attach(plan)
    sheets = document.addObject("Part::FeaturePython", "Sheets")
    sheets.addProperty("App::PropertyLinkGlobal", "Plan", "Cutting", "The plan that cuts these")
    sheets.setPropertyStatus("Placement", "ReadOnly")
    sheets.Proxy, sheets.Plan = Sheets(), plan
    _attach_view(sheets)
    return plan


def _attach_view(sheets: Any) -> None:
    view, provider = sheets.ViewObject, HOOKS.sheets_view_provider
    if provider is not None and not isinstance(view.Proxy, provider):
        view.Proxy = provider()
        view.DisplayMode, view.Visibility = "Wireframe", True


def _store(plan: Any, outcome: Outcome) -> None:
    import Part  # Not at the top: FreeCAD imports every add-on as it starts.
    store(plan, outcome)
    for sheets in sheets_of(plan):
        sheets.Shape = Part.makeCompound([outcome.sheets])
