"""What the user asks of a cutting plan, and how the plan object spells it."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import chain, repeat
from typing import Any, ClassVar, Iterable, NamedTuple

from .errors import OrbpackError
from .settings import LARGEST_INTEGER, SEARCH_PROPERTIES, SearchSettings, check_choice

SHEET_AXES = ["longest", "x", "y"]
SHEET_TURNS = ["free", "grain", "z:90", "z:180", "none"]  # The command takes any angle.
UNITS = ["as declared", "mm", "cm", "m", "um", "in", "ft"]
MOST = "most"  # The quantity of a part that fills what the others leave.


class Sheet(NamedTuple):
    length: float
    width: float
    thickness: float = 0  # 0 goes with any.
    copies: int = 0  # 0 for as many as it takes.


class Changes(NamedTuple):
    """Where parts differ from the design: by their names, as cells of the command's table.

    Whatever is not here follows the design as that changes.
    """

    quantity: dict[str, str]
    turn: dict[str, str]
    thickness: dict[str, str]


@dataclass(frozen=True)
class CutSettings(SearchSettings):
    PROPERTY_OF: ClassVar[dict[str, str]] = {
        **SEARCH_PROPERTIES, "turn": "Turn", "flip": "Flip", "along": "EmptyAlong",
        "unit": "FileUnit"}
    NOUN: ClassVar[str] = "plan"

    document: Any = None
    sources: tuple[Any, ...] = ()  # Objects, and the paths of files.
    sheets: tuple[Any, ...] = ()  # Each is a Sheet, or the object or the path of a remnant.
    changes: Changes = field(default_factory=lambda: Changes({}, {}, {}))
    turn: str = SHEET_TURNS[0]
    flip: bool = False
    along: str = SHEET_AXES[0]
    unit: str = UNITS[0]

    @staticmethod
    def of(plan: Any) -> CutSettings:
        sheets = [Sheet(size.x, size.y, size.z, count)
                  for size, count in zip(plan.SheetSizes, chain(plan.SheetCounts, repeat(0)))]
        return CutSettings(
            **CutSettings._values_of(plan), document=plan.Document,
            sources=(*plan.Sources, *plan.SourceFiles),
            sheets=(*sheets, *plan.Remnants, *plan.RemnantFiles),
            changes=Changes(plan.PartQuantities, plan.PartTurns, plan.PartThicknesses))

    def write_to(self, plan: Any) -> None:
        super().write_to(plan)
        plan.Sources, plan.SourceFiles = objects_in(self.sources), files_in(self.sources)
        plan.SheetSizes = [tuple(map(float, sheet[:3])) for sheet in self.whole_sheets]
        plan.SheetCounts = [sheet.copies for sheet in self.whole_sheets]
        plan.Remnants, plan.RemnantFiles = objects_in(self.sheets), files_in(self.sheets)
        plan.PartQuantities, plan.PartTurns, plan.PartThicknesses = self.changes

    def check(self, plan: Any = None) -> None:
        super().check(plan)
        check_choice(self.along, SHEET_AXES)
        check_choice(self.unit, UNITS)
        for obj in self.objects:
            if self.objects.count(obj) > 1:
                raise OrbpackError(f"{obj.Label} is among the parts and the remnants twice.")
        for name, quantity in self.changes.quantity.items():
            if quantity != MOST and not (quantity.isdecimal() and int(quantity) <= LARGEST_INTEGER):
                raise OrbpackError(f"'{quantity}' is not a quantity, for {name}.")
        for sheet in self.whole_sheets:
            if not isinstance(sheet.copies, int) or not 0 <= sheet.copies <= LARGEST_INTEGER:
                raise OrbpackError(f"'{sheet.copies}' is not a count of sheets.")

    def _linked(self) -> list[Any]:
        return self.objects

    @property
    def home(self) -> Any:
        return self.document

    @property
    def objects(self) -> list[Any]:
        return objects_in((*self.sources, *self.sheets))

    @property
    def whole_sheets(self) -> list[Sheet]:
        return [sheet for sheet in self.sheets if isinstance(sheet, Sheet)]

    def search_options(self) -> dict[str, str | float]:
        along = {} if self.along == SHEET_AXES[0] else {"along": self.along}
        return {**super().search_options(), **along}


def is_plan(obj: Any) -> bool:
    """Whether an object of ours is a cutting plan."""
    return "SheetSizes" in obj.PropertiesList


def files_in(items: Iterable[Any]) -> list[str]:
    return [item for item in items if isinstance(item, str)]


def objects_in(items: Iterable[Any]) -> list[Any]:
    return [item for item in items if not isinstance(item, (str, Sheet))]
