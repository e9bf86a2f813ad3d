"""Results go to standard output, and everything else to standard error."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def tell(kind: str, *messages: str) -> None:
    for message in messages:
        print(f"{kind}: {_printable(message)}", file=sys.stderr, flush=True)


def print_paths(paths: Iterable[Path]) -> None:
    for path in paths:
        print(path, flush=True)


def print_table(heads: Sequence[str], rows: Iterable[Sequence[str]], numbers: bool = True) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, head in enumerate(heads):
        table.add_column(
            Text(_printable(head)),
            justify="right" if index and numbers else "left",
            overflow="fold",
        )
    for row in rows:
        table.add_row(*(Text(_printable(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else 120 if not numbers else 80).print(table, "")
