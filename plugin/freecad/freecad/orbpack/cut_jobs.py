"""What the add-on asks of the command for a cutting plan. Its functions are like those of jobs."""

from __future__ import annotations

import hashlib
import json
import os
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, TypeVar

import FreeCAD

from .child import Child
from .cut_settings import MOST, UNITS, Changes, CutSettings, Sheet, files_in, objects_in
from .design import Piece, pieces_of
from .errors import OrbpackError
from .geometry import geometry_of, read_shape
from .hooks import HOOKS
from .jobs import ExportOptions, Job, Outcome, Verdict
from .nest_files import one_line, table_text
from .record import Record, same_figures
from .size_table import EXTENSIONS

T = TypeVar("T")


@dataclass(frozen=True)
class Listing:
    """The flat parts of a design."""

    parts: list[dict[str, Any]]  # As the command lists them, but each "file" is a key of _Call.
    notices: list[str]


class Request:
    """Settings, with the geometry that they name as it is at this moment."""

    _last: tuple[Any, Listing] | None = None  # The panel lists the parts, and then cuts them.

    def __init__(self, settings: CutSettings) -> None:
        if not settings.sources:
            raise OrbpackError("Add what to cut: bodies, an assembly, sketches or files.")
        self.settings = settings
        self.files = self._paths(settings.sources)
        self.remnant_files = self._paths(settings.sheets)
        pieces, self._surfaces = pieces_of(objects_in(settings.sources))
        self.parts = {f"part{number}": piece for number, piece in enumerate(pieces, 1)}
        self.remnants = {f"remnant{number}": Piece(geometry_of(obj, "Edge"), [])
                         for number, obj in enumerate(objects_in(settings.sheets), 1)}
        self._design = {
            "parts": [piece.geometry.fingerprint() for piece in self.parts.values()],
            "files": list(map(_digest, self.files)), "unit": settings.unit, "turn": settings.turn,
            "flip": settings.flip}

    def question(self, in_tables: Iterable[str]) -> dict[str, Any]:
        """All that the plan depends on, which includes the files that its tables name."""
        settings = self.settings
        return {**self._design, "verb": "cut", "options": settings.search_options(),
                "changes": settings.changes._asdict(), "paths": self.files + self.remnant_files,
                "read": {file: _digest(file) for file in in_tables},
                "sheets": list(map(_spec, settings.whole_sheets)),
                "remnants": [*(piece.geometry.fingerprint() for piece in self.remnants.values()),
                             *map(_digest, self.remnant_files)]}

    def listing(self) -> Listing:
        """Waits for the command, unless it has just been asked the same."""
        names = [(piece.geometry.label, piece.names) for piece in self.parts.values()]
        asked = self._design, self.files, names, self._surfaces
        tables = [file for file in self.files if file.lower().endswith(EXTENSIONS)]
        if Request._last is None or Request._last[0] != asked or tables:  # They may name files.
            others = [*self.parts, *(file for file in self.files if file not in tables)]
            groups = [[table] for table in tables] + ([others] if others else [])
            answers = [HOOKS.finish(_Call(self).start_listing(group), "Finding the flat parts")
                       for group in groups]
            Request._last = asked, self._named(answers)
        return Request._last[1]

    def _paths(self, items: tuple[Any, ...]) -> list[str]:
        """A relative path starts from the document's folder."""
        folder = Path(self.settings.document.FileName).parent
        return [os.path.abspath(folder / Path(file).expanduser()) for file in files_in(items)]

    def _named(self, answers: list[dict[str, Any]]) -> Listing:
        parts: dict[str, dict[str, Any]] = {}
        for part in (part for answer in answers for part in answer["parts"]):
            stem = self._name_of(part)
            names = (f"{stem} ({number})" if number > 1 else stem for number in count(1))
            name = next(name for name in names if name not in parts)
            parts[name] = {**part, "name": name}
        left_out = {"flat": [self._name_of(it) for answer in answers for it in answer["left_out"]],
                    "solid": self._surfaces}
        return Listing(list(parts.values()),
                       [f"Left out as not {lack}: {', '.join(dict.fromkeys(labels))}."
                        for lack, labels in left_out.items() if labels])

    def _name_of(self, solid: dict[str, Any]) -> str:
        names = self.parts[solid["file"]].names if solid["file"] in self.parts else []
        number = solid.get("solid", 1)
        return one_line(names[number - 1] if names else solid["name"] or f"Solid {number}")


