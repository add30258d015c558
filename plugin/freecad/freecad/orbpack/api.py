"""Functions for macros and freecadcmd. Each waits for the command, and raises OrbpackError."""

from __future__ import annotations

import os
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import Any, Iterable, Mapping, Union

import FreeCAD

from . import cut_jobs, cutting_plan, jobs
from .cut_settings import SHEET_AXES, UNITS, Changes, CutSettings, Sheet, is_plan
from .errors import OrbpackError
from .nest_settings import AXES, NestSettings, PartRow, settings_of
from .packing import apply
from .result import is_result
from .settings import CommonSettings, Goal, Settings
from .size_table import EXTENSIONS

# Millimetres, or text with a unit such as "1/4 in". A FreeCAD.Units.Quantity serves too.
Length = Union[float, str]
# A list as the command takes it, the path of a table, or diameters with counts or with shares.
Sizes = Union[str, "os.PathLike[str]", Mapping[Length, Union[int, float, str]]]


def pack(container: Any, *, count: int | None = None, diameter: Length | None = None,
         part: Any = None, stock: bool = False, gap: Length = 0, margin: Length = 0,
         cavities: bool = False, solid: int | str = 0, effort: str = "normal",
         time_limit: float = 0, seed: int = 0, method: str = "auto", inside: bool = False,
         level: Length | None = None, around: Iterable[Any] = (), sizes: Sizes | None = None,
         along: str | None = None) -> Any:
    """Packs a document object, and returns the new packing object.

    A count alone finds the largest balls. A size alone, which is a `diameter` or a `part` to nest,
    finds the most. Both place that many of that size or raise DoesNotFit; with `stock`, they find
    the smallest scaled copy of the container that holds them. `sizes` with counts, such as
    {10: 20, 6: 50}, stand for both. A count of one size is spread through the container, or
    gathered at the low end of its axis `along`.

    `solid` is a number from 1, or "all". With `inside`, the container is the space that the object
    holds. `level` is a z in its own coordinates, and `around` are objects to keep clear of.
    """
    if diameter is not None and part is not None:
        raise OrbpackError("Give a diameter or a part, not both.")
    has_count, has_size = count is not None, diameter is not None or part is not None
    if sizes is not None and (has_count or has_size):
        raise OrbpackError("The sizes stand for the count and the diameter, so leave those out.")
    if along is not None and (stock or not (has_count and has_size)):
        raise OrbpackError("Gathering along an axis needs a count and one size, and no stock.")
    return _search(Settings(
        container=container,
        goal=_goal(has_count or sizes is not None, has_size or sizes is not None, stock),
        count=Settings.count if count is None else count, diameter=_millimetres(diameter or 0),
        part=part, gap=_millimetres(gap), margin=_millimetres(margin), cavities=bool(cavities),
        effort=effort, time_limit=time_limit, seed=seed, method=method, sizes=_sizes_text(sizes),
        along=along or Settings.along, **_shaping(solid, inside, level, around)))


def fill(container: Any, *, diameter: Length | None = None, sizes: Sizes | None = None,
         fraction: float | None = None, count: int | None = None, settle: bool = False,
         periodic: str = "", gap: Length = 0, margin: Length = 0, cavities: bool = False,
         solid: int | str = 0, effort: str = "normal", time_limit: float = 0, seed: int = 0,
         inside: bool = False, level: Length | None = None, around: Iterable[Any] = ()) -> Any:
    """Fills a document object with a random bed, and returns the new packing object.

    Give a `diameter` or `sizes`, such as "lognormal:3,0.5", {10: "70%", 4: "30%"} or "sieve.csv".
    The bed has the `fraction` or the `count`, or raises DoesNotFit; with neither it is jammed.
    It may `settle` down the object's own z axis, and a box may be `periodic` along "xy" or other
    axes. The other arguments are those of `pack`.
    """
    if (diameter is None) == (sizes is None):
        raise OrbpackError("Give a diameter or sizes: one of the two.")
    if fraction is not None and count is not None:
        raise OrbpackError("Give a fraction or a count, not both.")
    goal = (Goal.BED_AT_FRACTION if fraction is not None
            else Goal.BED_OF_COUNT if count is not None else Goal.FULLEST_BED)
    return _search(Settings(
        container=container, goal=goal, diameter=_millimetres(diameter or 0),
        sizes=_sizes_text(sizes), fraction=Settings.fraction if fraction is None else fraction,
        count=Settings.count if count is None else count, settle=bool(settle),
        periodic=periodic or Settings.periodic,
        gap=_millimetres(gap), margin=_millimetres(margin), cavities=bool(cavities), effort=effort,
        time_limit=time_limit, seed=seed, **_shaping(solid, inside, level, around)))


