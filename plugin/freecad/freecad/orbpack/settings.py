"""What the user asks for, and how the command and the packing object spell it."""

from __future__ import annotations

import enum
from dataclasses import dataclass
from typing import Any, ClassVar

from .errors import OrbpackError


class Goal(enum.Enum):
    """The values are stored in documents."""

    LARGEST_BALLS = "Largest balls"
    MOST_BALLS = "Most balls"
    COUNT_AND_SIZE = "Count and size"
    SMALLEST_STOCK = "Smallest stock"
    FULLEST_BED = "Fullest bed"
    BED_AT_FRACTION = "Bed at a fraction"
    BED_OF_COUNT = "Bed of a count"

    @property
    def is_bed(self) -> bool:
        return self in (Goal.FULLEST_BED, Goal.BED_AT_FRACTION, Goal.BED_OF_COUNT)

    @property
    def takes_count(self) -> bool:
        return self not in (Goal.MOST_BALLS, Goal.FULLEST_BED, Goal.BED_AT_FRACTION)

    @property
    def takes_size(self) -> bool:
        return self is not Goal.LARGEST_BALLS


EFFORTS = ["fast", "normal", "best"]
METHODS = ["auto", "chebyshev", "lattice"]
GATHERINGS = ["none", "x", "y", "z"]
PERIODIC_AXES = ["none", "x", "y", "z", "xy", "xz", "yz", "xyz"]
LARGEST_INTEGER = 2**31 - 1  # That an integer property holds on every system.

SEARCH_PROPERTIES = {
    "gap": "Gap",
    "margin": "Margin",
    "effort": "Effort",
    "time_limit": "TimeLimit",
    "seed": "Seed",
}
COMMON_PROPERTIES = {
    "container": "Container",
    "solid": "Solid",
    **SEARCH_PROPERTIES,
    "all_solids": "AllSolids",
    "inside": "Inside",
    "use_level": "UseLevel",
    "level": "Level",
    "around": "Obstacles",
}


@dataclass(frozen=True)
class SearchSettings:
    """What packings, nests and cutting plans share. Lengths are in millimetres."""

    PROPERTY_OF: ClassVar[dict[str, str]] = SEARCH_PROPERTIES  # The object's, for each field.
    NOUN: ClassVar[str] = "packing"

    gap: float = 0
    margin: float = 0
    effort: str = "normal"
    time_limit: float = 0  # Seconds, in place of the effort; 0 for none.
    seed: int = 0

    @classmethod
    def _values_of(cls, packing: Any) -> dict[str, Any]:
        values = {field: getattr(packing, name) for field, name in cls.PROPERTY_OF.items()}
        for length in values.keys() & {"diameter", "gap", "margin", "level"}:
            values[length] = values[length].Value
        return {field: tuple(it) if isinstance(it, list) else it for field, it in values.items()}

    def write_to(self, packing: Any) -> None:
        for field, name in self.PROPERTY_OF.items():
            value = getattr(self, field)
            setattr(packing, name, value.value if isinstance(value, Goal) else value)

    def check(self, packing: Any = None) -> None:
        """Refuses what the object could not store. The command judges the rest."""
        check_choice(self.effort, EFFORTS)
        if not 0 <= self.seed <= LARGEST_INTEGER:
            raise OrbpackError(f"The seed must be from 0 to {LARGEST_INTEGER}.")
        for obj in [obj for obj in self._linked() if obj is not None]:
            if self.home is not None and obj.Document != self.home:
                raise OrbpackError(f"{obj.Label} is in another document. Make a link to it here.")
            if packing is not None and packing in (obj, *obj.OutListRecursive):
                raise OrbpackError(f"{obj.Label} depends on this {self.NOUN}.")

    def _linked(self) -> list[Any]:
        raise NotImplementedError

    @property
    def home(self) -> Any:
        """The document of the result, if that is known yet."""
        raise NotImplementedError

    @property
    def can_improve(self) -> bool:
        return True

    def search_options(self) -> dict[str, str | float]:
        """The command's options that decide where things go, by name."""
        options: dict[str, str | float] = {
            "gap": float(self.gap), "margin": float(self.margin), "seed": self.seed}
        if self.time_limit:
            options["time"] = float(self.time_limit)
        else:
            options["effort"] = self.effort
        return options


