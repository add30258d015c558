"""A result's figures as the user reads them, in the user's units."""

from __future__ import annotations

from typing import Any

import FreeCAD
from PySide import QtCore, QtGui

from ..child import Progress
from ..cut_settings import is_plan
from ..nest_settings import is_nest
from ..record import Record
from ..settings import Goal, Settings
from .widgets import Rows

_DIGITS = 6  # Searches differ in the fourth or fifth digit; FreeCAD shows two decimals.
_NOISE = 1e-9  # Millimetres. Balls that touch are apart by rounding only.
_LABELS = ["Sheets", "Count", "Placed", "Length", "Yield", "Cut length", "Diameter",
           "Mean diameter", "Density", "Porosity", "Contacts", "Height", "Stock scale",
           "Stock size", "Part fill", "Used", "Wasted", "Least gap", "Least margin"]


def length_text(*millimetres: float) -> str:
    """Several lengths are joined as dimensions are."""
    return _quantity_text(FreeCAD.Units.Length, [round(mm / _NOISE) * _NOISE for mm in millimetres])


def _quantity_text(unit: Any, values: list[float]) -> str:
    _, factor, name = FreeCAD.Units.Quantity(max(values) or 1, unit).getUserPreferred()
    numbers = " × ".join(_number_text(value / factor) for value in values)
    return f"{numbers} {name}".replace("^3", "³")


def _number_text(value: float) -> str:
    return str(QtCore.QLocale().toString(float(value), "g", _DIGITS))


def _percent_text(fraction: float) -> str:
    return f"{QtCore.QLocale().toString(100.0 * fraction, 'f', 2)} %"


def progress_figures(progress: Progress) -> dict[str, str]:
    if not progress.count:
        return {}
    figures = {"Count": str(progress.count)}
    if progress.radius:
        figures["Diameter"] = length_text(2 * progress.radius)
    if progress.length is not None:
        figures["Length"] = length_text(progress.length)
    if progress.sheets is not None:
        figures["Sheets"] = str(progress.sheets)
    figures["Density" if progress.sheets is None else "Yield"] = _percent_text(progress.density)
    if progress.scale is not None:
        figures["Stock scale"] = _number_text(progress.scale)
    return figures


def _ball_figures(packing: Any, answer: dict[str, Any]) -> dict[str, str]:
    settings = Settings.of(packing)
    figures = {"Diameter": length_text(packing.Diameter.Value)}
    if "sizes" in answer:
        sizes = answer["sizes"]
        figures["Diameter"] = f"{length_text(sizes['least'])} to {figures['Diameter']}"
        figures["Mean diameter"] = length_text(sizes["mean"])
    if "porosity" in answer:
        figures["Porosity"] = _percent_text(answer["porosity"])
        figures["Contacts"] = QtCore.QLocale().toString(float(answer["mean_contacts"]), "f", 2)
    if "height" in answer:
        figures["Height"] = length_text(answer["height"])
    if settings.goal is Goal.SMALLEST_STOCK:
        figures["Stock scale"] = _number_text(packing.StockScale)
        figures["Stock size"] = length_text(*packing.StockSize)
    if settings.shapes:
        figures["Part fill"] = _percent_text(packing.PartFill)
    return figures


def _plan_figures(answer: dict[str, Any]) -> dict[str, str]:
    groups = answer["thicknesses"]
    sheets = [f"{it['sheets']} of {length_text(it['thickness'])}" if it["thickness"]
              else str(it["sheets"]) for it in groups]
    return {"Sheets": "\n".join(sheets), "Count": str(answer["count"]),
            "Length": "\n".join(length_text(it["length"]) for it in groups),
            "Yield": _percent_text(answer["density"]),
            "Cut length": length_text(answer["cut_length"])}


def packing_figures(packing: Any) -> dict[str, str]:
    record = None if packing is None else Record.of(packing)
    if record is None:
        return {}
    answer = record.answer
    if is_plan(packing):
        return _plan_figures(answer)
    figures = progress_figures(Progress(count=packing.Count, density=packing.Density))
    if not is_nest(packing):
        figures.update(_ball_figures(packing, answer))
    elif "length" not in answer:
        figures["Placed"] = "\n".join(f"{it['placed']} × {it['name']}" for it in answer["parts"])
    if "length" in answer:
        figures["Length"] = f"{length_text(answer['length'])} along {answer['along']}"
    figures["Used"] = _quantity_text(FreeCAD.Units.Volume, [packing.UsedVolume.Value])
    figures["Wasted"] = _quantity_text(FreeCAD.Units.Volume, [packing.WastedVolume.Value])
    if packing.Count > 1:
        figures["Least gap"] = length_text(packing.LeastGap.Value)
    if answer["yield"]["least_margin"] is not None:
        figures["Least margin"] = length_text(packing.LeastMargin.Value)
    return figures


class FigureTable:
    def __init__(self) -> None:
        self._rows = Rows()
        self.widget = self._rows.widget
        self._values = {label: QtGui.QLabel(wordWrap=True) for label in _LABELS}
        for label, value in self._values.items():
            value.setTextFormat(QtCore.Qt.PlainText)  # Labels of parts are not markup.
            value.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
            self._rows.add(label, label, value)

    def show(self, figures: dict[str, str]) -> None:
        for label, value in self._values.items():
            value.setText(figures.get(label, ""))
            self._rows.show(label, label in figures)