def nest(stock: Any, parts: Mapping[Any, Any] | Iterable[Any], *, turn: str = "free",
         along: str | None = None, gap: Length = 0, margin: Length = 0, solid: int | str = 0,
         effort: str = "normal", time_limit: float = 0, seed: int = 0, inside: bool = False,
         level: Length | None = None, around: Iterable[Any] = ()) -> Any:
    """Nests copies of document objects in another, and returns the new nest object.

    `parts` maps each to its quantity, or to (quantity, turn). A quantity of None, or a mere list
    of objects, means as many as fit. If all have one, they take the least length `along` the
    stock's "x", "y" or "z", or raise DoesNotFit. The other arguments are those of `pack`.
    """
    orders = parts if isinstance(parts, Mapping) else dict.fromkeys(parts)
    return _search(NestSettings(
        container=stock,
        parts=tuple(_part_row(obj, order, turn) for obj, order in orders.items()),
        along=along or AXES[0], gap=_millimetres(gap), margin=_millimetres(margin), effort=effort,
        time_limit=time_limit, seed=seed, **_shaping(solid, inside, level, around)))


def cut(sheets: Any, *sources: Any, quantities: Mapping[str, int | str] | None = None,
        turns: Mapping[str, str] | None = None, thicknesses: Mapping[str, Length] | None = None,
        turn: str = "free", flip: bool = False, along: str | None = None, unit: str | None = None,
        gap: Length = 0, margin: Length = 0, effort: str = "normal", time_limit: float = 0,
        seed: int = 0, document: Any = None) -> Any:
    """Lays the flat parts of objects and files on sheets, and returns the new plan object.

    `sheets` is one or a list of: a tuple (length, width, thickness, count), whose last two may be
    missing or None, or a remnant, which is an object or a file. `quantities`, `turns` and
    `thicknesses` set those of parts by their names. `unit` is that of the source files. The plan
    goes into the `document`, which by default is that of the objects, or else the active one.
    """
    settings = CutSettings(
        sheets=tuple(map(_sheet, sheets if isinstance(sheets, list) else [sheets])),
        sources=tuple(map(_source, sources)),
        changes=Changes({name: str(it) for name, it in (quantities or {}).items()},
                        dict(turns or {}),
                        {name: repr(_millimetres(it)) for name, it in (thicknesses or {}).items()}),
        turn=turn, flip=bool(flip), along=along or SHEET_AXES[0], unit=unit or UNITS[0],
        gap=_millimetres(gap), margin=_millimetres(margin), effort=effort, time_limit=time_limit,
        seed=seed)
    homes = [document, *(obj.Document for obj in settings.objects), FreeCAD.ActiveDocument]
    settings = replace(settings, document=next(filter(None, homes), None))
    if settings.document is None:
        raise OrbpackError("Open or make a document for the plan.")
    settings.check()
    _bring_up_to_date(settings.objects)
    return cutting_plan.apply(None, settings, cut_jobs.search(cut_jobs.Request(settings)).finish())


