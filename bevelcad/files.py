"""Files that appear whole or not at all, under names that are safe everywhere."""

from __future__ import annotations

import os
import re
import unicodedata
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bevelcad.errors import SpecError

PARTIAL_PATTERN = ".bevelcad-*.part"
_LONGEST_STEM_BYTES = 160
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def file_stem(name: str) -> str:
    """`name` as one path component that Linux, macOS and Windows all accept. Letters of any script
    stay.
    """
    text = unicodedata.normalize("NFC", name)
    text = "".join(
        "_" if c in '<>:"/\\|?*' or unicodedata.category(c)[0] == "C" else c for c in text
    )
    # A leading dot hides a file, a dash makes it a flag, and the others make it a spreadsheet
    # formula.
    text = re.sub(r"^[.\-=+@\s]+", "_", text)
    text = text.encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore").rstrip(". ")
    return f"_{text}" if not text or _DEVICE.match(text) else text


def collision_key(name: str) -> str:
    """Equal for two names whose files would overwrite each other on some file system."""
    return unicodedata.normalize("NFKC", file_stem(name)).casefold()


class Staging:
    """Hands out temporary paths, each beside the file that it will become."""

    def __init__(self) -> None:
        self.moves: dict[Path, Path] = {}

    def path_for(self, final: Path) -> Path:
        final.parent.mkdir(parents=True, exist_ok=True)
        if final.is_dir():
            raise IsADirectoryError(21, "Is a directory", str(final))
        self.moves[final] = final.with_name(PARTIAL_PATTERN.replace("*", uuid.uuid4().hex))
        self.moves[final].touch()
        return self.moves[final]


@contextmanager
def staged() -> Iterator[Staging]:
    """Files written through the result take their final names together, if nothing failed."""
    staging = Staging()
    try:
        yield staging
        for final, partial in staging.moves.items():
            os.replace(partial, final)
    finally:
        for partial in staging.moves.values():
            partial.unlink(missing_ok=True)


def write_whole(path: Path, content: bytes) -> Path:
    with staged() as staging:
        staging.path_for(path).write_bytes(content)
    return path


def format_of(path: Path, name: str, allowed: tuple[str, ...]) -> str:
    if (format := path.suffix.lower().lstrip(".")) not in allowed:
        raise SpecError(
            f"{name} = {str(path)!r}: the file's name must end in .{' or .'.join(allowed)}", name
        )
    return format


def shipped(name: str) -> Path:
    """A file or folder that lies beside the package in a checkout, and inside it once installed."""
    package = Path(__file__).resolve().parent
    inside = package / "shipped" / name
    return inside if inside.exists() else package.parent / name
