"""The verbs. Each keyword is the command's option of that name, and None leaves it out."""

from collections.abc import Mapping
from typing import Any, cast

from numpy.typing import ArrayLike

from ._native import Task
from .call import Call, Kept, Progress
from .errors import Interrupted, OrbpackError
from .results import Info, Nest, Packing, Plan, Result, Verdict
from .shapes import Shape
from .values import Axis, Effort, Length, Method, Path, Paths, Sizes, Tuning

#: A result, the path of a saved one, or an array with the rows x, y, z or x, y, z, radius.
Saved = Result | Path | ArrayLike


def pack(container: Shape, *, count: int | None = None, radius: Length | None = None,
         diameter: Length | None = None, sizes: Sizes | None = None, part: Shape = None,
         gap: Length | None = None, margin: Length | None = None, along: Axis | None = None,
         solid: int | str | None = None, inside: bool = False, level: Length | None = None,
         around: Shape = None, unit: str | None = None, effort: Effort | None = None,
         time: float | str | None = None, seed: int | None = None, threads: int | None = None,
         progress: Progress | None = None, start: Saved | None = None, preview: Path | None = None,
         method: Method | None = None, stacking: str | None = None,
         step_factor: float | None = None, sweeps: int | None = None, output: Paths | None = None,
         with_container: bool = False, step_unit: str | None = None,
         step_schema: str | None = None, cavities: bool = False, halves: bool = False,
         data_unit: str | None = None, trace: bool = False, tune: Tuning | None = None) -> Packing:
    """The densest balls: the largest radius for a count, or the most balls of a size.

    With both, or with `sizes`, just those balls are placed, or DoesNotFit is raised.
    """
    return cast(Packing, _result(Task.pack, locals()))


def stock(container: Shape, *, count: int | None = None, radius: Length | None = None,
          diameter: Length | None = None, sizes: Sizes | None = None, part: Shape = None,
          gap: Length | None = None, margin: Length | None = None, solid: int | str | None = None,
          inside: bool = False, level: Length | None = None, around: Shape = None,
          unit: str | None = None, effort: Effort | None = None, time: float | str | None = None,
          seed: int | None = None, threads: int | None = None, progress: Progress | None = None,
          start: Saved | None = None, preview: Path | None = None, method: Method | None = None,
          stacking: str | None = None, step_factor: float | None = None, sweeps: int | None = None,
          output: Paths | None = None, with_container: bool = False, step_unit: str | None = None,
          step_schema: str | None = None, cavities: bool = False, halves: bool = False,
          data_unit: str | None = None, trace: bool = False,
          tune: Tuning | None = None) -> Packing:
    """Balls of a count and a size, or of `sizes`, in the smallest scaled copy of the container."""
    return cast(Packing, _result(Task.stock, locals()))


def fill(container: Shape, *, radius: Length | None = None, diameter: Length | None = None,
         sizes: Sizes | None = None, fraction: float | str | None = None, count: int | None = None,
         settle: bool = False, periodic: str | bool | None = None, gap: Length | None = None,
         margin: Length | None = None, solid: int | str | None = None, inside: bool = False,
         level: Length | None = None, around: Shape = None, unit: str | None = None,
         effort: Effort | None = None, time: float | str | None = None, seed: int | None = None,
         threads: int | None = None, progress: Progress | None = None, preview: Path | None = None,
         output: Paths | None = None, with_container: bool = False, step_unit: str | None = None,
         step_schema: str | None = None, cavities: bool = False, halves: bool = False,
         data_unit: str | None = None, trace: bool = False, tune: Tuning | None = None) -> Packing:
    """A random bed of one size or many: at a fraction of the volume, of a count, or else jammed."""
    return cast(Packing, _result(Task.fill, locals()))


def nest(stock: Shape, *parts: Any, turn: str | None = None, along: Axis | None = None,
         gap: Length | None = None, margin: Length | None = None, solid: int | str | None = None,
         inside: bool = False, level: Length | None = None, around: Shape = None,
         unit: str | None = None, effort: Effort | None = None, time: float | str | None = None,
         seed: int | None = None, threads: int | None = None, progress: Progress | None = None,
         start: Nest | Path | None = None, output: Paths | None = None,
         with_container: bool = False, step_unit: str | None = None,
         step_schema: str | None = None, trace: bool = False, tune: Tuning | None = None) -> Nest:
    """Real parts in stock: the most that fit, or if all have a quantity, in the least length.

    A part is a shape, a pair (shape, quantity), a Part, or the path of a table. Several may come
    as a list, or as a dict of quantities.
    """
    return cast(Nest, _result(Task.nest, locals()))