def cells_of(part: dict[str, Any], changes: Changes) -> dict[str, str]:
    """What a listed part has in the columns that the user may change."""
    name, thickness = part["name"], part["thickness"]
    return {"quantity": changes.quantity.get(name, str(part["quantity"] or MOST)),
            "turn": changes.turn.get(name, part["turn"]),
            "thickness": repr(float(thickness)) if thickness else changes.thickness.get(name, "")}


def search(request: Request) -> Job[Outcome]:
    return _search(request, None)


def search_on(request: Request, plan: Any) -> Job[Outcome]:
    """Goes on from the present plan, with a seed that it has not tried yet."""
    return _search(request, Record.needed(plan))


def update(request: Request, plan: Any) -> Job[Outcome] | None:
    """Searches unless the plan, which may be None, answers the request."""
    record = None if plan is None else Record.of(plan)
    return None if record and _is_current(record, request) else search(request)


def verify(plan: Any) -> Job[Verdict]:
    record, call = Record.needed(plan), _Call(Request(CutSettings.of(plan)))
    clearances = {"gap": plan.Gap.Value, "margin": plan.Margin.Value}
    return call.start("verify", call.saved(record), clearances, Verdict.of)


def export(plan: Any, path: Path, options: ExportOptions, remnant: bool = False) -> Job[None]:
    """Writes the plan, or else its remnant, in the sheets' coordinates."""
    if path.suffix.lower() == ".json":
        raise OrbpackError("A plan's JSON names the files of its parts, and these may have none. "
                           "Write CSV for the placements.")
    record, request = Record.needed(plan), Request(CutSettings.of(plan))
    if not _is_current(record, request):
        raise OrbpackError(f"The design or the settings of {plan.Label} have changed. "
                           "Mark it to recompute, or open it and press OK.")
    call = _Call(request)
    flags = options.by_name()
    flags["remnant" if remnant else "output"] = os.path.abspath(path)
    return call.start("export", call.saved(record), flags, lambda _: None)


def _is_current(record: Record, request: Request) -> bool:
    return same_figures(record.question, request.question(record.question["read"]))


def _search(request: Request, start: Record | None) -> Job[Outcome]:
    settings, listing = request.settings, request.listing()
    order, notices = _order(listing, settings)
    improvements = 0 if start is None else start.improvements + 1
    files = {part["file"] for part in order} - {*request.parts, *request.files}
    question = request.question(files)
    call = _Call(request)
    shape_file = str(call.child.folder / "shape.brep")

    def read(answer: dict[str, Any]) -> Outcome:
        import Part  # Not at the top: FreeCAD imports every add-on as it starts.
        *copies, sheets = read_shape(shape_file).SubShapes
        by_sheet: list[list[Any]] = [[] for _ in answer["stocks"]]
        for placed, copy in zip(answer["placements"], copies):
            by_sheet[placed["stock"] - 1].append(copy)
        shape = Part.makeCompound([Part.makeCompound(parts) for parts in by_sheet])
        for notice in notices:
            FreeCAD.Console.PrintWarning(f"orbpack: {notice}\n")
        answer = call.portable({**answer, "notices": notices + answer["notices"]})
        return Outcome(Record(question, answer, False, improvements), [], [], shape, sheets)

    options = {**settings.search_options(), "seed": settings.seed + improvements,
               "output": shape_file, "with-container": True, "progress": "json",
               "preview": call.child.preview_file if FreeCAD.GuiUp else None,
               "start": None if start is None else call.saved(start)}
    return call.start("cut", call.table(order), options, read)


