"""A user's program, written against 0.1.0. It prints what it finds, as JSON."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import bevelcad

found = {}
keys = {"teeth": (14, 21), "module": 3, "wheel": {"bore": 16, "keyway": True, "hub_diameter": 40}}
for kind, more in {
    "straight": {"form": "octoid", "crowning": {"lengthwise": 0.01}},
    "miter": {"teeth": (16, 16), "origin": "back-face"},
    "zerol": {"shaft_angle": 75},
    "spiral": {"contact": {}, "hand": "right"},
}.items():
    pair = bevelcad.GearPair(keys, kind=kind, **more)
    report = pair.report()
    solid = pair.wheel.solid()
    found[kind] = {
        **{name: report[name] for name in ("pair", "pinion", "wheel", "cutter")},
        "corners": [min(v.Z for v in solid.Vertices()), max(v.Z for v in solid.Vertices())],
        "points": pair.pinion.measuring_grid("right", 2, 2).points.tolist(),
        "placement": pair.pinion.placement(10).tolist(),
    }
found["error"] = pair.contact(offset=0.02).sides[0].transmission_error_arcsec
found["files"] = [path.name for path in pair.export("out", "step,stl", assembly=True, blank=True)]
found["spec"] = bevelcad.load(pair.replace(name="a").save("a.toml")).spec
try:
    pair.replace(face_width=90)
except bevelcad.SpecError as error:
    found["refusal"] = [error.key, error.cause]

Path("t.csv").write_text("name,teeth,module,Pinion material\nb,16/16,2,C45\n")
for line in (
    "new miter",
    "build miter.toml --format stl --set pinion.bore=9 -o out",
    "contact a.toml --wheel-axial 0.02 --json",
    "curvature a.toml --json",
    "report a.toml --face-width 9 --json",
    "grid a.toml --rows 3 --columns 3 -o out",
    "batch t.csv -o batch -j 1 --format none --report",
    "freecad install --dir Mod",
):
    command = [sys.executable, "-m", "bevelcad", *line.split()]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    words = json.loads(printed) if "--json" in line else printed.replace("\\", "/").split()
    found[line] = dict.fromkeys(words, True)
(found["manifest"],) = csv.DictReader(
    Path("batch/manifest.csv").read_text("utf-8-sig").splitlines()
)
print(json.dumps(found))
