"""The scenarios of `in_freecad/`, run in the real FreeCAD."""

import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import cadquery
import pytest
from helpers import ROOT, TEMPLATES, needs, outside_diameter, template_path, volume

import bevelcad
from benchmarks.freecad_process import FREECAD, FREECADCMD, XVFB, install_workbench, run_in_freecad
from benchmarks.inspection import read_mesh, read_solid

SCRIPTS = Path(__file__).parent / "in_freecad"
HEADLESS = "import harness, {0}\nharness.run({0!r})\n"
IN_WINDOW = """
def start():
    import os, harness, window
    harness.run("window")
    os._exit(0)
from PySide import QtCore
QtCore.QTimer.singleShot(500, start)
"""


def scenarios(name):
    return re.findall(r"@scenario\ndef (\w+)", (SCRIPTS / f"{name}.py").read_text())


def run(name, home):
    script = home / f"start_{name}.py"
    body = IN_WINDOW if name == "window" else HEADLESS.format(name)
    script.write_text(
        f"import sys\nsys.dont_write_bytecode = True\nsys.path.append({str(SCRIPTS)!r})\n{body}"
    )
    printed = run_in_freecad(script, home, name == "window")
    assert (home / f"{name}.json").exists(), printed
    outcomes = json.loads((home / f"{name}.json").read_text())

    def result(scenario):
        assert "result" in outcomes.get(scenario, {}), (
            f"{outcomes.get(scenario, {}).get('failure')}\n{printed[-3000:]}"
        )
        return outcomes[scenario]["result"]

    return result


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    needs(FREECADCMD, "FreeCAD")
    folder = tmp_path_factory.mktemp("home")
    install_workbench(folder)
    return folder


@pytest.fixture(scope="module")
def headless(home, built):
    for name in TEMPLATES:
        shutil.copytree(built(name).folder, home / "built", dirs_exist_ok=True)
        shutil.copy(template_path(name), home / "built")
    return run("headless", home)


@pytest.fixture(scope="module")
def reopened(home, headless):
    return run("reopened", home)


@pytest.fixture(scope="module")
def window(home):
    needs(FREECAD and XVFB, "FreeCAD with xvfb-run")
    return run("window", home)


@pytest.mark.parametrize("name", scenarios("headless"))
def test_headless(headless, name):
    headless(name)


@pytest.mark.parametrize("name", scenarios("reopened"))
def test_in_a_new_process(reopened, name):
    reopened(name)


@pytest.mark.parametrize("name", scenarios("window"))
def test_in_a_window(window, name):
    window(name)


def test_the_message_is_that_of_the_command_line(headless, cli):
    done = cli("report --teeth 16 24 --module 2 --set pinion.bore=30")
    assert done.stderr == f"error: {headless('a_bad_value_keeps_the_last_shape')}\n"


@pytest.mark.parametrize("name", TEMPLATES)
def test_volumes_agree_with_the_command_line(headless, home, built, name):
    headless("templates")
    for member in ("pinion", "wheel"):
        theirs = cadquery.Shape.importBrep(str(home / f"built/{name}_{member}.brep"))
        assert volume(theirs) == pytest.approx(
            volume(getattr(built(name).pair, member).solid()), rel=1e-4
        )


def test_exported_files_are_sound_and_in_millimetres(headless, home):
    (home / "exported.toml").write_text(
        headless("export_ignores_inch_preferences"), encoding="utf-8"
    )
    report = bevelcad.load(home / "exported.toml").report()
    step = home / "exported/Zahnrad ü_pinion.step"
    solid = read_solid(step)
    assert "INCH" not in step.read_text() and "PCURVE" in step.read_text()
    assert outside_diameter(solid) == pytest.approx(
        25.4 * report["pinion"]["outside_diameter"], abs=0.002
    )
    assert read_mesh(step.with_suffix(".stl")).volume == pytest.approx(volume(solid), rel=2e-3)


def test_the_buttons_write_their_files(window):
    names = [
        "gear_pinion.step",
        "gear_pinion.stl",
        "gear_wheel.step",
        "gear_wheel.stl",
        "sheet.pdf",
        "spec.toml",
    ]
    assert window("files_are_written_and_read") == names


def test_a_clone_in_the_mod_folder_works(tmp_path):
    needs(FREECADCMD, "FreeCAD")
    (tmp_path / ".local/share/FreeCAD/Mod").mkdir(parents=True)
    (tmp_path / ".local/share/FreeCAD/Mod/clone").symlink_to(ROOT)
    (tmp_path / "macro.py").write_text(
        re.search(r"```python\n(.*?)```", (ROOT / "docs/freecad.md").read_text(), re.S)[1]
    )
    assert "outside diameter 67.218" in run_in_freecad(tmp_path / "macro.py", tmp_path)


def test_package_xml_names_what_exists():
    tree = ElementTree.parse(ROOT / "package.xml")
    assert tree.find("{*}version").text == bevelcad.__version__
    assert all(
        tree.find(f"{{*}}{tag}").text
        for tag in ("name", "date", "description", "maintainer", "license", "url")
    )
    assert (ROOT / tree.find("{*}icon").text).is_file()
    assert (ROOT / tree.find(".//{*}subdirectory").text / "InitGui.py").is_file()
