"""What became of each row: `manifest.csv` for people, and a journal from which a later run carries
on.
"""

from __future__ import annotations

import csv
import hashlib
import io
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bevelcad.files import write_whole

MANIFEST = "manifest.csv"
# Takes its place while a spreadsheet holds that open.
SPARE_MANIFEST = "manifest.new.csv"
_JOURNAL = ".bevelcad-journal.jsonl"
_FIRST_COLUMNS = ("row", "name", "status", "message", "warnings", "files")


@dataclass(frozen=True)
class RowResult:
    """What became of one row of a batch.

    `status` is built, skipped (up to date), refused (bad input), failed, or pending (the run was
    stopped).

    >>> from bevelcad import run_batch
    >>> _ = Path("gears.csv").write_text("name,teeth,module\\nsmall,12/24,1\\n")
    >>> [(row.name, row.status) for row in run_batch("gears.csv", "out", "none")]
    [('small', 'built')]
    """

    row: int
    name: str
    status: str
    message: str = ""
    warnings: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    dimensions: dict[str, Any] = field(default_factory=dict)
    # The row's cells in columns that are no spec key.
    carried: dict[str, str] = field(default_factory=dict)


def _as_text(value: Any) -> str:
    """A spreadsheet takes what follows an apostrophe as text."""
    if isinstance(value, float):
        return f"{value:.7g}"
    text = "" if value is None else str(value).replace("\0", "")
    is_formula = re.match(r"\s*[-=+@＝＋－＠]|[\t\r]", text) and not re.fullmatch(
        r"[-+]?\d+([.,]\d+)?", text
    )
    return f"'{text}" if is_formula else text


def write_manifest(results: Sequence[RowResult], path: Path) -> None:
    dimensions = list(dict.fromkeys(name for result in results for name in result.dimensions))
    carried = list(dict.fromkeys(name for result in results for name in result.carried))
    taken = {*_FIRST_COLUMNS, *dimensions}
    lines: list[list[Any]] = [
        [
            *_FIRST_COLUMNS,
            *dimensions,
            *(f"table.{n}" if n.lower() in taken else n for n in carried),
        ]
    ]
    for result in results:
        lists = " | ".join(result.warnings), " | ".join(path.name for path in result.files)
        first = [result.row, result.name, result.status, result.message, *lists]
        lines.append(
            [*first, *map(result.dimensions.get, dimensions), *map(result.carried.get, carried)]
        )
    text = io.StringIO()
    # Quoted throughout, so that no part of a cell stands alone where the list separator is a
    # semicolon.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([map(_as_text, line) for line in lines])
    # Without the byte-order mark, Excel misreads accents.
    write_whole(path, text.getvalue().encode("utf-8-sig", "replace"))


def is_manifest(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            words = re.findall(rb"[a-z]+", file.read(100))
    except PermissionError:
        # Another program holds it, and so it cannot be overwritten either.
        return True
    return words[:3] == [name.encode() for name in _FIRST_COLUMNS[:3]]


def digest(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


class Journal:
    """One line for each finished row, added as it finishes, so that a kill loses nothing that was
    done.
    """

    def __init__(self, directory: Path) -> None:
        self._path = directory / _JOURNAL
        self._entries = dict[str, Any]()
        for line in self._path.read_bytes().splitlines() if self._path.exists() else ():
            try:
                entry = json.loads(line)
                self._entries[entry["name"]] = {
                    key: entry[key] for key in ("name", "fingerprint", "made")
                }
            except (ValueError, KeyError, TypeError):
                continue
        write_whole(self._path, self._lines(self._entries.values()))

    @staticmethod
    def _lines(entries: Iterable[Any]) -> bytes:
        return "".join(json.dumps(entry) + "\n" for entry in entries).encode()

    def whole(self, name: str, fingerprint: str) -> dict[str, Any] | None:
        """What was made of this very row, if its files are still as they were written."""
        entry = self._entries.get(name)
        if not entry or entry["fingerprint"] != fingerprint:
            return None
        is_whole = all(
            digest(self._path.parent / file) == known
            for file, known in entry["made"]["files"].items()
        )
        return entry["made"] if is_whole else None

    def add(self, name: str, fingerprint: str, made: dict[str, Any]) -> None:
        with self._path.open("ab") as file:
            file.write(self._lines([{"name": name, "fingerprint": fingerprint, "made": made}]))