def _order(listing: Listing, settings: CutSettings) -> tuple[list[dict[str, Any]], list[str]]:
    """The rows of the command's table of parts, and what to tell of them."""
    rows = [dict(cells_of(part, settings.changes), file=part["file"], solid=part.get("solid", 1),
                 name=part["name"], flip="yes" if part["flip"] else "no",
                 unit=_unit_name(part.get("file_unit"))) for part in listing.parts]
    names = {row["name"] for row in rows}
    strays = sorted({name for column in settings.changes for name in column} - names)
    notices = [f"No part is named '{name}', so what was set for it is ignored." for name in strays]
    rows = [row for row in rows if row["quantity"] != "0"]
    if not rows:
        raise OrbpackError("Every part has a quantity of 0.")
    return rows, listing.notices + notices


def _unit_name(millimetres: float | None) -> str:
    return next((name for name in UNITS[1:] if millimetres is not None
                 and same_figures(FreeCAD.Units.Quantity(f"1 {name}").Value, float(millimetres))),
                "")


def _spec(sheet: Sheet) -> str:
    sides = sheet[:3] if sheet.thickness else sheet[:2]
    supply = f":{sheet.copies}" if sheet.copies else ""
    return f"sheet:{','.join(f'{side:.12g}' for side in sides)}{supply}"


def _digest(file: str) -> str:
    try:
        return hashlib.sha256(Path(file).read_bytes()).hexdigest()
    except OSError as error:
        raise OrbpackError(f"{file} cannot be read: {error.strerror}.") from error


class _Call:
    """Writes a request's files. Beyond the call, each of them goes by its key in the request."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self.child = Child("preview.json")
        self._paths: dict[str, str] = {}
        for key, (geometry, _) in {**request.parts, **request.remnants}.items():
            path = self.child.input_file(key, geometry.label, geometry.extension)
            geometry.write(path, FreeCAD.Placement())
            self._paths[key] = str(path)

    def table(self, rows: list[dict[str, Any]]) -> str:
        cells = (row.values() for row in _renamed(rows, self._paths))
        return self.child.write_text("parts.csv", table_text(list(rows[0]), cells))

    def saved(self, record: Record) -> str:
        return self.child.write_text("plan.json", json.dumps(_with(record.answer, self._paths)))

    def portable(self, answer: dict[str, Any]) -> dict[str, Any]:
        return _with(answer, {path: key for key, path in self._paths.items()})

    def start_listing(self, keys: list[str]) -> Job[dict[str, Any]]:
        settings = self._request.settings
        unit = None if settings.unit == UNITS[0] else settings.unit
        options = {"parts": True, "turn": settings.turn, "flip": settings.flip}
        if keys[0].lower().endswith(EXTENSIONS):  # A table that lists files cannot be in another.
            self.child.start(["info", keys[0]], [*options.items(), ("unit", unit)])
        else:
            rows = [{"file": key, "unit": None if key in self._paths else unit} for key in keys]
            self.child.start(["info", self.table(rows)], options.items())
        return Job(self.child, self.portable, quiet=True)  # The search tells the same.

    def start(self, verb: str, operand: str, options: Mapping[str, object],
              read: Callable[[dict[str, Any]], T]) -> Job[T]:
        request = self._request
        if not request.settings.sheets:
            self.child.close()
            raise OrbpackError("Add a sheet or a remnant to cut from.")
        first, *others = [*map(_spec, request.settings.whole_sheets),
                          *(self._paths[key] for key in request.remnants), *request.remnant_files]
        self.child.start([verb, first, operand],
                         [*options.items(), *(("sheet", sheet) for sheet in others)])
        return Job(self.child, read)


def _renamed(items: list[dict[str, Any]], files: dict[str, str]) -> list[dict[str, Any]]:
    return [{**item, "file": files.get(item["file"], item["file"])} for item in items]


def _with(answer: dict[str, Any], files: dict[str, str]) -> dict[str, Any]:
    """The answer with other names for its files, and without the outlines: they are read anew."""
    lists = {name: _renamed(answer[name], files)
             for name in answer.keys() & {"parts", "supply", "left_out"}}
    lists["parts"] = [{name: part[name] for name in part.keys() - {"loops", "pockets", "marks"}}
                      for part in lists["parts"]]
    return {**answer, **lists}
