"""The packing's view provider. Documents store this module's and this class's name."""

from __future__ import annotations

from typing import Any

from .. import stock
from ..stateless import Stateless
from . import LOGO, RESOURCES
from .widgets import show_panel


class PackingView(Stateless):
    def getIcon(self) -> str:
        return str(RESOURCES / LOGO)

    def doubleClicked(self, view: Any) -> bool:
        from .pack_panel import PackPanel  # Not at the top: it loads Part as FreeCAD starts.
        show_panel(lambda: PackPanel(view.Object.Document, view.Object))
        return True

    def onDelete(self, view: Any, subelements: object) -> bool:
        """Brings back a container that the stock or the cavities stood in for."""
        packing = view.Object
        link = stock.link_of(packing)
        if packing.Container is not None and (link is not None or packing.Cavities):
            packing.Container.Visibility = True
        if link is not None:
            packing.Document.removeObject(link.Name)
        return True
