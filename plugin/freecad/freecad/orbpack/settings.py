"""What the user asks for, and how the command and the packing object spell it."""

from __future__ import annotations

import enum
from dataclasses import dataclass
from typing import Any

from .errors import OrbpackError


class Goal(enum.Enum):
    """The values are stored in documents."""

    LARGEST_BALLS = "Largest balls"
    MOST_BALLS = "Most balls"
    COUNT_AND_SIZE = "Count and size"
    SMALLEST_STOCK = "Smallest stock"

    @property
    def takes_count(self) -> bool:
        return self is not Goal.MOST_BALLS

    @property
    def takes_size(self) -> bool:
        return self is not Goal.LARGEST_BALLS


EFFORTS = ["fast", "normal", "best"]
METHODS = ["auto", "chebyshev", "lattice"]
LARGEST_INTEGER = 2**31 - 1  # That an integer property holds on every system.

# The object's property for each field of Settings.
PROPERTY_OF = {
    "container": "Container",
    "goal": "Goal",
    "solid": "Solid",
    "count": "GoalCount",
    "diameter": "GoalDiameter",
    "part": "NestedPart",
    "gap": "Gap",
    "margin": "Margin",
    "cavities": "Cavities",
    "effort": "Effort",
    "time_limit": "TimeLimit",
    "seed": "Seed",
    "method": "Method",
    "all_solids": "AllSolids",
    "inside": "Inside",
    "use_level": "UseLevel",
    "level": "Level",
    "around": "Obstacles",
}


@dataclass(frozen=True)
class Settings:
    """Lengths are in millimetres. A goal ignores the count or the size that it does not take."""

    container: Any
    goal: Goal = Goal.LARGEST_BALLS
    solid: int = 0  # One of the container's solids, from 1; 0 when it has only one.
    count: int = 30
    diameter: float = 0
    part: Any = None  # Nested in place of balls of the diameter.
    gap: float = 0
    margin: float = 0
    cavities: bool = False
    effort: str = "normal"
    time_limit: float = 0  # Seconds, in place of the effort; 0 for none.
    seed: int = 0
    method: str = "auto"
    all_solids: bool = False  # In place of the one solid.
    inside: bool = False
    use_level: bool = False
    level: float = 0  # A z in the container's own coordinates.
    around: tuple[Any, ...] = ()

    @staticmethod
    def of(packing: Any) -> Settings:
        values = {field: getattr(packing, name) for field, name in PROPERTY_OF.items()}
        values["goal"] = Goal(values["goal"])
        values["around"] = tuple(values["around"])
        for length in ("diameter", "gap", "margin", "level"):
            values[length] = values[length].Value
        return Settings(**values)

    def write_to(self, packing: Any) -> None:
        for field, value in {**vars(self), "goal": self.goal.value}.items():
            setattr(packing, PROPERTY_OF[field], value)

    def check(self, packing: Any = None) -> None:
        """Refuses what the object could not store. The command judges the rest."""
        for value, choices in ((self.effort, EFFORTS), (self.method, METHODS)):
            if value not in choices:
                raise OrbpackError(f"'{value}' is not one of {', '.join(choices)}.")
        if not 0 <= self.seed <= LARGEST_INTEGER:
            raise OrbpackError(f"The seed must be from 0 to {LARGEST_INTEGER}.")
        if self.container is not None and self.container in self.around:
            raise OrbpackError(f"{self.container.Label} cannot be an obstacle in itself.")
        for obj in [obj for obj in (self.container, self.part, *self.around) if obj is not None]:
            if self.container is not None and obj.Document != self.container.Document:
                raise OrbpackError(f"{obj.Label} is in another document. Make a link to it here.")
            if packing is not None and packing in (obj, *obj.OutListRecursive):
                raise OrbpackError(f"{obj.Label} depends on this packing.")

    @property
    def nested_part(self) -> Any:
        return self.part if self.goal.takes_size else None

    @property
    def verb(self) -> str:
        return "stock" if self.goal is Goal.SMALLEST_STOCK else "pack"

    def search_options(self) -> dict[str, str | float]:
        """The command's options that decide where the centers go, by name."""
        options: dict[str, str | float] = {
            "gap": float(self.gap), "margin": float(self.margin), "seed": self.seed,
            "method": self.method}
        if self.goal.takes_count:
            options["count"] = self.count
        if self.goal.takes_size and self.part is None:
            if self.diameter == 0:
                raise OrbpackError("Give the balls a diameter, or choose a part to nest.")
            options["diameter"] = float(self.diameter)
        if self.time_limit:
            options["time"] = float(self.time_limit)
        else:
            options["effort"] = self.effort
        return {**options, **self.container_options()}

    def container_options(self) -> dict[str, str | float]:
        """The command's options that make the container of its shape, but for the obstacles."""
        options: dict[str, str | float] = {}
        if self.all_solids or self.solid:
            options["solid"] = "all" if self.all_solids else self.solid
        if self.inside:
            options["inside"] = True
        if self.use_level:
            options["level"] = float(self.level)
        return options
