"""What the user asks of a nest, and how the command and the nest object spell it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain, repeat
from typing import Any, ClassVar

from .errors import OrbpackError
from .settings import (COMMON_PROPERTIES, LARGEST_INTEGER, CommonSettings, Goal, Settings,
                       check_choice)

AXES = ["longest", "x", "y", "z"]
TURNS = ["free", "quarter", "z", "z:180", "z:90", "none"]  # The command takes any angle.


@dataclass(frozen=True)
class PartRow:
    obj: Any
    quantity: int = 0  # 0 for as many as fit.
    turn: str = TURNS[0]


@dataclass(frozen=True)
class NestSettings(CommonSettings):
    """The container is the stock."""

    PROPERTY_OF: ClassVar[dict[str, str]] = {**COMMON_PROPERTIES, "along": "Along"}
    NOUN: ClassVar[str] = "nest"

    parts: tuple[PartRow, ...] = ()
    along: str = AXES[0]

    @staticmethod
    def of(nest: Any) -> NestSettings:
        return NestSettings(**NestSettings._values_of(nest), parts=rows_of(nest))

    def write_to(self, nest: Any) -> None:
        super().write_to(nest)
        nest.Parts = self.shapes
        write_columns(nest, self.parts)

    def check(self, nest: Any = None) -> None:
        super().check(nest)
        check_choice(self.along, AXES)
        for row in self.parts:
            if row.obj is self.container:
                raise OrbpackError(f"{row.obj.Label} cannot be both the stock and a part.")
            if self.shapes.count(row.obj) > 1:
                raise OrbpackError(f"{row.obj.Label} is among the parts twice.")
            if not isinstance(row.quantity, int) or not 0 <= row.quantity <= LARGEST_INTEGER:
                raise OrbpackError(f"'{row.quantity}' is not a quantity, for {row.obj.Label}.")

    @property
    def shapes(self) -> list[Any]:
        return [row.obj for row in self.parts]

    @property
    def verb(self) -> str:
        return "nest"

    def search_options(self) -> dict[str, str | float]:
        if not self.parts:
            raise OrbpackError("Add the parts to nest.")
        fixed = self.along != AXES[0] and all(row.quantity for row in self.parts)
        return {**super().search_options(), **({"along": self.along} if fixed else {})}


def is_nest(obj: Any) -> bool:
    """Whether an object of ours is a nest, and not a packing of balls."""
    return "Parts" in obj.PropertiesList


def is_bed(obj: Any) -> bool:
    return "Goal" in obj.PropertiesList and Goal(obj.Goal).is_bed


def settings_of(obj: Any) -> CommonSettings:
    return NestSettings.of(obj) if is_nest(obj) else Settings.of(obj)


def rows_of(nest: Any) -> tuple[PartRow, ...]:
    """A part beyond the end of the quantities or the turns has the default."""
    return tuple(map(PartRow, nest.Parts, chain(nest.Quantities, repeat(PartRow.quantity)),
                     chain(nest.Turns, repeat(PartRow.turn))))


def write_columns(nest: Any, rows: tuple[PartRow, ...]) -> None:
    nest.Quantities = [row.quantity for row in rows]
    nest.Turns = [row.turn for row in rows]
