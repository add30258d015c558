"""What the task panels of a packing and a nest share: a container, which a click chooses."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from .. import jobs
from ..geometry import geometry_of
from ..nest_settings import settings_of
from ..packing import apply
from ..settings import CommonSettings
from .preview import Preview, ball_preview
from .search_panel import SearchPanel
from .selection import picks
from .settings_form import ContainerForm


class ContainerPanel(SearchPanel):
    JOBS = jobs
    FORM: type[ContainerForm]

    def __init__(self, document: Any, packing: Any = None) -> None:
        settings = settings_of(packing) if packing else self._settings_from_selection()
        super().__init__(document, packing, self.FORM(document, settings))
        if packing is None:
            FreeCADGui.Selection.addObserver(self)
            self._check_container()

    def addSelection(self, *_: object) -> None:
        """FreeCAD calls this. Until there is a result, a click on a solid chooses it."""
        chosen = picks()
        if self._packing is None and self._job is None and len(chosen) == 1:
            self._fields.set("container", chosen[0].obj)
            self._fields.set("solid", chosen[0].solid)
            self._check_container()

    def close(self, keep: bool = False) -> None:
        FreeCADGui.Selection.removeObserver(self)
        super().close(keep)

    def _settings_from_selection(self) -> CommonSettings:
        raise NotImplementedError

    def _settings_of(self, packing: Any) -> CommonSettings:
        return settings_of(packing)

    def _apply(self, outcome: jobs.Outcome | None) -> Any:
        return apply(self._packing, self._settings, outcome)

    def _new_preview(self) -> Preview:
        return ball_preview(self._settings.container, self._packing)

    def _check_container(self) -> None:
        with self._message.catching():
            geometry_of(self._fields.settings().container)