def improve(packing: Any) -> None:
    """Searches on from the present result, which never gets worse."""
    if is_plan(_checked(packing)):
        request = cut_jobs.Request(CutSettings.of(packing))
        cutting_plan.apply(packing, request.settings, cut_jobs.search_on(request, packing).finish())
    else:
        settings = settings_of(packing)
        apply(packing, settings, jobs.search_on(jobs.Request(settings), packing).finish())


def verify(packing: Any) -> jobs.Verdict:
    """Measures the stored result against the container, gap and margin as they are now."""
    return (cut_jobs.verify if is_plan(_checked(packing)) else jobs.verify)(packing).finish()


def export(packing: Any, path: str | os.PathLike[str], *, with_container: bool = False,
           halves: bool = False, step_unit: str | None = None, step_schema: str | None = None,
           data_unit: str | None = None, remnant: bool = False) -> None:
    """Certifies the packing, the nest or the plan, and writes it in the format of the extension.

    Of a plan, a name with %d gives a file for each sheet, and `remnant` what is left of the last.
    """
    options = jobs.ExportOptions(bool(with_container), bool(halves), step_unit, step_schema,
                                 data_unit)
    if is_plan(_checked(packing)):
        cut_jobs.export(packing, Path(path), options, remnant).finish()
    elif remnant:
        raise OrbpackError("Only a cutting plan has a remnant.")
    else:
        jobs.export(packing, Path(path), options).finish()


def _search(settings: CommonSettings) -> Any:
    settings.check()
    _bring_up_to_date([settings.container, *settings.shapes, *settings.around])
    return apply(None, settings, jobs.search(jobs.Request(settings)).finish())


def _bring_up_to_date(objects: list[Any]) -> None:
    for obj in objects:
        if obj is not None and any("Touched" in it.State for it in (obj, *obj.OutListRecursive)):
            obj.recompute(True)


def _source(source: Any) -> Any:
    if hasattr(source, "Document"):
        return source
    if not isinstance(source, (str, os.PathLike)):
        raise OrbpackError(f"'{source}' is neither an object of a document nor a file.")
    path = os.fspath(source)
    return os.path.abspath(path) if os.path.exists(path) else path


def _sheet(sheet: Any) -> Any:
    if not isinstance(sheet, tuple):
        return _source(sheet)
    if not 2 <= len(sheet) <= len(Sheet._fields):
        raise OrbpackError("A sheet is (length, width), and perhaps its thickness and its count.")
    length, width, thickness, count, *_ = *sheet, None, None
    return Sheet(_millimetres(length), _millimetres(width), _millimetres(thickness or 0),
                 count or 0)


def _shaping(solid: int | str, inside: bool, level: Length | None,
             around: Iterable[Any]) -> dict[str, Any]:
    if isinstance(solid, str) and solid != "all":
        raise OrbpackError(f"The solid '{solid}' is neither a number nor 'all'.")
    return {"solid": 0 if solid == "all" else solid, "all_solids": solid == "all",
            "inside": bool(inside), "use_level": level is not None,
            "level": _millimetres(level or 0), "around": tuple(around)}


def _part_row(obj: Any, order: Any, turn: str) -> PartRow:
    quantity, own_turn = order if isinstance(order, (tuple, list)) else (order, turn)
    if quantity == 0:  # The object's word for as many as fit would surprise a script.
        raise OrbpackError(f"The quantity of {obj.Label} must be at least 1, or None.")
    return PartRow(obj, 0 if quantity is None else quantity, own_turn)


def _sizes_text(sizes: Sizes | None) -> str:
    """An integer is a count, and any other amount a share."""
    if sizes is None:
        return ""
    if isinstance(sizes, Mapping):
        return ",".join(
            f"{_millimetres(size):.15g}{'x' if isinstance(amount, Integral) else ':'}{amount}"
            for size, amount in sizes.items())
    text = os.fspath(sizes)
    is_here = text.lower().endswith(EXTENSIONS) and os.path.exists(text)
    return os.path.abspath(text) if is_here else text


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
    if not is_result(packing):
        raise OrbpackError(f"{packing.Label} is not a packing.")
    return packing
