"""Fields that are tables: a row for each item of the value."""

from __future__ import annotations

import html
from contextlib import suppress
from typing import Any, Callable, Generic, Iterable, TypeVar

from PySide import QtCore, QtGui

from ..errors import OrbpackError
from .fields import Field

T = TypeVar("T")
_MOST_ROWS = 8  # That show without scrolling.


class Table:
    """Rows of text and fields. The last cell of a short row takes the rest of it."""

    def __init__(self, name: str, headings: list[str], fewest_rows: int) -> None:
        self._fewest_rows = fewest_rows
        self.widget = QtGui.QTableWidget(0, len(headings), objectName=name)
        self.widget.setHorizontalHeaderLabels(headings)
        self.widget.verticalHeader().hide()
        self.widget.verticalHeader().setDefaultSectionSize(QtGui.QComboBox().sizeHint().height())
        self.widget.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        self.widget.setTabKeyNavigation(False)
        self.widget.setWordWrap(False)
        self.widget.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.Stretch)
        self.rows: list[list[Any]] = []

    def fit(self, column: int, text: str) -> None:
        """Makes the column as wide as the text, and leaves the rest to the others."""
        self.widget.horizontalHeader().setSectionResizeMode(column, QtGui.QHeaderView.Fixed)
        self.widget.setColumnWidth(column, self.widget.fontMetrics().horizontalAdvance(text))

    def show(self, rows: list[list[str | Field]]) -> None:
        table, self.rows = self.widget, rows
        table.clearSpans()
        table.setRowCount(0)
        table.setRowCount(len(rows))
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    table.setItem(number, column, _text_item(cell))
                else:
                    table.setCellWidget(number, column, cell.widget)
            if len(row) < table.columnCount():
                table.setSpan(number, len(row) - 1, 1, table.columnCount() - len(row) + 1)
        shown = min(max(len(rows), self._fewest_rows), _MOST_ROWS)
        table.setFixedHeight(table.horizontalHeader().sizeHint().height() + 2 * table.frameWidth()
                             + shown * table.verticalHeader().defaultSectionSize())


class ListTable(Generic[T]):
    """A field whose value is a tuple, with buttons that add and remove its items."""

    def __init__(self, noun: str, headings: list[str], fewest_rows: int) -> None:
        self.on_change: Callable[[], None] = lambda: None
        self._items: tuple[T, ...] = ()
        self._table = Table(f"{noun}_table", headings, fewest_rows)
        add = QtGui.QPushButton("Add", objectName=f"add_{noun}", toolTip="Add rows to the table")
        self._menu = QtGui.QMenu(add)
        add.setMenu(self._menu)
        remove = QtGui.QPushButton("Remove", objectName=f"remove_{noun}",
                                   toolTip="Remove the rows that are selected")
        remove.clicked.connect(lambda: self._remove_selected())

        self.widget = QtGui.QWidget()
        layout = QtGui.QGridLayout(self.widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._table.widget, 0, 0, 1, 2)
        layout.addWidget(add, 1, 0)
        layout.addWidget(remove, 1, 1)

    def get(self) -> tuple[T, ...]:
        return tuple(map(self._edited, self._items, self._table.rows))

    def set(self, value: tuple[T, ...]) -> None:
        self._items = value
        self._table.show([self._cells(item) for item in value])

    def offer(self, text: str, items: Callable[[], Iterable[T]]) -> None:
        """Puts an entry into the menu of Add."""
        action = self._menu.addAction(text.replace("&", "&&"))
        action.triggered.connect(lambda *_: self.add(items()))

    def add(self, items: Iterable[T]) -> None:
        self._change(lambda now: [*now, *(item for item in items if not self._has(item))])

    def _remove_selected(self) -> None:
        gone = {index.row() for index in self._table.widget.selectedIndexes()}
        self._change(lambda now: [item for number, item in enumerate(now) if number not in gone])

    def _change(self, changed: Callable[[list[T]], list[T]]) -> None:
        now = list(self._items)
        for number, cells in enumerate(self._table.rows):
            with suppress(OrbpackError):  # A row with a slip of the keys goes back to what it was.
                now[number] = self._edited(now[number], cells)
        self.set(tuple(changed(now)))
        self.on_change()

    def _has(self, item: T) -> bool:
        return item in self._items

    def _cells(self, item: T) -> list[str | Field]:
        raise NotImplementedError

    def _edited(self, item: T, cells: list[Any]) -> T:
        """The item as its cells now have it."""
        return item


def holding(field: Field, value: Any) -> Field:
    field.set(value)
    return field


def _text_item(text: str) -> Any:
    item = QtGui.QTableWidgetItem(text)
    item.setToolTip(f"<qt>{html.escape(text)}</qt>")
    item.setFlags(QtCore.Qt.ItemIsEnabled | QtCore.Qt.ItemIsSelectable)
    return item
