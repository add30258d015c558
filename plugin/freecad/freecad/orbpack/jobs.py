"""What the add-on asks of the orbpack command: each job's files, arguments and outcome."""

from __future__ import annotations

import json
import os
from contextlib import closing
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Callable, Generic, Mapping, TypeVar

import FreeCAD

from .child import Child, sentence
from .errors import OrbpackError
from .frames import global_placement, placement_in
from .geometry import Geometry, block_above, geometry_of, read_shape
from .nest_files import part_table, saved_nest
from .nest_settings import NestSettings, is_nest, settings_of
from .record import Record
from .settings import CommonSettings
from .size_table import MISSING, SizeTable

T = TypeVar("T")
_NO_TURN = 1e-12  # Radians. What is turned by less still lies along its axes.


@dataclass(frozen=True)
class Job(Generic[T]):
    """A started command, and how to read its outcome."""

    child: Child
    read: Callable[[dict[str, Any]], T]
    quiet: bool = False  # Keeps its notices from the report view.

    def finish(self, wait: Callable[[Child], object] = lambda child: child.finished(None)) -> T:
        """Waits for the outcome, and leaves no process or file behind."""
        with closing(self.child):
            wait(self.child)
            answer = self.child.answer()
            for notice in [] if self.quiet else answer["notices"]:
                FreeCAD.Console.PrintWarning(f"orbpack: {notice}\n")
            return self.read(answer)


@dataclass(frozen=True)
class Outcome:
    """A certified packing or nest in its container's coordinates, or a cutting plan."""

    record: Record
    centers: list[Any]  # Empty for parts, whose placements are in the record.
    radii: list[float]  # Empty unless the balls are of mixed sizes.
    shape: Any
    sheets: Any = None  # The shape of a plan's sheets.


@dataclass(frozen=True)
class Verdict:
    """A packing measured against its container as that is now. Lengths are in millimetres."""

    valid: bool
    message: str
    least_gap: float | None  # None for a single ball.
    least_margin: float | None  # None in a box that is periodic along every axis.
    notices: tuple[str, ...] = ()

    @staticmethod
    def of(answer: dict[str, Any]) -> Verdict:
        return Verdict(answer["valid"], sentence(answer["message"]), answer["least_gap"],
                       answer["least_margin"], tuple(answer["notices"]))


@dataclass(frozen=True)
class ExportOptions:
    """Each field is the command's option of that name."""

    with_container: bool = False
    halves: bool = False
    step_unit: str | None = None
    step_schema: str | None = None
    data_unit: str | None = None

    def by_name(self) -> dict[str, object]:
        return {name.replace("_", "-"): value for name, value in asdict(self).items()}


class Request:
    """Settings, with the geometry that they name as it is at this moment."""

    def __init__(self, settings: CommonSettings) -> None:
        self.settings = settings
        self.container = geometry_of(settings.container)
        self.parts = [geometry_of(obj) for obj in settings.shapes]
        # Each with its placement in the container's own coordinates.
        self.obstacles = [(geometry_of(obj), placement_in(settings.container, obj))
                          for obj in settings.around]

    @cached_property
    def size_table(self) -> SizeTable | None:
        sizes = str(self.settings.search_options().get("sizes", ""))
        return SizeTable.named_by(sizes, self.settings.container.Document.FileName)

    def question(self) -> dict[str, Any]:
        question: dict[str, Any] = {
            "verb": self.settings.verb, "options": self.settings.search_options(),
            "container": self.container.fingerprint()}
        parts = [part.fingerprint() for part in self.parts]
        if isinstance(self.settings, NestSettings):
            question["parts"] = parts
            question["order"] = [[row.quantity, row.turn] for row in self.settings.parts]
        else:
            question["part"] = parts[0] if parts else None
        if self.size_table is not None:
            question["table"] = self.size_table.fingerprint()
        if self.obstacles:
            question["obstacles"] = [geometry.fingerprint() for geometry, _ in self.obstacles]
            question["places"] = [list(place.toMatrix().A) for _, place in self.obstacles]
        return question


