"""The task panel that makes or edits a packing, which may be a bed."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..settings import GATHERINGS, LARGEST_INTEGER, METHODS, PERIODIC_AXES, Goal, Settings
from ..size_table import EXTENSIONS
from . import BED_ICON, LOGO
from .container_panel import ContainerPanel
from .fields import Choice, Integer, ObjectChoice, Quantity, Share, Switch, TextOrFile
from .selection import picks
from .settings_form import ContainerForm, FieldRow

_FIRST_DIAMETER = 5.0  # Millimetres: something to type over.


class PackForm(ContainerForm):
    def _goal_rows(self, solids: list[Any]) -> list[FieldRow]:
        tables = f"Tables ({' '.join('*' + extension for extension in EXTENSIONS)})"
        gatherings = [("Spread evenly", GATHERINGS[0]),
                      *((f"Gathered along {axis}", axis) for axis in GATHERINGS[1:])]
        return [("goal", "Goal", Choice((goal.value, goal) for goal in Goal)),
                ("count", "Count", Integer(1, LARGEST_INTEGER)),
                ("fraction", "Fraction", Share()),
                ("part", "Place", ObjectChoice("Balls", solids)),
                ("diameter", "Diameter", Quantity("mm")),
                ("sizes", "Mixed sizes", TextOrFile("10x20,6x50", tables)),
                ("along", "Layout", Choice(gatherings)),
                ("settle", "", Switch("Settle on the bottom")),
                ("periodic", "Periodic", Choice(("No" if axes == PERIODIC_AXES[0] else axes, axes)
                                                for axes in PERIODIC_AXES))]

    def _more_rows(self) -> tuple[list[FieldRow], list[FieldRow]]:
        return ([("cavities", "", Switch("Hollow out as cavities"))],
                [("method", "Method", Choice((name.capitalize(), name) for name in METHODS))])

    def _uses(self) -> dict[str, bool]:
        chosen = {name: self._fields[name].get() for name in ("goal", "part", "sizes")}
        return Settings(**chosen).uses()


class PackPanel(ContainerPanel):
    TITLE, VERB, ICON, FORM = "Pack spheres", "Pack", LOGO, PackForm

    def _settings_from_selection(self) -> Settings:
        """The first selected object is the container, and a second one is a part to nest."""
        chosen = picks()
        if not chosen:
            return Settings(diameter=_FIRST_DIAMETER)
        part = chosen[1].obj if len(chosen) > 1 else None
        return Settings(container=chosen[0].obj,
                        goal=Goal.LARGEST_BALLS if part is None else Goal.MOST_BALLS,
                        solid=chosen[0].solid, diameter=_FIRST_DIAMETER, part=part)


class BedPanel(PackPanel):
    TITLE, VERB, ICON = "Fill with a bed", "Fill", BED_ICON

    def _settings_from_selection(self) -> Settings:
        return replace(super()._settings_from_selection(), goal=Goal.FULLEST_BED, part=None)
