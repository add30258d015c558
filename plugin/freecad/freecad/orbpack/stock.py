"""Shows the smallest stock as a scaled App::Link to the container, driven by expressions.

A link serves solids and meshes alike, and needs no add-on to be opened.
"""

from __future__ import annotations

from typing import Any

import FreeCAD

from .frames import add_beside
from .record import Record
from .settings import Goal


def link_of(packing: Any) -> Any:
    """The link that shows the packing's stock, or None."""
    for obj in packing.InList:
        if obj.TypeId == "App::Link" and any(
                formula.endswith(".StockScale") for _, formula in obj.ExpressionEngine):
            return obj
    return None


def update_link(packing: Any) -> Any:
    """Adds or removes the link, as the goal asks. Returns it, or None."""
    link = link_of(packing)
    if Goal(packing.Goal) is not Goal.SMALLEST_STOCK:
        if link is not None:
            packing.Document.removeObject(link.Name)
        return None
    if link is None:
        link = packing.Document.addObject("App::Link", "Stock")
        add_beside(link, packing)
        link.LinkedObject = packing.Container
        link.setExpression("Scale", f"{packing.Name}.StockScale")
        link.setExpression("Placement", f"{packing.Name}.StockPlacement")
    link.recompute()
    return link


def follow_container(packing: Any) -> None:
    link = link_of(packing)
    if link is not None:
        link.LinkedObject = packing.Container


def place(packing: Any) -> None:
    """A link scales about its origin, so it is shifted to keep the command's pivot in place."""
    record = Record.of(packing)
    pivot = FreeCAD.Vector(*record.answer.get("pivot", ())) if record else FreeCAD.Vector()
    shift = FreeCAD.Placement(pivot * (1 - packing.StockScale), FreeCAD.Rotation())
    packing.StockPlacement = packing.Placement.multiply(shift)