def search(request: Request) -> Job[Outcome]:
    return _Call(request).start_search(request.settings.search_options(), improvements=0)


def search_on(request: Request, packing: Any) -> Job[Outcome]:
    """Goes on from the present result, with a seed that it has not tried yet."""
    if not request.settings.can_improve:
        raise OrbpackError("A random bed cannot be improved. Another seed gives another bed.")
    record = Record.needed(packing)
    call = _Call(request)
    improvements = record.improvements + 1
    options = {**request.settings.search_options(), "start": call.saved(packing),
               "seed": request.settings.seed + improvements}
    return call.start_search(options, improvements)


def update(request: Request, packing: Any) -> Job[Outcome] | None:
    """The least work that makes the packing, which may be None, answer the request."""
    record = None if packing is None else Record.of(packing)
    question, cavities = request.question(), request.settings.hollow
    if record is not None and question.get("table") == MISSING:
        question["table"] = record.question.get("table")  # A document may travel without it.
    if record is None or not record.nearly_answers(question):
        return search(request)
    if record.answers(question):
        if record.cavities == cavities:
            return None
    elif not _verify(request, packing).finish().valid:
        return search(request)
    call = _Call(request)
    reshaped = replace(record, question=question, cavities=cavities)
    centers, radii = ([], []) if is_nest(packing) else (packing.Centers, packing.Radii)
    return call.start(["export", call.saved(packing)], call.model_options(call.shape_file),
                      lambda _: Outcome(reshaped, centers, radii, read_shape(call.shape_file)))


def export(packing: Any, path: Path, options: ExportOptions) -> Job[None]:
    """Writes the packing where it stands in the document; a drawing, along the container's axes."""
    suffix = path.suffix.lower()
    if suffix == ".json" and is_nest(packing):
        raise OrbpackError("A nest's JSON names the files of its parts, and these have none. "
                           "Write CSV for the placements.")
    placement = None if suffix in (".svg", ".dxf") else global_placement(packing)
    if placement is not None and "periodic" in Record.needed(packing).answer:
        if not all(_keeps(placement, axis) for axis in "xyz"):
            placement = None
            FreeCAD.Console.PrintWarning("orbpack: A periodic bed must lie along the axes, so it "
                                         "is written in its container's own coordinates.\n")
    call = _Call(Request(settings_of(packing)), placement)
    flags = {**call.model_options(os.path.abspath(path)), **options.by_name()}
    return call.start(["export", call.saved(packing)], flags, lambda _: None)


def verify(packing: Any) -> Job[Verdict]:
    return _verify(Request(settings_of(packing)), packing)


def _verify(request: Request, packing: Any) -> Job[Verdict]:
    call = _Call(request)
    return call.start(["verify", call.saved(packing)], call.clearances(), Verdict.of)


def _keeps(placement: Any, axis: str) -> bool:
    """Whether the placement leaves this axis pointing as it did."""
    direction = FreeCAD.Vector(*(float(axis == name) for name in "xyz"))
    return bool(placement.Rotation.multVec(direction).isEqual(direction, _NO_TURN))


