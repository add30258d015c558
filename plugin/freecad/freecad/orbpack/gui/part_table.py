"""The table in which a nest's parts get their quantities and their turning."""

from __future__ import annotations

import html
from typing import Any, Callable, Iterable

from PySide import QtCore, QtGui

from ..nest_settings import TURNS, PartRow
from ..settings import LARGEST_INTEGER
from .fields import Integer

_NAME, _QUANTITY, _TURN = range(3)
_FEWEST_ROWS, _MOST_ROWS = 2, 8  # That show without scrolling.
_TURN_TIP = ("free: any way\nquarter: the 24 turns of a cube\nz: about its own z axis\n"
             "z:90: by multiples of any angle that you type\nnone: as it was modeled")


class PartTable:
    """A field whose value is a tuple of PartRow. `selected` gives the objects selected now."""

    def __init__(self, offered: Iterable[Any], selected: Callable[[], list[Any]]) -> None:
        self._objects: list[Any] = []
        self._table = QtGui.QTableWidget(0, 3, objectName="part_table")
        self._table.setHorizontalHeaderLabels(["Part", "Quantity", "Turn"])
        self._table.verticalHeader().hide()
        self._table.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        self._table.setTabKeyNavigation(False)
        self._table.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.Stretch)

        add = QtGui.QPushButton("Add", objectName="add_part", toolTip="Add parts to the table")
        menu = QtGui.QMenu(add)
        menu.addAction("The selected objects").triggered.connect(lambda *_: self.add(selected()))
        menu.addSeparator()
        for obj in offered:
            action = menu.addAction(obj.Label.replace("&", "&&"))
            action.triggered.connect(lambda *_, obj=obj: self.add([obj]))
        add.setMenu(menu)
        remove = QtGui.QPushButton("Remove", toolTip="Remove the rows that are selected")
        remove.clicked.connect(lambda: self._remove_selected())

        self.widget = QtGui.QWidget()
        layout = QtGui.QGridLayout(self.widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._table, 0, 0, 1, 2)
        layout.addWidget(add, 1, 0)
        layout.addWidget(remove, 1, 1)

    def get(self) -> tuple[PartRow, ...]:
        cell = self._table.cellWidget
        return tuple(PartRow(obj, cell(row, _QUANTITY).value(), cell(row, _TURN).currentText())
                     for row, obj in enumerate(self._objects))

    def set(self, value: tuple[PartRow, ...]) -> None:
        self._objects = [row.obj for row in value]
        self._table.setRowCount(0)
        self._table.setRowCount(len(value))
        for number, row in enumerate(value):
            self._fill(number, row)
        shown = min(max(len(value), _FEWEST_ROWS), _MOST_ROWS)
        self._table.setFixedHeight(self._table.horizontalHeader().sizeHint().height()
                                   + shown * self._table.verticalHeader().defaultSectionSize()
                                   + 2 * self._table.frameWidth())

    def add(self, objects: list[Any]) -> None:
        self.set((*self.get(), *(PartRow(obj) for obj in objects if obj not in self._objects)))

    def _remove_selected(self) -> None:
        gone = {index.row() for index in self._table.selectedIndexes()}
        self.set(tuple(row for number, row in enumerate(self.get()) if number not in gone))

    def _fill(self, number: int, row: PartRow) -> None:
        name = QtGui.QTableWidgetItem(row.obj.Label)
        name.setToolTip(f"<qt>{html.escape(row.obj.Label)}</qt>")
        name.setFlags(QtCore.Qt.ItemIsEnabled | QtCore.Qt.ItemIsSelectable)
        self._table.setItem(number, _NAME, name)
        quantity = Integer(0, LARGEST_INTEGER, "Most")
        quantity.widget.setToolTip("How many to place; 0 for as many as fit")
        quantity.set(row.quantity)
        self._table.setCellWidget(number, _QUANTITY, quantity.widget)
        turn = QtGui.QComboBox(editable=True, toolTip=_TURN_TIP)
        turn.addItems(TURNS)
        turn.setCurrentText(row.turn)
        self._table.setCellWidget(number, _TURN, turn)