@dataclass(frozen=True)
class CommonSettings(SearchSettings):
    """What packings and nests share: a container."""

    PROPERTY_OF: ClassVar[dict[str, str]] = COMMON_PROPERTIES

    container: Any = None
    solid: int = 0  # One of the container's solids, from 1; 0 when it has only one.
    all_solids: bool = False  # In place of the one solid.
    inside: bool = False
    use_level: bool = False
    level: float = 0  # A z in the container's own coordinates.
    around: tuple[Any, ...] = ()

    def check(self, packing: Any = None) -> None:
        super().check(packing)
        if self.container is not None and self.container in self.around:
            raise OrbpackError(f"{self.container.Label} cannot be an obstacle in itself.")

    def _linked(self) -> list[Any]:
        return [self.container, *self.shapes, *self.around]

    @property
    def home(self) -> Any:
        return None if self.container is None else self.container.Document

    @property
    def shapes(self) -> list[Any]:
        """The objects of which copies are placed."""
        raise NotImplementedError

    @property
    def verb(self) -> str:
        raise NotImplementedError

    @property
    def hollow(self) -> bool:
        """Whether the result's shape is the container with cavities."""
        return False

    def search_options(self) -> dict[str, str | float]:
        return {**super().search_options(), **self.container_options()}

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


@dataclass(frozen=True)
class Settings(CommonSettings):
    """Those of a packing. A goal ignores the fields that it has no use for."""

    PROPERTY_OF: ClassVar[dict[str, str]] = {
        **COMMON_PROPERTIES, "goal": "Goal", "count": "GoalCount", "diameter": "GoalDiameter",
        "part": "NestedPart", "cavities": "Cavities", "method": "Method", "sizes": "Sizes",
        "along": "GatherAlong", "fraction": "Fraction", "settle": "Settle", "periodic": "Periodic"}

    goal: Goal = Goal.LARGEST_BALLS
    count: int = 30
    diameter: float = 0
    part: Any = None  # Nested in place of balls of the diameter.
    cavities: bool = False
    method: str = "auto"
    sizes: str = ""  # A list as the command takes it, or a table's path. In place of the diameter.
    along: str = GATHERINGS[0]
    fraction: float = 0.5
    settle: bool = False
    periodic: str = PERIODIC_AXES[0]

    @staticmethod
    def of(packing: Any) -> Settings:
        values = Settings._values_of(packing)
        values["goal"] = Goal(values["goal"])
        return Settings(**values)

    def check(self, packing: Any = None) -> None:
        super().check(packing)
        check_choice(self.method, METHODS)
        check_choice(self.along, GATHERINGS)
        check_choice(self.periodic, PERIODIC_AXES)

    def uses(self) -> dict[str, bool]:
        """For each field that depends on the goal or on another field, whether it counts now."""
        goal, bed = self.goal, self.goal.is_bed
        takes_part = goal.takes_size and not bed
        has_part = takes_part and self.part is not None
        takes_sizes = bed or (goal.takes_count and goal.takes_size and not has_part)
        mixed = takes_sizes and bool(self.sizes.strip())
        return {"count": goal.takes_count and (bed or not mixed),
                "diameter": goal.takes_size and not has_part and not mixed,
                "part": takes_part, "sizes": takes_sizes,
                "along": goal is Goal.COUNT_AND_SIZE and not mixed,
                "fraction": goal is Goal.BED_AT_FRACTION, "settle": bed, "periodic": bed,
                "method": not bed}

    def _linked(self) -> list[Any]:
        return [self.container, self.part, *self.around]

    @property
    def shapes(self) -> list[Any]:
        return [self.part] if self.uses()["part"] and self.part is not None else []

    @property
    def verb(self) -> str:
        if self.goal.is_bed:
            return "fill"
        return "stock" if self.goal is Goal.SMALLEST_STOCK else "pack"

    @property
    def hollow(self) -> bool:
        return self.cavities

    @property
    def can_improve(self) -> bool:
        return not self.goal.is_bed

    def search_options(self) -> dict[str, str | float]:
        uses = self.uses()
        if uses["diameter"] and self.diameter == 0:
            raise OrbpackError("Give the balls a diameter, or " + (
                "a list of sizes." if self.goal.is_bed else "choose a part to nest."))
        options: dict[str, str | float] = {
            "method": self.method, "count": self.count, "diameter": float(self.diameter),
            "fraction": float(self.fraction)}
        # Documents compare these with what they stored, so one that is not set must be absent.
        for name in ("sizes", "along", "settle", "periodic"):
            value = self.sizes.strip() if name == "sizes" else getattr(self, name)
            if value != getattr(Settings, name):
                options[name] = value
        return {**super().search_options(), **{k: v for k, v in options.items() if uses[k]}}


def check_choice(value: str, choices: list[str]) -> None:
    if value not in choices:
        raise OrbpackError(f"'{value}' is not one of {', '.join(choices)}.")
