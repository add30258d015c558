"""The tables of a cutting plan's panel: the design, the parts found in it, and the sheets."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from PySide import QtGui

from ..cut_jobs import cells_of
from ..cut_settings import MOST, SHEET_TURNS, Changes, Sheet
from ..settings import LARGEST_INTEGER
from .fields import Field, Integer, OpenChoice, OptionalLength
from .figures import length_text
from .selection import selected_sources
from .tables import ListTable, Table, holding

FIRST_SHEET = Sheet(2440, 1220)  # The usual board: something to type over.
TURN_TIP = ("free: any way, but square to the sheet unless tilting gains\n"
            "grain: the longest side along the sheet's length\n"
            "z:90: by multiples of any angle that you type\nnone: as it was drawn")
_SHAPE_FILES = "*.dxf *.svg *.step *.stp *.iges *.igs *.brep *.stl *.obj *.3mf"
_MOST = -1  # In a spin box, just below none.


class SourceTable(ListTable[Any]):
    def __init__(self) -> None:
        super().__init__("source", ["Design"], fewest_rows=1)
        self.offer("The selected objects", selected_sources)
        self.offer("Files...", lambda: _ask_for_files(
            self.widget, f"Drawings, CAD files and cut lists ({_SHAPE_FILES} *.csv *.tsv *.txt)"))

    def _cells(self, item: Any) -> list[str | Field]:
        return [_name_of(item)]


class SheetTable(ListTable[Any]):
    def __init__(self) -> None:
        super().__init__("sheet", ["Sheet x", "Sheet y", "Thick", "Count"], fewest_rows=1)
        self.offer("A size of sheet", lambda: [FIRST_SHEET])
        self.offer("The selected objects as remnants", selected_sources)
        self.offer("Files of remnants...",
                   lambda: _ask_for_files(self.widget, f"Drawings and CAD files ({_SHAPE_FILES})"))

    def _has(self, item: Any) -> bool:
        return not isinstance(item, Sheet) and super()._has(item)

    def _cells(self, item: Any) -> list[str | Field]:
        if not isinstance(item, Sheet):
            return [f"Remnant: {_name_of(item)}"]
        fields: list[Field] = [OptionalLength(), OptionalLength(), OptionalLength("Any"),
                               Integer(0, LARGEST_INTEGER, "Any")]
        return list(map(holding, fields, item))

    def _edited(self, item: Any, cells: list[Any]) -> Any:
        return Sheet(*(cell.get() for cell in cells)) if isinstance(item, Sheet) else item


class FoundParts:
    """A field whose value is the Changes to the parts that it lists."""

    def __init__(self) -> None:
        self._table = Table("found_parts", ["Part", "Thick", "Qty", "Turn"], fewest_rows=2)
        for column, longest in enumerate(["Thick  ", "Most  ", "z:180       "], 1):
            self._table.fit(column, longest)
        self.widget = self._table.widget
        self._parts: list[dict[str, Any]] = []
        self._changes = Changes({}, {}, {})

    def get(self) -> Changes:
        """With no parts listed, as when a file is missing, the changes wait for them."""
        if not self._parts:
            return self._changes
        changes: dict[str, dict[str, str]] = {column: {} for column in Changes._fields}
        for part, (name, thickness, quantity, turn) in zip(self._parts, self._table.rows):
            cells = {"quantity": MOST if quantity.get() == _MOST else str(quantity.get()),
                     "turn": turn.get(),
                     "thickness": repr(thickness.get()) if thickness.get() else ""}
            for column, cell in cells.items() - cells_of(part, Changes({}, {}, {})).items():
                changes[column][name] = cell
        return Changes(**changes)

    def set(self, value: Changes) -> None:
        self._changes = value
        self._table.show([self._cells(part) for part in self._parts])
        for number, part in enumerate(self._parts):
            name = self.widget.item(number, 0)
            name.setToolTip(f"{name.toolTip()}<br>{length_text(*part['size'])}")

    def show(self, parts: list[dict[str, Any]], changes: Changes) -> None:
        self._parts = parts
        self.set(changes)

    def _cells(self, part: dict[str, Any]) -> Any:
        cells = cells_of(part, self._changes)
        thickness = holding(OptionalLength("Any"), float(cells["thickness"] or 0))
        thickness.widget.setReadOnly(bool(part["thickness"]))
        quantity = Integer(_MOST, LARGEST_INTEGER, "Most")
        quantity.widget.setButtonSymbols(QtGui.QAbstractSpinBox.NoButtons)
        quantity.widget.setToolTip("0 leaves it out. Most, or -1, fills what the others leave.")
        quantity.set(_MOST if cells["quantity"] == MOST else int(cells["quantity"]))
        return [part["name"], thickness, quantity,
                holding(OpenChoice(SHEET_TURNS, TURN_TIP), cells["turn"])]


def _name_of(source: Any) -> str:
    return Path(source).name if isinstance(source, str) else str(source.Label)


def _ask_for_files(parent: Any, kinds: str) -> list[str]:
    return list(QtGui.QFileDialog.getOpenFileNames(parent, "Choose files", "", kinds)[0])
