"""The table in which a nest's parts get their quantities and their turning."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable, Iterable

from ..nest_settings import TURNS, PartRow
from ..settings import LARGEST_INTEGER
from .fields import Field, Integer, OpenChoice
from .tables import ListTable, holding

_TURN_TIP = ("free: any way\nquarter: the 24 turns of a cube\nz: about its own z axis\n"
             "z:90: by multiples of any angle that you type\nnone: as it was modeled")


class PartTable(ListTable[PartRow]):
    """`selected` gives the objects that are selected now."""

    def __init__(self, offered: Iterable[Any], selected: Callable[[], list[Any]]) -> None:
        super().__init__("part", ["Part", "Quantity", "Turn"], fewest_rows=2)
        self.offer("The selected objects", lambda: _rows(selected()))
        self._menu.addSeparator()
        for obj in offered:
            self.offer(obj.Label, partial(_rows, [obj]))

    def _has(self, item: PartRow) -> bool:
        return any(row.obj is item.obj for row in self._items)

    def _cells(self, item: PartRow) -> list[str | Field]:
        quantity = Integer(0, LARGEST_INTEGER, "Most")
        quantity.widget.setToolTip("How many to place; 0 for as many as fit")
        return [item.obj.Label, holding(quantity, item.quantity),
                holding(OpenChoice(TURNS, _TURN_TIP), item.turn)]

    def _edited(self, item: PartRow, cells: list[Any]) -> PartRow:
        _, quantity, turn = cells
        return PartRow(item.obj, quantity.get(), turn.get())


def _rows(objects: list[Any]) -> list[PartRow]:
    return [PartRow(obj) for obj in objects]
