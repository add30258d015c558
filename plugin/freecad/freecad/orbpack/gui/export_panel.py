"""The task panel that writes a packing, a nest or a cutting plan to a file."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCADGui
from PySide import QtGui

from .. import cut_jobs, jobs
from ..cut_settings import is_plan
from ..nest_settings import is_nest, settings_of
from .fields import Choice, Switch
from .waiting import finish_in_dialog
from .widgets import Message, Panel, Rows, task_box

_MODELS = [("STEP", "step"), ("BREP", "brep"), ("STL mesh", "stl"), ("3MF for printing", "3mf"),
           ("glTF scene", "glb")]
_FORMATS = [*_MODELS, ("SVG drawing sheet", "svg")]
_BALL_FORMATS = [("CSV centers", "csv"), ("JSON result", "json"), ("VTP for ParaView", "vtp"),
                 ("LAMMPS or LIGGGHTS data", "data")]
_NEST_FORMATS = [("DXF outlines in a plate", "dxf"), ("CSV placements", "csv")]
_REMNANT = "DXF of the remnant"
_PLAN_FORMATS = [("DXF for the machine", "dxf"), ("SVG at true size", "svg"),
                 ("HTML report", "html"), (_REMNANT, "dxf"), *_MODELS, ("CSV placements", "csv")]


class ExportPanel(Panel):
    def __init__(self, packing: Any) -> None:
        super().__init__(packing.Document)
        self._packing = packing
        self._of_balls = not is_nest(packing) and not is_plan(packing)
        self._format = Choice(_PLAN_FORMATS if is_plan(packing) else
                              _FORMATS + (_BALL_FORMATS if self._of_balls else _NEST_FORMATS))
        self._unit = Choice((unit, unit) for unit in ("mm", "cm", "m", "in"))
        self._data_unit = Choice((unit, unit) for unit in ("mm", "um", "cm", "m", "in"))
        self._schema = Choice((name.upper(), name) for name in ("ap214", "ap203", "ap242"))
        self._with_container = Switch(
            "Include the sheets" if is_plan(packing) else "Include the container")
        self._numbered = Switch("A file for each sheet")
        self._halves = Switch("Make each sphere of two halves")
        self._message = Message()

        self._rows = Rows()
        self._rows.add("format", "Format", self._format.widget)
        self._rows.add("unit", "Unit", self._unit.widget)
        self._rows.add("data_unit", "Unit", self._data_unit.widget)
        self._rows.add("schema", "Schema", self._schema.widget)
        self._rows.add("with_container", "", self._with_container.widget)
        self._rows.add("numbered", "", self._numbered.widget, "Their names end in -1, -2 and so on")
        self._rows.add("halves", "", self._halves.widget,
                       "For importers that drop a sphere made of one face")
        self.form = task_box(f"Export {packing.Label}", "export.svg")
        layout = QtGui.QVBoxLayout(self.form)
        layout.addWidget(self._rows.widget)
        layout.addWidget(self._message.widget)
        self._format.widget.currentIndexChanged.connect(self._show_what_applies)
        self._show_what_applies()

    def accept(self) -> bool:
        path = self._ask_for_path()
        if path is not None:
            with self._message.catching():
                finish_in_dialog(self._start(path), f"Writing {path.name}")
                FreeCADGui.getMainWindow().statusBar().showMessage(f"Wrote {path}")
                self.close()
        return False

    def _start(self, path: Path) -> jobs.Job[None]:
        if not is_plan(self._packing):
            return jobs.export(self._packing, path, self._options())
        if self._applies()["numbered"] and self._numbered.get():
            path = path.with_name(f"{path.stem}-%d{path.suffix}")
        return cut_jobs.export(self._packing, path, self._options(), self._is_remnant())

    def _is_remnant(self) -> bool:
        return bool(self._format.widget.currentText() == _REMNANT)

    def _applies(self) -> dict[str, bool]:
        extension = self._format.get()
        return {"unit": extension == "step", "schema": extension == "step",
                "data_unit": extension in ("csv", "vtp", "data") and self._of_balls,
                "with_container": extension in ("step", "brep", "stl", "3mf", "glb")
                and not (self._of_balls and settings_of(self._packing).hollow),
                "numbered": is_plan(self._packing) and extension not in ("html", "csv"),
                "halves": extension in ("step", "brep") and self._of_balls}

    def _show_what_applies(self, *_: object) -> None:
        for name, shown in self._applies().items():
            self._rows.show(name, shown)

    def _options(self) -> jobs.ExportOptions:
        applies = self._applies()
        return jobs.ExportOptions(
            with_container=applies["with_container"] and self._with_container.get(),
            halves=applies["halves"] and self._halves.get(),
            step_unit=self._unit.get() if applies["unit"] else None,
            step_schema=self._schema.get() if applies["schema"] else None,
            data_unit=self._data_unit.get() if applies["data_unit"] else None)

    def _ask_for_path(self) -> Path | None:
        extension = self._format.get()
        folder = Path(self.document.FileName).parent if self.document.FileName else Path.home()
        dialog = QtGui.QFileDialog(FreeCADGui.getMainWindow(), self.form.windowTitle(), str(folder),
                                   f"{self._format.widget.currentText()} (*.{extension})")
        dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
        dialog.setDefaultSuffix(extension)
        dialog.selectFile(f"{'Remnant' if self._is_remnant() else self._packing.Label}.{extension}")
        run = getattr(dialog, "exec", None) or dialog.exec_  # PySide 2 has only the second.
        try:
            while run():
                typed = Path(dialog.selectedFiles()[0])
                # Qt 5.15 adds no suffix under a folder with a dot in its name.
                path = typed if typed.suffix else typed.with_suffix(f".{extension}")
                if path == typed or not path.exists():
                    return path
                dialog.selectFile(str(path))  # Ask again, so that the dialog warns of replacing it.
            return None
        finally:
            dialog.deleteLater()
