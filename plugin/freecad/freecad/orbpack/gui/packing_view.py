"""The view of packings and nests. Documents store this module's and this class's name."""

from __future__ import annotations

from typing import Any

from .. import stock
from ..nest_settings import is_bed, is_nest, settings_of
from ..stateless import Stateless
from . import BED_ICON, LOGO, NEST_ICON, RESOURCES


class PackingView(Stateless):
    def attach(self, view: Any) -> None:
        self._object = view.Object

    def getIcon(self) -> str:
        shown = getattr(self, "_object", None)
        if shown is not None and is_nest(shown):
            return str(RESOURCES / NEST_ICON)
        return str(RESOURCES / (BED_ICON if shown is not None and is_bed(shown) else LOGO))

    def doubleClicked(self, view: Any) -> bool:
        from .panels import edit  # Not at the top: it loads Part as FreeCAD starts.
        edit(view.Object)
        return True

    def onDelete(self, view: Any, subelements: object) -> bool:
        """Brings back a container that the stock or the cavities stood in for."""
        packing = view.Object
        link = stock.link_of(packing)
        stood_in = link is not None or settings_of(packing).hollow
        if packing.Container is not None and stood_in:
            packing.Container.Visibility = True
        if link is not None:
            packing.Document.removeObject(link.Name)
        return True