class _Call:
    """Writes a request's files, all moved by one placement, and spells the command line."""

    def __init__(self, request: Request, placement: Any = None) -> None:
        self._request = request
        self._placement = placement or FreeCAD.Placement()
        self._child = Child()
        self.shape_file = str(self._child.folder / "shape.brep")

    def saved(self, packing: Any) -> str:
        """A result file of the packing's centers or the nest's placements."""
        settings = self._request.settings
        if isinstance(settings, NestSettings):
            result = saved_nest(Record.needed(packing), settings.parts, self._part_files,
                                [part.fingerprint() for part in self._request.parts],
                                self._placement)
        else:
            result = self._saved_packing(packing)
        return self._child.write_text("packing.json", json.dumps(result))

    def _saved_packing(self, packing: Any) -> dict[str, Any]:
        move = self._placement.multVec
        result = dict(Record.needed(packing).answer)
        result["centers"] = [list(move(center)) for center in packing.Centers]
        result.pop("container", None)  # Its options are given anew, as the settings now are.
        if packing.Radii:
            result["radii"] = packing.Radii
        # A length or a height would be measured along the wrong axis.
        if "along" in result and not _keeps(self._placement, result["along"]):
            del result["along"]
        if result.get("settled") and not _keeps(self._placement, "z"):
            del result["settled"]
        if "pivot" in result:
            result["pivot"] = list(move(FreeCAD.Vector(*result["pivot"])))
        return result

    def clearances(self) -> dict[str, object]:
        settings = self._request.settings
        return {"gap": settings.gap, "margin": settings.margin}

    def model_options(self, output: str) -> dict[str, object]:
        settings = self._request.settings
        one_part = self._request.parts and not isinstance(settings, NestSettings)
        return {**self.clearances(), "output": output, "cavities": settings.hollow,
                "part": self._write("part", self._request.parts[0]) if one_part else None}

    def start_search(self, options: Mapping[str, object], improvements: int) -> Job[Outcome]:
        settings, question = self._request.settings, self._request.question()

        def read(answer: dict[str, Any]) -> Outcome:
            centers = [FreeCAD.Vector(*center) for center in answer.pop("centers", ())]
            radii = answer.pop("radii", [])
            record = Record(question, answer, settings.hollow, improvements)
            return Outcome(record, centers, radii, read_shape(self.shape_file))

        options = {**self.model_options(self.shape_file), **options, "progress": "json"}
        words = [settings.verb]
        if isinstance(settings, NestSettings):
            table = part_table(settings.parts, self._part_files)
            words.append(self._child.write_text("parts.csv", table))
        elif FreeCAD.GuiUp:
            options["preview"] = self._child.preview_file
        sizes = self._request.size_table
        if sizes is not None:
            options["sizes"] = path = self._child.input_file("sizes", sizes.path.name, "")
            sizes.write(path)
        return self.start(words, options, read)

    def start(self, words: list[str], options: Mapping[str, object],
              read: Callable[[dict[str, Any]], T]) -> Job[T]:
        """The container goes after the first word."""
        verb, *operands = words
        shaping, obstacles = self._shaping()
        pairs = [*{**options, **shaping}.items(), *(("around", file) for file in obstacles)]
        container = self._write("container", self._request.container)
        self._child.start([verb, container, *operands], pairs)
        return Job(self._child, read)

    def _shaping(self) -> tuple[dict[str, object], list[str]]:
        """The container's options, and the files of the obstacles."""
        settings, obstacles = self._request.settings, list(self._request.obstacles)
        options: dict[str, object] = dict(settings.container_options())
        if settings.use_level:
            if _keeps(self._placement, "z"):
                options["level"] = settings.level + self._placement.Base.z
            else:  # The command's level is always across z.
                options["level"] = None
                block = block_above(settings.level, self._request.container)
                obstacles.append((block, FreeCAD.Placement()))
        return options, [self._write(f"obstacle{number}", geometry, place)
                         for number, (geometry, place) in enumerate(obstacles, 1)]

    @cached_property
    def _part_files(self) -> list[str]:
        """A nest's parts stay in their own coordinates, and its placements take the move."""
        return [self._write(f"part{number}", part, None)
                for number, part in enumerate(self._request.parts, 1)]

    def _write(self, role: str, geometry: Geometry, place: Any = FreeCAD.Placement()) -> str:
        path = self._child.input_file(role, geometry.label, geometry.extension)
        moved = FreeCAD.Placement() if place is None else self._placement.multiply(place)
        geometry.write(path, moved)
        return str(path)
