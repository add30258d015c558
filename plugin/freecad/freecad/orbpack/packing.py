"""The parametric packing and nest. Documents store this module's and these classes' names."""

from __future__ import annotations

from typing import Any

from . import appearance, jobs, stock
from .frames import add_beside, placement_in, placement_onto, same_matrix
from .hooks import HOOKS
from .nest_settings import NestSettings, PartRow, is_nest, rows_of, settings_of, write_columns
from .properties import add_properties, show_what_applies
from .record import Record
from .result import Result, mark_done, store, watch_meshes
from .settings import CommonSettings, Settings


class Packing(Result):
    """The proxy of a Part::FeaturePython whose Shape is the balls in its Container."""

    def execute(self, packing: Any) -> None:
        """Searches only if the centers no longer answer the settings. A failure keeps them."""
        _follow_container(packing)
        request = jobs.Request(settings_of(packing))
        job = jobs.update(request, packing)
        if job is not None:
            _store(packing, HOOKS.finish_search(job, packing))

    def mustExecute(self, packing: Any) -> bool:
        """Moving an App::Part around a shape touches neither it nor the packing."""
        return _is_out_of_place(packing) or _obstacles_moved(packing)

    def onChanged(self, packing: Any, name: str) -> None:
        if name in ("Container", "NestedPart", "Parts", "Obstacles"):
            watch_meshes()
        if "Restore" in packing.State:
            return
        if name in ("Goal", "NestedPart", "Sizes", "UseLevel"):
            show_what_applies(packing)
        elif name == "Container" and not packing.Document.Transacting:
            stock.follow_container(packing)

    def onDocumentRestored(self, packing: Any) -> None:
        if not is_nest(packing) and "Sizes" not in packing.PropertiesList:
            untouched = "Touched" not in packing.State
            add_properties(packing, Settings)
            show_what_applies(packing)
            if untouched:
                packing.purgeTouched()
        # A document that freecadcmd saved comes with no view providers, and all hidden.
        if appearance.attach(packing) and packing.Container is not None:
            appearance.reveal(packing, None, stock.link_of(packing))


class Nest(Packing):
    """The proxy of a Part::FeaturePython whose Shape is copies of its Parts in its Container."""

    _rows_before: tuple[PartRow, ...] = ()

    def onBeforeChange(self, nest: Any, name: str) -> None:
        if name == "Parts" and "Restore" not in nest.State:
            self._rows_before = rows_of(nest)

    def onChanged(self, nest: Any, name: str) -> None:
        """Each part keeps its quantity and its turn when another is deleted or added."""
        super().onChanged(nest, name)
        if name == "Parts" and "Restore" not in nest.State and not nest.Document.Transacting:
            before, self._rows_before = {row.obj: row for row in self._rows_before}, ()
            write_columns(nest, tuple(before.get(obj, PartRow(obj)) for obj in nest.Parts))


def apply(packing: Any, settings: CommonSettings, outcome: jobs.Outcome | None) -> Any:
    """Puts settings and any new outcome into the object, or into a new one for None; returns it."""
    before = None
    if packing is None:
        packing = _create(settings.container, isinstance(settings, NestSettings))
    else:
        before = settings_of(packing)
    settings.write_to(packing)
    _follow_container(packing)
    if outcome is not None:
        _store(packing, outcome)
    appearance.reveal(packing, before, None if is_nest(packing) else stock.update_link(packing))
    mark_done(packing)
    return packing


def _create(container: Any, nest: bool) -> Any:
    packing = container.Document.addObject("Part::FeaturePython", "Nest" if nest else "Packing")
    add_properties(packing, NestSettings if nest else Settings)
    packing.Proxy = Nest() if nest else Packing()
    add_beside(packing, container)
    appearance.attach(packing)
    return packing


def _is_out_of_place(packing: Any) -> bool:
    if not hasattr(packing.Container, "Placement"):
        return False
    wanted = placement_onto(packing, packing.Container)
    return not same_matrix(wanted.toMatrix(), packing.Placement.toMatrix())


def _obstacles_moved(packing: Any) -> bool:
    shapes = [packing.Container, *getattr(packing, "Obstacles", ())]
    record = Record.of(packing) if len(shapes) > 1 else None
    if record is None or not all(hasattr(obj, "Placement") for obj in shapes):
        return False
    places = [list(placement_in(shapes[0], obj).toMatrix().A) for obj in shapes[1:]]
    return not record.answers({**record.question, "places": places})


def _follow_container(packing: Any) -> None:
    if _is_out_of_place(packing):
        packing.Placement = placement_onto(packing, packing.Container)
        if not is_nest(packing):
            stock.place(packing)


def _store(packing: Any, outcome: jobs.Outcome) -> None:
    store(packing, outcome)
    if not is_nest(packing):
        packing.Centers = outcome.centers
        packing.Radii = outcome.radii
        stock.place(packing)
