"""Names and the uncertainty in a STEP file. They are put in afterwards, since the kernel neither
escapes every character nor keeps all.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from bevelcad.errors import BuildError
from bevelcad.version import __version__

_HEADER = re.compile(rb"FILE_DESCRIPTION.*?(?=FILE_SCHEMA)", re.DOTALL)
_UNCERTAINTY = re.compile(rb"UNCERTAINTY_MEASURE_WITH_UNIT\(\s*LENGTH_MEASURE\([^)]*\)")
_KERNEL_NAME = rb"'Open CASCADE STEP translator [^']*'()"


def step_string(text: str) -> str:
    """`text` as an ISO 10303-21 string, with all but printable ASCII in hexadecimal."""

    def encoded(match: re.Match[str]) -> str:
        wide = max(map(ord, match[0])) > 0xFFFF
        digits = match[0].encode("utf-32-be" if wide else "utf-16-be").hex().upper()
        return f"\\X{4 if wide else 2}\\{digits}\\X0\\"

    # Quotes and backslashes may be doubled instead, but readers stumble over that beside a comma or
    # a bracket.
    return "'" + re.sub(r"[^ -&(-\[\]-~]+", encoded, text) + "'"


def finished(
    content: bytes, names: Sequence[str], tolerance: float, placeholder: bytes = _KERNEL_NAME
) -> bytes:
    """A kernel's file, with our names and with `tolerance`, the solid's greatest, as its
    uncertainty.

    The one group of `placeholder` holds the index of a name, or nothing for the first.
    """
    if not content[-100:].rstrip().endswith(b"END-ISO-10303-21;"):
        raise BuildError(
            f"the STEP file of {names[0]} could not be written whole; is the disk full?"
        )
    strings = [step_string(name).encode() for name in names]
    header = _HEADER.search(content)
    assert header is not None
    date = re.findall(rb"'\d{4}-\d\d-\d\dT[\d:]+'", header[0])[0]
    program = f"'bevelcad {__version__}'".encode()
    lines = b"FILE_DESCRIPTION(('Bevel gear'),'2;1');\nFILE_NAME(%s,%s,(''),(''),%s,%s,'');\n"
    # The kernel states the mean tolerance, which some edges exceed. Two digits, rounded up.
    uncertainty = b"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%.1E)" % (1.05 * tolerance)
    data = _UNCERTAINTY.sub(uncertainty, content[header.end() :])
    data = re.sub(placeholder, lambda match: strings[int(match[1] or 0)], data)
    return content[: header.start()] + lines % (strings[0], date, program, program) + data
