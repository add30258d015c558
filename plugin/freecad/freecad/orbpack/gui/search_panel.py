"""What the task panels that make or edit a packing, a nest and a cutting plan share."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from .. import jobs
from ..settings import SearchSettings
from .figures import FigureTable, packing_figures, progress_figures
from .preview import Preview
from .settings_form import SettingsForm
from .waiting import POLL_SECONDS, PROGRESS_STEPS
from .widgets import Message, Notices, Panel, task_box


class SearchPanel(Panel):
    """Results enter the document in one transaction, which OK commits and Cancel aborts."""

    TITLE: str
    VERB: str  # On the button that searches.
    ICON: str
    JOBS: Any  # The module that has its Request, search, search_on and update.

    def __init__(self, document: Any, packing: Any, fields: SettingsForm) -> None:
        super().__init__(document)
        self._packing = packing
        self._job: jobs.Job[jobs.Outcome] | None = None
        self._preview: Preview | None = None
        self._close_when_done = False
        self._in_transaction = False
        self._timer = QtCore.QTimer(interval=int(1000 * POLL_SECONDS))
        self._timer.timeout.connect(self._poll)

        self._fields = fields
        self._settings = fields.settings()
        self._pack = _button(self.VERB, "Search with these settings", self.pack)
        self._improve = _button("Improve", "Search on from the present result", self.improve)
        self._stop = _button("Stop", "End the search and keep the best so far", self._stop_search)
        self._bar = QtGui.QProgressBar(objectName="progress")
        self._message = Message()
        self._notices = Notices()
        self._figures = FigureTable()
        self.form = self._lay_out()

        self._show_state()
        if packing is not None:
            self._fields.lock_expressions(packing)

    def pack(self) -> None:
        self._start(self.JOBS.search)

    def improve(self) -> None:
        self._start(lambda request: self.JOBS.search_on(request, self._packing))

    def accept(self) -> bool:
        """FreeCAD's OK: searches first unless the result answers the fields."""
        if self._job is None:
            self._start(lambda request: self.JOBS.update(request, self._packing))
        self._close_when_done = self._job is not None
        if self._job is None and self._message.is_empty():
            if self._settings != self._settings_of(self._packing):
                self._keep(None)  # Such as a twin of the container: the centers serve as they are.
            self.close(keep=True)
        return False

    def close(self, keep: bool = False) -> None:
        self._stop_watching()
        if self._job is not None:
            self._job.child.close()
        if self._in_transaction:
            if keep:
                self.document.recompute()  # For what is built on the balls.
            FreeCAD.closeActiveTransaction(not keep)
        super().close()

    def _settings_of(self, packing: Any) -> SearchSettings:
        raise NotImplementedError

    def _apply(self, outcome: jobs.Outcome | None) -> Any:
        """Puts the settings and the outcome into the document, and returns their object."""
        raise NotImplementedError

    def _new_preview(self) -> Preview:
        raise NotImplementedError

    def _lay_out(self) -> Any:
        buttons = QtGui.QHBoxLayout()
        for button in (self._pack, self._improve, self._stop):
            buttons.addWidget(button)
        box = task_box(self.TITLE, self.ICON)
        layout = QtGui.QVBoxLayout(box)
        layout.addWidget(self._fields.widget)
        layout.addLayout(buttons)
        for widget in (self._bar, self._message.widget, self._notices.widget, self._figures.widget):
            layout.addWidget(widget)
        return box

    def _start(self, make_job: Callable[[Any], Any]) -> None:
        with self._message.catching():
            self._settings = self._fields.settings()
            self._settings.check(self._packing)
            self._job = make_job(self.JOBS.Request(self._settings))
        if self._job is not None:
            self._preview = self._new_preview()
            self._timer.start()
        self._show_state()

    def _stop_watching(self) -> None:
        self._timer.stop()
        if self._preview is not None:
            self._preview.close()
            self._preview = None

    def _stop_search(self) -> None:
        if self._job is not None:
            self._job.child.stop()
            self._stop.setEnabled(False)

    def _poll(self) -> None:
        assert self._job is not None and self._preview is not None
        if not self._job.child.finished():
            self._preview.update(self._job.child)
            self._show_progress()
            return
        self._stop_watching()
        job, self._job = self._job, None
        with self._message.catching():
            self._keep(job.finish())
        self._show_state()
        if self._close_when_done and self._message.is_empty():
            self.close(keep=True)
        self._close_when_done = False

    def _keep(self, outcome: jobs.Outcome | None) -> None:
        if not self._in_transaction:
            FreeCAD.setActiveTransaction(self.TITLE, True)
            self._in_transaction = True
        self._packing = self._apply(outcome)
        FreeCADGui.Selection.clearSelection()  # The highlight would tint the balls.

    def _show_state(self) -> None:
        running = self._job is not None
        self._fields.widget.setEnabled(not running)
        self._pack.setEnabled(not running)
        self._improve.setEnabled(not running and self._packing is not None
                                 and self._settings_of(self._packing).can_improve)
        self._stop.setEnabled(running)
        self._bar.setVisible(running)
        self._notices.show([] if running or self._packing is None else self._packing.Notices)
        if running:
            self._show_progress()
        else:
            self._figures.show(packing_figures(self._packing))

    def _show_progress(self) -> None:
        assert self._job is not None
        progress = self._job.child.progress()
        self._bar.setMaximum(PROGRESS_STEPS if progress.fraction else 0)
        self._bar.setValue(int(progress.fraction * PROGRESS_STEPS))
        self._bar.setFormat(f"%p %, {progress.seconds:.0f} s")
        self._figures.show(progress_figures(progress))


def _button(text: str, tip: str, action: Callable[[], None]) -> Any:
    button = QtGui.QPushButton(text, objectName=text.lower(), toolTip=tip)
    button.setMinimumWidth(1)  # At their usual width, three would not fit the dock.
    button.clicked.connect(lambda: action())
    return button
