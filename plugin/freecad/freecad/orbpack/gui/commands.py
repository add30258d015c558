"""The workbench's commands. Users' toolbars and shortcuts store their names."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from .. import cut_jobs, jobs
from ..cut_settings import is_plan
from ..errors import OrbpackError
from ..nest_settings import is_nest
from ..result import is_result
from . import BED_ICON, CUT_ICON, LOGO, NEST_ICON, RESOURCES
from .cut_panel import CutPanel
from .export_panel import ExportPanel
from .figures import length_text
from .nest_panel import NestPanel
from .pack_panel import BedPanel, PackPanel
from .panels import edit
from .selection import selected_packing
from .waiting import finish_in_dialog
from .widgets import show_panel


@dataclass(frozen=True)
class _Command:
    text: str
    tip: str
    icon: str
    subject: Callable[[], Any]  # What the command acts on; None disables it.
    action: Callable[[Any], object]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.tip, "Pixmap": str(RESOURCES / self.icon)}

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and self.subject() is not None

    def Activated(self) -> None:
        self.action(self.subject())


def register_commands() -> list[str]:
    commands = {
        "Orbpack_Pack": _Command(
            "Pack spheres...", "Pack the selected solid densely with spheres, or edit a packing",
            LOGO, lambda: FreeCAD.ActiveDocument, _pack),
        "Orbpack_Fill": _Command(
            "Fill with a bed...", "Fill the selected solid with a random bed of one size or many",
            BED_ICON, lambda: FreeCAD.ActiveDocument, _fill),
        "Orbpack_Nest": _Command(
            "Nest parts...", "Nest parts in stock: select the stock first, and then the parts",
            NEST_ICON, lambda: FreeCAD.ActiveDocument, _nest),
        "Orbpack_Cut": _Command(
            "Cut from sheets...", "Lay the flat parts of bodies, sketches or files on sheets",
            CUT_ICON, lambda: FreeCAD.ActiveDocument, _cut),
        "Orbpack_Improve": _Command(
            "Improve", "Search on from the selected result for a better one",
            "improve.svg", selected_packing, _improve),
        "Orbpack_Verify": _Command(
            "Verify", "Check the selected result against all its settings",
            "verify.svg", selected_packing, _verify),
        "Orbpack_Export": _Command(
            "Export...", "Write the selected result as STEP, DXF or another file",
            "export.svg", selected_packing, lambda obj: show_panel(lambda: ExportPanel(obj))),
    }
    for name, command in commands.items():
        FreeCADGui.addCommand(name, command)
    return list(commands)


def _pack(document: Any) -> None:
    show_panel(lambda: PackPanel(document, _selected_result(_is_of_balls)))


def _fill(document: Any) -> None:
    show_panel(lambda: BedPanel(document, _selected_result(_is_of_balls)))


def _nest(document: Any) -> None:
    show_panel(lambda: NestPanel(document, _selected_result(is_nest)))


def _cut(document: Any) -> None:
    show_panel(lambda: CutPanel(document, _selected_result(is_plan)))


def _is_of_balls(result: Any) -> bool:
    return not is_nest(result) and not is_plan(result)


def _selected_result(is_wanted: Callable[[Any], bool]) -> Any:
    return next((obj for obj in FreeCADGui.Selection.getSelection()
                 if is_result(obj) and is_wanted(obj)), None)


def _improve(packing: Any) -> None:
    edit(packing).improve()


def _verify(packing: Any) -> None:
    box = QtGui.QMessageBox(QtGui.QMessageBox.Warning, f"Verify {packing.Label}", "",
                            QtGui.QMessageBox.Ok, FreeCADGui.getMainWindow())
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    try:
        verify = cut_jobs.verify if is_plan(packing) else jobs.verify
        verdict = finish_in_dialog(verify(packing), f"Verifying {packing.Label}")
    except OrbpackError as error:
        box.setText(str(error))
    else:
        if verdict.valid:
            box.setIcon(QtGui.QMessageBox.Information)
        lines = [verdict.message, ""]
        if verdict.least_gap is not None:
            lines.append(f"Least gap: {length_text(verdict.least_gap)}")
        if verdict.least_margin is not None:
            lines.append(f"Least margin: {length_text(verdict.least_margin)}")
        box.setText("\n\n".join(["\n".join(lines), *verdict.notices]))
    box.open()
