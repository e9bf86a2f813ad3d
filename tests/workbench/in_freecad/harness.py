"""Runs inside FreeCAD, which has no pytest: each scenario's outcome is written for the test outside
to read.
"""

import json
import traceback
from pathlib import Path

SCENARIOS = []


def scenario(function):
    SCENARIOS.append(function)
    return function


def run(name):
    outcomes = {}
    for function in list(SCENARIOS):
        try:
            outcomes[function.__name__] = {"result": function()}
        except BaseException:
            outcomes[function.__name__] = {"failure": traceback.format_exc()}
        Path(f"{name}.json").write_text(json.dumps(outcomes))


def near(found, expected, tolerance=1e-6):
    found = getattr(found, "Value", found)
    assert abs(found - expected) <= tolerance, f"{found} is not {expected}"
