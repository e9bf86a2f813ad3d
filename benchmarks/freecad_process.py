"""Running a script in the real FreeCAD, with the workbench installed as a user would have it."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

FREECADCMD = shutil.which("freecadcmd") or shutil.which("FreeCADCmd")
FREECAD = shutil.which("freecad") or shutil.which("FreeCAD")
XVFB = shutil.which("xvfb-run")
# The Start page does not run as root.
_SETTINGS = """<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<FCParameters><FCParamGroup Name="Root">
<FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def _environment(home: Path) -> dict[str, str]:
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("XDG_", "PYTHON", "FREECAD_"))
    }
    # With a virtual environment first on the path, FreeCAD would take that Python's packages for
    # its own.
    return kept | {
        "HOME": str(home),
        "PATH": os.pathsep.join([os.defpath, os.environ["PATH"]]),
        "QT_QPA_PLATFORM": "xcb",
    }


def install_workbench(home: Path) -> None:
    command = [sys.executable, "-m", "bevelcad", "freecad", "install"]
    subprocess.run(
        command,
        env=_environment(home),
        cwd=Path(__file__).parents[1],
        check=True,
        capture_output=True,
    )


def run_in_freecad(script: Path, home: Path, window: bool = False) -> str:
    """Gives all that FreeCAD printed. Its exit status says nothing, so the script must write its
    own result.
    """
    (home / "user.cfg").write_text(_SETTINGS)
    start = (
        [XVFB, "-a", "-s", "-screen 0 1400x900x24", FREECAD, "-u", home / "user.cfg"]
        if window
        else [FREECADCMD]
    )
    done = subprocess.run(
        list(map(str, [*start, script])),
        env=_environment(home),
        cwd=home,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=400,
    )
    return (done.stdout + done.stderr).decode(errors="replace")
