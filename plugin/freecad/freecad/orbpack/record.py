"""The hidden state of a packing object: what was asked, and what the command answered."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from typing import Any

from .errors import OrbpackError

# Raise this when the record or the object's properties change meaning, and convert in `of`.
VERSION = 1
# FreeCAD saves lengths and geometry to about 15 digits, and integrals over faces lose a few more.
_SAVING_ERROR = 1e-10
# Another FreeCAD builds the same model anew to within OpenCASCADE's precision.
_REBUILDING_ERROR = 1e-7


@dataclass(frozen=True)
class Record:
    question: dict[str, Any]  # All that the places depend on.
    answer: dict[str, Any]  # The command's result less the centers and radii: properties.
    cavities: bool = False  # Whether the Shape is the hollowed container.
    improvements: int = 0

    @staticmethod
    def of(packing: Any) -> Record | None:
        """None until the object has a result."""
        if not packing.Record:
            return None
        stored = json.loads(packing.Record)
        if stored.pop("version") > VERSION:
            raise OrbpackError(f"{packing.Label} was made by a newer orbpack add-on. Update yours.")
        return Record(**stored)

    @staticmethod
    def needed(packing: Any) -> Record:
        record = Record.of(packing)
        if record is None:
            raise OrbpackError(f"{packing.Label} has no result yet. Recompute it first.")
        return record

    def write_to(self, packing: Any) -> None:
        packing.Record = json.dumps({"version": VERSION, **asdict(self)}, separators=(",", ":"))

    def answers(self, question: dict[str, Any]) -> bool:
        return _same(self.question, question, _SAVING_ERROR)

    def nearly_answers(self, question: dict[str, Any]) -> bool:
        """Whether only the container differs, and by no more than rebuilding it explains."""
        container = self.question["container"]
        return (self.answers({**question, "container": container})
                and same_figures(container, question["container"]))


def same_figures(old: Any, new: Any) -> bool:
    """Whether two fingerprints are of one geometry, saved or rebuilt."""
    return _same(old, new, _REBUILDING_ERROR)


def _same(old: Any, new: Any, error: float, size: float = 1) -> bool:
    """Equality of JSON values, but for rounding. A list's numbers are judged by its largest."""
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(_same(old[key], new[key], error) for key in old)
    if isinstance(old, list) and isinstance(new, list):
        size = max((abs(item) for item in old if isinstance(item, float)), default=0)
        return len(old) == len(new) and all(_same(a, b, error, size) for a, b in zip(old, new))
    if isinstance(old, float) and isinstance(new, float):
        return abs(old - new) <= error * max(size, abs(old))
    return bool(old == new)
