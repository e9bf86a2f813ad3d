"""Files that appear whole or not at all, under names that are safe everywhere."""

from __future__ import annotations

import os
import re
import shutil
import sys
import unicodedata
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from bevelcad.errors import SpecError

PARTIAL_PATTERN = ".bevelcad-*.part"
_LONGEST_STEM_BYTES = 160
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def _storable(character: str) -> str:
    """Where file names are not Unicode: the letter without its accent, or else its number."""
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", character) if not unicodedata.combining(c)
    )
    for text in (character, plain):
        with suppress(UnicodeError):
            text.encode(sys.getfilesystemencoding())
            return text
    return f"u{ord(character):04x}"


def file_stem(name: str) -> str:
    """`name` as one path component that Linux, macOS and Windows all accept. Letters of any script
    stay.
    """
    text = "".join(map(_storable, unicodedata.normalize("NFC", name)))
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
        self.moves[final] = _spare_name(final)
        self.moves[final].touch()
        return self.moves[final]


def _spare_name(final: Path) -> Path:
    return final.with_name(PARTIAL_PATTERN.replace("*", uuid.uuid4().hex))


def _keep(final: Path, copy: Path) -> None:
    """A second name for a file, so that it never leaves its place until its successor is there."""
    try:
        os.link(final, copy)
    except OSError:
        shutil.copy2(final, copy)


def _replace_together(moves: Mapping[Path, Path]) -> None:
    """If one cannot take its place, those before it are taken back."""
    earlier = {final: _spare_name(final) for final in list(moves)[:-1] if final.exists()}
    replaced = []
    try:
        for final, copy in earlier.items():
            _keep(final, copy)
        for final, partial in moves.items():
            os.replace(partial, final)
            replaced.append(final)
    except BaseException as error:
        for done in replaced if len(replaced) < len(moves) else ():
            if done in earlier:
                os.replace(earlier[done], done)
            else:
                done.unlink()
        if isinstance(error, OSError):
            # Windows refuses to replace a file that a program has open.
            advice = (
                "If another program has the file open, close it and try again. No file was changed"
            )
            raise type(error)(
                error.errno, f"{error.strerror or error}. {advice}", str(final)
            ) from None
        raise
    finally:
        for copy in earlier.values():
            with suppress(OSError):
                copy.unlink()


@contextmanager
def staged() -> Iterator[Staging]:
    """Files written through the result take their final names together, if nothing failed."""
    staging = Staging()
    try:
        yield staging
        _replace_together(staging.moves)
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