def cut(sheets: Any, *parts: Any, thickness: Length | None = None, material: str | None = None,
        turn: str | None = None, flip: bool = False, along: Axis | None = None,
        gap: Length | None = None, margin: Length | None = None, unit: str | None = None,
        effort: Effort | None = None, time: float | str | None = None, seed: int | None = None,
        threads: int | None = None, progress: Progress | None = None,
        start: Plan | Path | None = None, preview: Path | None = None, output: Paths | None = None,
        remnant: Path | None = None, with_container: bool = False, step_unit: str | None = None,
        step_schema: str | None = None, sheet: Any = None, trace: bool = False,
        tune: Tuning | None = None) -> Plan:
    """The flat parts of a design on the fewest sheets.

    A sheet is "sheet:X,Y", "sheet:X,Y,THICKNESS" or a remnant, alone or in a pair with its count.
    Several may come as a list, or as a dict of counts. Parts are given as to `nest`, and may also
    be drawings and cut lists. No quantity is one of each, and "most" fills what the others leave.
    """
    return cast(Plan, _result(Task.cut, locals()))


def verify(container: Shape, packing: Saved, *, radius: Length | None = None,
           diameter: Length | None = None, part: Shape = None, gap: Length | None = None,
           margin: Length | None = None, periodic: str | bool | None = None,
           scale: float | None = None, solid: int | str | None = None, inside: bool = False,
           level: Length | None = None, around: Shape = None, unit: str | None = None,
           threads: int | None = None, sheet: Any = None) -> Verdict:
    """Measures a packing, a nest or a plan against a container. A violation is no exception."""
    return Verdict(_run(Call(Task.verify, locals()), keeps_best=False))


def load(container: Shape, packing: Saved, *, radius: Length | None = None,
         diameter: Length | None = None, part: Shape = None, gap: Length | None = None,
         margin: Length | None = None, periodic: str | bool | None = None,
         scale: float | None = None, solid: int | str | None = None, inside: bool = False,
         level: Length | None = None, around: Shape = None, unit: str | None = None,
         output: Paths | None = None, with_container: bool = False, step_unit: str | None = None,
         step_schema: str | None = None, cavities: bool = False, halves: bool = False,
         data_unit: str | None = None, threads: int | None = None, sheet: Any = None,
         remnant: Path | None = None) -> Packing | Nest | Plan:
    """A saved packing, nest or plan as a result. One that is not valid raises InputError."""
    return _result(Task.load, locals())


def info(container: Shape, *, solid: int | str | None = None, inside: bool = False,
         level: Length | None = None, around: Shape = None, unit: str | None = None,
         parts: bool = False, thickness: Length | None = None, material: str | None = None,
         turn: str | None = None, flip: bool = False) -> Info:
    """A shape's solids, one solid's volume, capacity and largest ball, or the flat `parts`."""
    call = Call(Task.info, locals())
    summary = call.survey()
    _raise_again(call, None)
    return Info(summary)


def _result(task: Task, arguments: Mapping[str, Any]) -> Packing | Nest | Plan:
    return _result_of(_run(Call(task, arguments), keeps_best=True))


def _result_of(kept: Kept) -> Packing | Nest | Plan:
    kinds: list[type[Packing | Nest | Plan]] = [Packing, Nest, Plan]
    return kinds[kept.result.kind()](kept)


def _run(call: Call, keeps_best: bool) -> Kept:
    try:
        kept = call.run()
    except OrbpackError:
        _raise_again(call, None)
        raise
    _raise_again(call, kept if keeps_best else None)
    return kept


def _raise_again(call: Call, best: Kept | None) -> None:
    """Passes on what stopped the call from Python's side, if anything did."""
    raised = call.raised()
    if isinstance(raised, KeyboardInterrupt):
        raise Interrupted(best and _result_of(best)) from None
    if raised is not None:
        raise raised from raised.__cause__
