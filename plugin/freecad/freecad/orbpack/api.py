"""Functions for macros and freecadcmd. Each waits for the command, and raises OrbpackError."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, Iterable, Union

import FreeCAD

from . import jobs
from .errors import OrbpackError
from .packing import apply, is_packing
from .settings import Goal, Settings

# Millimetres, or text with a unit such as "1/4 in". A FreeCAD.Units.Quantity serves too.
Length = Union[float, str]


def pack(container: Any, *, count: int | None = None, diameter: Length | None = None,
         part: Any = None, stock: bool = False, gap: Length = 0, margin: Length = 0,
         cavities: bool = False, solid: int | str = 0, effort: str = "normal",
         time_limit: float = 0, seed: int = 0, method: str = "auto", inside: bool = False,
         level: Length | None = None, around: Iterable[Any] = ()) -> Any:
    """Packs a document object, and returns the new packing object.

    A count alone finds the largest balls. A size alone, which is a `diameter` or a `part` to nest,
    finds the most. Both place that many of that size or raise DoesNotFit; with `stock`, they find
    the smallest scaled copy of the container that holds them.

    `solid` is a number from 1, or "all". With `inside`, the container is the space that the object
    holds. `level` is a z in its own coordinates, and `around` are objects to keep clear of.
    """
    if diameter is not None and part is not None:
        raise OrbpackError("Give a diameter or a part, not both.")
    if isinstance(solid, str) and solid != "all":
        raise OrbpackError(f"The solid '{solid}' is neither a number nor 'all'.")
    settings = Settings(
        container, _goal(count is not None, diameter is not None or part is not None, stock),
        solid=0 if isinstance(solid, str) else solid, all_solids=solid == "all",
        count=Settings.count if count is None else count,
        diameter=_millimetres(diameter or 0), part=part, gap=_millimetres(gap),
        margin=_millimetres(margin), cavities=bool(cavities), effort=effort, time_limit=time_limit,
        seed=seed, method=method, inside=bool(inside), use_level=level is not None,
        level=_millimetres(level or 0), around=tuple(around))
    settings.check()
    for obj in (container, settings.nested_part, *settings.around):
        if obj is not None and "Touched" in obj.State:
            obj.recompute(True)
    return apply(None, settings, jobs.search(jobs.Request(settings)).finish())


def improve(packing: Any) -> None:
    """Searches on from the present result, which never gets worse."""
    settings = Settings.of(_checked(packing))
    apply(packing, settings, jobs.search_on(jobs.Request(settings), packing).finish())


def verify(packing: Any) -> jobs.Verdict:
    """Measures the stored centers against the container, gap and margin as they are now."""
    return jobs.verify(_checked(packing)).finish()


def export(packing: Any, path: str | os.PathLike[str], *, with_container: bool = False,
           halves: bool = False, step_unit: str | None = None,
           step_schema: str | None = None) -> None:
    """Certifies the packing and writes it: .step, .brep, .stl, .glb, .svg, .json or .csv."""
    options = jobs.ExportOptions(bool(with_container), bool(halves), step_unit, step_schema)
    jobs.export(_checked(packing), Path(path), options).finish()


def _goal(has_count: bool, has_size: bool, stock: bool) -> Goal:
    if has_count and has_size:
        return Goal.SMALLEST_STOCK if stock else Goal.COUNT_AND_SIZE
    if stock:
        raise OrbpackError("The smallest stock needs a count, and a diameter or a part.")
    if not has_count and not has_size:
        raise OrbpackError("Give a count, a diameter or a part.")
    return Goal.LARGEST_BALLS if has_count else Goal.MOST_BALLS


def _millimetres(length: Length) -> float:
    try:
        quantity = FreeCAD.Units.Quantity(length)
        if quantity.Unit in (FreeCAD.Units.Length, FreeCAD.Units.Unit()):
            return float(quantity.Value)
    except (ValueError, TypeError):
        pass
    raise OrbpackError(f"'{length}' is not a length.")


def _checked(packing: Any) -> Any:
    if not is_packing(packing):
        raise OrbpackError(f"{packing.Label} is not a packing.")
    return packing
