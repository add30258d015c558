"""The files in which the command gets a nest's parts and placements."""

from __future__ import annotations

import csv
import io
from typing import Any, Iterable

import FreeCAD

from .errors import OrbpackError
from .nest_settings import PartRow
from .record import Record, same_figures


def table_text(columns: list[str], rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([columns, *rows])
    return text.getvalue()


def part_table(rows: tuple[PartRow, ...], files: list[str]) -> str:
    return table_text(["file", "quantity", "turn", "name"],
                      ([file, row.quantity or "", one_line(row.turn), one_line(row.obj.Label)]
                       for row, file in zip(rows, files)))


def saved_nest(record: Record, rows: tuple[PartRow, ...], files: list[str],
               fingerprints: list[Any], moved_by: Any) -> dict[str, Any]:
    """The recorded placements of those parts that are still among the rows."""
    numbers = _numbers_now(record.question["parts"], fingerprints)
    placements = [{"part": numbers[placed["part"]],
                   "matrix": _rows(moved_by.toMatrix().multiply(matrix_of(placed["matrix"])))}
                  for placed in record.answer["placements"] if placed["part"] in numbers]
    if not placements:
        raise OrbpackError("None of the parts that were placed is left. Nest them anew.")
    volumes = {new: record.answer["parts"][old - 1]["volume"] for old, new in numbers.items()}
    # A rule for turning holds along the stock's own axes, and no longer once the stock is turned.
    unturned = moved_by.Rotation.isIdentity()
    parts = [{"file": file, "name": one_line(row.obj.Label), "quantity": row.quantity or None,
              "turn": (one_line(row.turn) or None) if unturned else None,
              "volume": volumes.get(number)}
             for number, (row, file) in enumerate(zip(rows, files), 1)]
    return {"parts": parts, "placements": placements, "along": record.answer.get("along"),
            "seed": record.answer["seed"]}


def placements_of(answer: dict[str, Any]) -> list[Any]:
    return [FreeCAD.Placement(matrix_of(placed["matrix"])) for placed in answer["placements"]]


def _numbers_now(before: list[Any], now: list[Any]) -> dict[int, int]:
    """Each earlier part's number, from 1: by its form, or else by its place if it was edited."""
    numbers = {}
    for old, figures in enumerate(before, 1):
        alike = [new for new, other in enumerate(now, 1) if same_figures(figures, other)]
        if alike and old not in alike:
            numbers[old] = alike[0]
        elif alike or len(before) == len(now):
            numbers[old] = old
    return numbers


def one_line(text: str) -> str:
    return " ".join(text.split())


def matrix_of(rows: list[list[float]]) -> Any:
    return FreeCAD.Matrix(*rows[0], *rows[1], *rows[2], 0, 0, 0, 1)


def _rows(matrix: Any) -> list[Any]:
    return [matrix.A[first:first + 4] for first in (0, 4, 8)]
