"""What the functions return. Lengths are millimetres, in the container's own coordinates."""

import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from .call import Call, Kept, sentence
from .errors import InputError, in_keywords
from .values import Path, Paths


class Result:
    """What a Packing, a Nest and a Plan share. All are certified, with read-only arrays."""

    def __init__(self, kept: Kept):
        self._kept: Kept | None = kept
        #: The result's JSON, less its arrays.
        self.summary: dict[str, Any] = json.loads(kept.result.summary_json())
        self.count: int = self.summary["count"]
        #: The share of the container's volume that is taken, or of the sheets' area.
        self.density: float = self.summary["density"]
        #: For an order along an axis: how much of the container it takes.
        self.length: float | None = self.summary.get("length")
        #: What was mended, assumed or ignored.
        self.notices = _notices(self.summary)
        #: What the search tried: each one's "name", "runs", "seconds", "improved" and "outcome".
        self.stages: list[dict[str, Any]] = json.loads(kept.result.trace_json())["stages"]
        self._text = sentence(kept.result.summary_text()).rstrip()

    def write(self, path: Paths, *, with_container: bool = False, cavities: bool = False,
              halves: bool = False, step_unit: str | None = None, step_schema: str | None = None,
              data_unit: str | None = None, remnant: Path | None = None) -> None:
        """Writes a file, or each of a list, in the format of its extension."""
        options = {name: value for name, value in locals().items() if name not in ("self", "path")}
        files = path or ([] if remnant else "")
        Call(_native.Task.write, {"output": files, **options}).write(self._held())

    def _held(self) -> Kept:
        if self._kept is None:
            raise InputError("a result that was pickled or copied has only its figures and "
                             "arrays; write it as JSON first, and `load` that")
        return self._kept

    def __len__(self) -> int:
        return self.count

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<orbpack.{type(self).__name__} of {self.count}, density {self.density:.4f}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_kept": None}


class Packing(Result):
    """Balls, from `pack`, `stock` or `fill`."""

    def __init__(self, kept: Kept):
        super().__init__(kept)
        centers, radii = kept.result.arrays()
        self.centers: NDArray[np.float64] = np.frombuffer(centers).reshape(-1, 3)
        #: One for each center.
        self.radii: NDArray[np.float64] = np.frombuffer(radii)
        #: None if the sizes are mixed.
        self.radius: float | None = _real(self.summary.get("radius"))
        #: From `stock`: by how much the container was enlarged.
        self.scale: float | None = _real(self.summary.get("scale"))


class _Placed(Result):
    def __init__(self, kept: Kept):
        super().__init__(kept)
        matrices, kinds = kept.result.arrays()[:2]
        #: Of the shape (n, 4, 4). Each takes a part's own coordinates to those of its stock.
        self.matrices: NDArray[np.float64] = np.frombuffer(matrices).reshape(-1, 4, 4)
        #: For each matrix, the index of its part in `parts`.
        self.kinds: NDArray[np.int64] = np.frombuffer(kinds, dtype=np.int64)
        #: Each kind's "name", "file", "quantity" and how many were "placed", among others.
        self.parts: list[dict[str, Any]] = self.summary["parts"]


class Nest(_Placed):
    """Parts, from `nest`."""


class Plan(_Placed):
    """Flat parts on sheets, from `cut`. Its `length` is that of the last sheet."""

    def __init__(self, kept: Kept):
        super().__init__(kept)
        #: Each sheet that is cut: its "name", "thickness", "size", "count" and "length".
        self.sheets: list[dict[str, Any]] = self.summary["stocks"]
        #: For each matrix, the index of its sheet in `sheets`.
        self.sheet_of: NDArray[np.int64] = np.frombuffer(kept.result.arrays()[2], dtype=np.int64)


class Verdict:
    """What `verify` found. It is true if the result is valid."""

    def __init__(self, kept: Kept):
        #: The JSON of the command's `verify`, with a list for each type of violation.
        self.summary: dict[str, Any] = json.loads(kept.result.verdict_json())
        self.valid: bool = self.summary["valid"]
        self.message: str = self.summary["message"]
        self.notices = _notices(self.summary)
        self._text = sentence(kept.result.verdict_text()).rstrip()

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<orbpack.Verdict: {self.message}>"


class Info:
    """What `info` found. Of several solids with none chosen, there is only the list."""

    def __init__(self, summary: dict[str, Any]):
        #: The JSON of the command's `info`.
        self.summary = summary
        #: Each one's "number", "name", "kind", "volume", "min" and "max".
        self.solids: list[dict[str, Any]] = summary.get("solids", [])
        #: In their place: each flat part's "name", "thickness", "size", "quantity" and "loops".
        self.parts: list[dict[str, Any]] = summary.get("parts", [])
        self.volume: float | None = _real(summary.get("container", {}).get("volume"))
        #: Of the largest ball that fits.
        self.largest_radius: float | None = _real(summary.get("largest_ball", {}).get("radius"))
        #: The volume that it holds, if it looks like a vessel.
        self.capacity: float | None = _real(summary.get("capacity"))
        self.notices = _notices(summary)

    def __repr__(self) -> str:
        solids = ", ".join(f"{it['kind']} of {it['volume']:.6g} mm³" for it in self.solids)
        return f"<orbpack.Info: {solids or ', '.join(it['name'] for it in self.parts)}>"


def _notices(summary: dict[str, Any]) -> list[str]:
    return [in_keywords(notice) for notice in summary["notices"]]


def _real(number: float | None) -> float | None:
    """JSON gives a whole number as an int."""
    return None if number is None else float(number)
