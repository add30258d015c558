"""The views of our objects. Documents store this module's and these classes' names."""

from __future__ import annotations

from typing import Any

from .. import stock
from ..cut_settings import CutSettings, is_plan
from ..cutting_plan import sheets_of
from ..nest_settings import is_bed, is_nest, settings_of
from ..stateless import Stateless
from . import BED_ICON, CUT_ICON, LOGO, NEST_ICON, RESOURCES


class PackingView(Stateless):
    def attach(self, view: Any) -> None:
        self._object = view.Object

    def getIcon(self) -> str:
        shown = getattr(self, "_object", None)
        if shown is not None and is_plan(shown):
            return str(RESOURCES / CUT_ICON)
        if shown is not None and is_nest(shown):
            return str(RESOURCES / NEST_ICON)
        return str(RESOURCES / (BED_ICON if shown is not None and is_bed(shown) else LOGO))

    def doubleClicked(self, view: Any) -> bool:
        from .panels import edit  # Not at the top: it loads Part as FreeCAD starts.
        edit(view.Object)
        return True

    def onDelete(self, view: Any, subelements: object) -> bool:
        """Brings back what the sheets, the stock or the cavities stood in for."""
        packing = view.Object
        if is_plan(packing):
            for obj in CutSettings.of(packing).objects:
                obj.Visibility = True
            for sheets in sheets_of(packing):
                packing.Document.removeObject(sheets.Name)
            return True
        link = stock.link_of(packing)
        stood_in = link is not None or settings_of(packing).hollow
        if packing.Container is not None and stood_in:
            packing.Container.Visibility = True
        if link is not None:
            packing.Document.removeObject(link.Name)
        return True


class SheetsView(Stateless):
    def canDelete(self, plan: Any) -> bool:
        """FreeCAD need not warn that the sheets depend on their plan: they go with it."""
        return True
