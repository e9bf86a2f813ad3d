"""A table file as rows of cells, whichever program saved it."""

from __future__ import annotations

import csv
import datetime
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from bevelcad.errors import SpecError
from bevelcad.spec.text import read_bytes, read_text

MOST_ROWS = 20_000
MOST_COLUMNS = 500
# The header lies within these.
HEAD_ROWS = 50
_LARGEST_UNPACKED = 200_000_000
# Title lines and empty rows come on top of the rows that count.
_MOST_LINES = 3 * MOST_ROWS


@dataclass(frozen=True)
class Unreadable:
    """A spreadsheet cell that no longer holds what was typed."""

    shown: str
    reason: str


@dataclass(frozen=True)
class Cells:
    """One way of reading the file: a sheet of a workbook, or text split at one delimiter.

    Only the one that holds the gears is read past its `head`, and so only that meets the limits.
    """

    name: str
    head: list[list[Any]]
    read_rows: Callable[[], list[list[Any]]]


def _unreadable(path: Path, reason: str) -> SpecError:
    return SpecError(f"cannot read {path}: {reason}", cause="unreadable file")


def _limited(path: Path, rows: Iterator[list[Any]]) -> list[list[Any]]:
    kept: list[list[Any]] = []
    for index, row in enumerate(rows):
        while row and (row[-1] is None or row[-1] == "" and len(row) > MOST_COLUMNS):
            row.pop()
        if row and (index >= _MOST_LINES or len(row) > MOST_COLUMNS):
            raise SpecError(
                f"{path} is past the limit of {MOST_ROWS} rows and {MOST_COLUMNS} columns",
                cause="limit",
            )
        if index < _MOST_LINES:
            kept.append(row)
    return kept


def _workbook_cell(cell: Any, formula: Any) -> Any:
    value = cell.value
    if value is None and formula.data_type == "f":
        return Unreadable(
            str(formula.value), "the formula has no stored result; open and save the workbook"
        )
    if cell.data_type == "e":
        return Unreadable(str(value), "the cell holds a spreadsheet error")
    if isinstance(value, (datetime.date, datetime.time, datetime.timedelta)):
        shown = str(value).removesuffix(" 00:00:00")
        return Unreadable(
            shown, "the spreadsheet took it for a date; format the cell as text and type it again"
        )
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        # A number format may carry the unit, or the zeros of a part number.
        if unit := re.fullmatch(r'[#0.,?/ \\]+" ?(mm|in|inch|cm)"', cell.number_format):
            return f"{value!r} {unit[1]}"
        if re.fullmatch("00+", cell.number_format) and value == int(value):
            return str(int(value)).zfill(len(cell.number_format))
    return value


@contextmanager
def _reading_workbook(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except SpecError:
        raise
    except Exception as error:
        # The reader has no error class of its own for a damaged file.
        raise _unreadable(
            path, f"it is not a sound XLSX workbook ({error}). Save it as XLSX or CSV"
        ) from None


def _sheet_rows(sheet: Any, formulas: Any, **bounds: int) -> Iterator[list[Any]]:
    from openpyxl.cell.read_only import EMPTY_CELL

    for values, sources in zip(
        sheet.iter_rows(**bounds), formulas.iter_rows(**bounds), strict=True
    ):
        # A fill in a far column pads its row with thousands of empty cells.
        filled = [
            index
            for index, cell in enumerate(sources)
            if cell is not EMPTY_CELL and cell.value is not None
        ]
        width = filled[-1] + 1 if filled else 0
        yield list(map(_workbook_cell, values[:width], sources[:width]))


def _sheet(path: Path, sheet: Any, formulas: Any) -> Cells:
    # Some programs state a wrong size.
    sheet.reset_dimensions()
    formulas.reset_dimensions()
    head = list(_sheet_rows(sheet, formulas, max_row=HEAD_ROWS))

    def read_rows() -> list[list[Any]]:
        with _reading_workbook(path):
            body = _sheet_rows(sheet, formulas, min_row=len(head) + 1, max_col=MOST_COLUMNS + 1)
            return _limited(path, itertools.chain(map(list, head), body))

    return Cells(sheet.title, head, read_rows)


def _workbook(path: Path, content: bytes) -> list[Cells]:
    import openpyxl

    with _reading_workbook(path):
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > _LARGEST_UNPACKED
        ):
            raise SpecError(
                f"{path} unpacks to more than the limit of {_LARGEST_UNPACKED // 10**6} MB",
                cause="limit",
            )
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(content), True, data_only=stored).worksheets
            for stored in (True, False)
        )
        return [
            _sheet(path, *both)
            for both in zip(values, formulas, strict=True)
            if both[0].sheet_state == "visible"
        ]


def _delimited(path: Path, text: str) -> list[Cells]:
    hint = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    found = []
    problem = ""
    for delimiter in hint[1] if hint else ",;\t|":
        reader = csv.reader(
            io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t"
        )
        try:
            rows = list(reader)
            found.append(Cells(delimiter, rows[:HEAD_ROWS], partial(_limited, path, iter(rows))))
        except csv.Error as error:
            problem = f"line {reader.line_num}: {error}"
    if not found:
        raise _unreadable(path, problem)
    return found


def read_cells(path: Path, encoding: str | None) -> tuple[list[Cells], bool, str | None]:
    """Each way of reading the file, whether it is a workbook, and any warning."""
    content = read_bytes(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise _unreadable(
            path, "it is an old or password-protected workbook. Save it as XLSX or CSV"
        )
    if content.startswith(b"PK\x03\x04"):
        if encoding:
            raise SpecError(f"encoding = {encoding!r}: a workbook states its own; leave it out")
        return _workbook(path, content), True, None
    text, warning = read_text(path, encoding)
    return _delimited(path, text), False, warning
