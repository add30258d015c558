"""Turns a function's arguments into a request of the job layer, and runs it."""

import dataclasses
import json
import logging
from collections.abc import Callable, Mapping
from typing import Any

from . import _native, shapes
from .errors import InputError, in_keywords
from .values import encoded, is_path, rows, sizes_text

_log = logging.getLogger("orbpack")


@dataclasses.dataclass(frozen=True)
class Status:
    """How far a search has come, and its best result so far."""

    progress: float  #: From 0 to 1.
    seconds: float
    count: int  #: 0 until there is a result.
    radius: float  #: 0 for a nest, and for mixed sizes.
    density: float
    scale: float | None = None  #: For `stock`.
    length: float | None = None  #: For an order along an axis, or of the last sheet.
    sheets: int = 0  #: For `cut`.


#: Called about ten times a second, on the caller's thread. Return False to stop and keep the best.
Progress = Callable[[Status], bool | None]


@dataclasses.dataclass(frozen=True)
class Kept:
    """A result as the job layer holds it, with the shapes that it names and no file has."""

    result: _native.Result
    shapes: dict[str, _native.Shape]


def sentence(text: bytes) -> str:
    return in_keywords(text.decode(errors="replace"))


class Call:
    """One call of a verb. Its arguments are those of the public function, by name."""

    def __init__(self, task: _native.Task, arguments: Mapping[str, Any]):
        self._native = _native.Call(task, lambda text: _log.warning("notice: %s", sentence(text)),
                                    lambda text: _log.info("%s", sentence(text)))
        self._values = _native.settings(task)
        self._shapes: dict[str, _native.Shape] = {}
        self._progress: Progress | None = None
        self._sheets = 0
        given = {name: value for name, value in arguments.items() if value is not None}
        # Arrays need the unit, and a shape given now replaces one that a saved result kept.
        for name in sorted(given, key=lambda name: name not in ("unit", "start", "packing")):
            self._give(name, given[name])
        for name in arguments.keys() & {"container", "stock", "sheets", "packing"} - given.keys():
            raise InputError(f"the {name.removesuffix('s')} is None")

    def run(self) -> Kept:
        return Kept(self._native.run(self._shapes, self._follow), self._shapes)

    def survey(self) -> Any:
        return json.loads(self._native.survey(self._shapes))

    def write(self, kept: Kept) -> None:
        self._native.write(kept.result)
        if raised := self.raised():
            raise raised

    def raised(self) -> BaseException | None:
        """What a callback or a signal handler raised while the call ran."""
        return self._native.raised()

    def _follow(self, status: str) -> bool:
        answer = self._progress(Status(**json.loads(status))) if self._progress else None
        return answer is None or bool(answer)

    def _give(self, name: str, value: Any) -> None:
        if name in ("container", "stock"):
            self._native.set_container(self._name_of(value, name))
        elif name in ("start", "packing"):
            self._give_saved(value)
        elif name in ("sheets", "sheet"):
            self._give_sheets(value, first=name == "sheets")
        elif name == "tune":
            if not isinstance(value, Mapping):
                raise InputError("`tune` must be a dict of names and numbers")
            for constant, number in value.items():
                self._set(name, f"{constant}={number}")
        elif name == "parts" and name not in self._values:
            for number, part in enumerate(shapes.each_part(value), 1):
                self._give_part(part, f"part {number}")
        elif name == "progress":
            if not callable(value):
                raise InputError("`progress` must be a function that takes a Status")
            self._progress = value
        elif name == "around":
            for number, obstacle in enumerate(shapes.each_shape(value), 1):
                self._set(name, self._name_of(obstacle, f"obstacle {number}"))
        elif name == "output":
            for file in value if isinstance(value, (tuple, list)) else [value]:
                self._set(name, file)
        elif name == "part":
            self._set(name, self._name_of(value, name))
        elif name == "periodic" and isinstance(value, bool):
            self._set(name, "xyz" if value else "none")
        else:
            self._set(name, sizes_text(value) if name == "sizes" else value)

    def _set(self, keyword: str, value: Any) -> None:
        name = keyword.replace("_", "-")
        if self._values[name]:
            self._native.set(name, encoded(value))
        elif value not in (False, True):
            raise InputError(f"`{keyword}` must be True or False, and not {value!r}")
        elif value:
            self._native.set(name, b"")

    def _name_of(self, shape: shapes.Shape, role: str) -> bytes:
        """A path or a spec as it is, or the name under which a shape in memory is now held."""
        if is_path(shape):
            return encoded(shape)
        self._shapes[f"<{role}>"] = shapes.held(shape, self._native.unit())
        return encoded(f"<{role}>")

    def _counted(self, part: shapes.Part, role: str) -> bytes:
        count = b"" if part.quantity is None else b":" + encoded(part.quantity)
        return self._name_of(part.shape, role) + count

    def _give_sheets(self, sheets: Any, first: bool) -> None:
        """The first of a job's sheets stands where other verbs have their container."""
        texts = []
        for sheet in shapes.each_part(sheets):
            self._sheets += 1
            texts.append(self._counted(sheet, f"sheet {self._sheets}"))
        if first and not texts:
            raise InputError("there is no sheet")
        if first:
            self._native.set_container(texts.pop(0))
        for text in texts:
            self._set("sheet", text)

    def _give_part(self, part: shapes.Part, role: str) -> None:
        text = self._counted(part, role)
        label = "" if is_path(part.shape) else getattr(part.shape, "Label", role)
        turn = None if part.turn is None else str(part.turn)
        self._native.add_part(text, turn, encoded(part.name or label))

    def _give_saved(self, saved: Any) -> None:
        if is_path(saved):
            self._native.set_saved_file(encoded(saved))
        elif hasattr(saved, "_held"):
            kept = saved._held()
            self._native.set_result(kept.result)
            self._shapes.update(kept.shapes)
        else:
            balls = rows(saved, "the balls", widths=(3, 4))
            if (balls[:, 3:] <= 0).any():
                raise InputError("the balls' radii, in their fourth column, must be positive")
            self._native.set_balls(balls[:, :3].tobytes(), balls[:, 3:].tobytes())
