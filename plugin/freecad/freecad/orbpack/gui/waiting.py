"""Waits for a job outside the pack panel, as a recompute must, with the window alive."""

from __future__ import annotations

from contextlib import closing
from typing import Any, Callable, TypeVar

import FreeCADGui
from PySide import QtCore, QtGui

from ..child import Child
from ..cut_settings import is_plan
from ..jobs import Job
from .figures import progress_figures

T = TypeVar("T")

POLL_SECONDS = 0.05
PROGRESS_STEPS = 1000
_QUIET_SECONDS = 0.4  # A dialog for a shorter wait would only flash.


def finish_in_dialog(job: Job[T], title: str) -> T:
    """Shows the progress in a modal dialog, whose Stop button keeps the best so far."""
    return job.finish(lambda child: _wait(child, title))


def finish_search(job: Job[T], packing: Any) -> T:
    """The same, with the best so far in the view."""
    # Not at the top: they load Coin's bindings as FreeCAD starts.
    from .plan_preview import plan_preview
    from .preview import ball_preview
    if is_plan(packing):
        title, preview = f"Laying out {packing.Label}", plan_preview(packing.Document, packing, [])
    else:
        title = f"Packing {packing.Container.Label}"
        preview = ball_preview(packing.Container, packing)
    with closing(preview):
        return job.finish(lambda child: _wait(child, title, preview.update))


def _wait(child: Child, title: str, watch: Callable[[Child], None] = lambda child: None) -> None:
    if child.finished(_QUIET_SECONDS):
        return
    dialog = QtGui.QProgressDialog("", "Stop", 0, 0, FreeCADGui.getMainWindow())
    dialog.setWindowTitle("orbpack")
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.setAutoReset(False)
    label = QtGui.QLabel(title, textFormat=QtCore.Qt.PlainText)
    dialog.setLabel(label)
    # The dialog stays up until the command has ended, so that nothing edits the document.
    dialog.canceled.disconnect()
    dialog.canceled.connect(child.stop)
    try:
        while not child.finished(POLL_SECONDS):
            watch(child)
            progress = child.progress()
            figures = [f"{name}: {text}" for name, text in progress_figures(progress).items()]
            label.setText("\n".join([title, *figures]))
            dialog.setMaximum(PROGRESS_STEPS if progress.fraction else 0)
            dialog.setValue(int(progress.fraction * PROGRESS_STEPS))
            dialog.show()
            QtGui.QApplication.processEvents()
    finally:
        dialog.hide()
        dialog.deleteLater()
