"""The ready specs and tables that ship with the package."""

from __future__ import annotations

from pathlib import Path

from bevelcad.errors import SpecError, nearest
from bevelcad.files import shipped


def templates() -> dict[str, Path]:
    return {
        path.stem: path
        for path in sorted(shipped("templates").iterdir())
        if path.suffix in (".toml", ".csv")
    }


def find_template(name: str) -> Path:
    known = templates()
    stem = name.lower().removesuffix(".toml").removesuffix(".csv")
    if stem not in known:
        guess = nearest(stem, known)
        advice = f" Did you mean {guess!r}?" if guess else ""
        raise SpecError(f"no template is called {name!r}.{advice} There are: {', '.join(known)}")
    return known[stem]


def summary(path: Path) -> str:
    """A template's first line says what it is."""
    return path.read_text(encoding="utf-8").partition("\n")[0].strip("#, ")
