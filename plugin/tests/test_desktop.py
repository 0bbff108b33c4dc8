"""The ZIP with the helper, installed in an empty profile of the real QGIS desktop."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import driver
import pytest

OFFLINE = "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Return the user's home, and what they saw before QGIS was killed during a run."""
    home, tests = tmp_path_factory.mktemp("home é"), Path(__file__).parent
    malta = driver.ROOT.parent / "shared/scenarios/malta"
    job = {
        "tests": str(tests),
        "zip": str(driver.package(home / "plugin.zip", "--helper", driver.HELPER)),
        "scenario": str(malta if malta.exists() else driver.ROOT / "samples/archipelago"),
        "out": str(home / "seen.json"),
    }
    (home / "offline.ini").write_text(OFFLINE)
    options = ["--nologo", "--noversioncheck", "--globalsettingsfile", home / "offline.ini"]
    subprocess.run(
        ["qgis", *options, "--code", tests / "desktop_script.py"],
        env={**environment(home), "RELIEFROUTE_TEST": json.dumps(job)},
        timeout=2 * driver.PATIENCE,
        check=False,
    )
    seen = json.loads((home / "seen.json").read_text())
    assert not seen["errors"], seen["errors"][0]
    return home, seen


def environment(home):
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("XDG_", "QGIS_"))}
    return {**kept, "HOME": str(home), "TMPDIR": str(home)}


def test_the_installed_zip_solves(installed):
    _, seen = installed
    assert seen["routes"] > 0
    assert seen["unserved"] == 0
    assert {"Routes", "Stops", "Transfers"} <= set(seen["layers"])


def test_processing_stacks_the_result_layers_with_the_unserved_on_top(installed):
    assert installed[1]["stacked"] == [
        "Unserved",
        "Playback",
        "Who is served",
        "Transfers",
        "Stops",
        "Routes",
    ]


def test_the_dock_fits_a_small_display(installed):
    width, height = installed[1]["least_size"]
    assert width <= 440
    assert height <= 520  # what 768 pixels leave below menus and toolbars, above the task bar


def test_no_helper_outlives_qgis(installed):
    home, seen = installed
    assert len(seen["helpers"]) == 1
    driver.wait_for(lambda: not driver.helpers_running(home))


def test_qgis_process_solves_from_layers(installed):
    home, _ = installed

    def qgis_process(*arguments):
        command = [shutil.which("qgis_process.bin") or "qgis_process", *arguments]
        return subprocess.run(command, env=environment(home), capture_output=True, check=False)

    qgis_process("plugins", "enable", "reliefroute")  # fails if the desktop has saved that
    cyclone = driver.ROOT / "samples/cyclone"
    answer = qgis_process(
        *("run", "reliefroute:solvelayers", "--json", "--", f"SCENARIO={cyclone}"),
        *(f"NODES={cyclone / 'nodes.geojson'}", "TIME_LIMIT=0.5", f"OUTPUT={home / 'results'}"),
    )
    assert answer.returncode == 0, answer.stderr
    results = json.loads(answer.stdout)["results"]
    assert results["SHORTAGES"] > 0
    assert Path(results["REPORT"]).is_file()
