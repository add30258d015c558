"""Opens the panel that suits an object."""

from __future__ import annotations

from typing import Any

from ..cut_settings import is_plan
from ..nest_settings import is_bed, is_nest
from .cut_panel import CutPanel
from .nest_panel import NestPanel
from .pack_panel import BedPanel, PackPanel
from .widgets import show_panel


def edit(packing: Any) -> Any:
    """Returns the panel, or None if another one is open."""
    if is_plan(packing):
        return show_panel(lambda: CutPanel(packing.Document, packing))
    panel = NestPanel if is_nest(packing) else BedPanel if is_bed(packing) else PackPanel
    return show_panel(lambda: panel(packing.Document, packing))
