"""The Windows archive under Wine."""

import os
import shutil
import subprocess

import pytest

from reliefroute import __version__
from support import (
    ENDLESS,
    QUICK,
    RESULTS,
    ROOT,
    await_first_plan,
    await_true,
    contents,
    events,
    load,
    run,
    start,
)

# Go programs need this function at start-up. Wine 8 lacks it, but has an equivalent.
STAND_IN = "LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"


@pytest.fixture(scope="module")
def wine(tmp_path_factory):
    """The environment of a new Windows, which does not look for Mono or Gecko."""
    prefix = tmp_path_factory.mktemp("wine")
    settings = {"WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree=;mshtml=", "LC_ALL": "C.UTF-8"}
    environment = os.environ | settings | {"WINEPREFIX": str(prefix)}
    quietly = {"env": environment, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    # Started here, Wine's own processes do not hold a test's pipes open.
    subprocess.run(["wineserver", "--persistent"], check=True, **quietly)
    try:
        subprocess.run(["wine", "wineboot", "--init"], check=True, **quietly)
        library = prefix / "drive_c/windows/system32/bcryptprimitives.dll"
        if not library.exists():
            (prefix / "stand_in.def").write_text(STAND_IN)
            run("-mi386pep", "--shared", "-e0", prefix / "stand_in.def", "-o", library, helper="ld")
        yield environment
    finally:
        subprocess.run(["wineserver", "--kill"], check=False, **quietly)  # this prefix's only


@pytest.fixture(scope="module")
def exe(tmp_path_factory):
    name = f"reliefroute-{__version__}-windows-amd64"
    folder = tmp_path_factory.mktemp("windows") / "Programmes à moi"
    shutil.unpack_archive(ROOT / f"dist/{name}.zip", folder)
    return folder / name / "reliefroute.exe"


@pytest.fixture
def windows(wine, exe):
    return lambda *arguments, **options: run(exe, *arguments, helper="wine", env=wine, **options)


@pytest.fixture
def sample(windows, tmp_path):
    windows("sample", "archipelago", "--out", drive(tmp_path / "Région 東 1"))
    return drive(tmp_path / "Région 東 1")


def drive(path):
    return "Z:" + str(path).replace("/", "\\")


def test_a_sample_solves_with_spaces_and_accents_in_its_paths(windows, sample, out):
    for _ in range(2):  # the second run replaces the first one's results
        done = windows("solve", sample, "--out", drive(out), "--progress=json", *QUICK)
    assert events(done.stdout)[-1]["plan"] == drive(out / "plan.json")
    assert drive(out) in done.stderr
    assert set(contents(out)) == RESULTS
    windows("verify", sample, drive(out))


def test_a_week_is_continued_and_questioned(windows, tmp_path):
    week, first, noon, answers = (tmp_path / "Région 東 1" / name for name in "abcd")
    windows("sample", "earthquake", "--out", drive(week))
    windows("solve", drive(week), "--out", drive(first), *QUICK)
    vehicle = load(first / "plan.json")["routes"][0]["vehicle_name"]
    status = tmp_path / "radio.csv"  # as Excel saves it
    status.write_bytes(f"vehicle;report;minutes\r\n{vehicle};late;90\r\n".encode("utf-8-sig"))
    moment = "--at=300", "--status", drive(status)
    windows("replan", drive(week), drive(first), *moment, "--out", drive(noon), *QUICK)
    windows("verify", drive(week), drive(noon), "--continues", drive(first))
    assert load(noon / "plan.json")["continuation"]["reports"][0]["minutes"] == 90
    for _ in range(2):  # the second run replaces the first one's folders
        windows("whatif", drive(week), "--out", drive(answers), "--iterations=5")
    best = load(answers / "whatif.json")["changes"][0]
    windows("verify", drive(answers / best["scenario"]), drive(answers / best["plan"]))


def test_exit_codes(windows, short_of_water, out):
    windows("solve", drive(short_of_water), "--out", drive(out), *QUICK, expect=3)
    windows("solve", drive(out), "--out", drive(out), expect=2)


def test_closing_standard_input_keeps_the_best_plan(wine, exe, sample, out):
    command = "solve", sample, "--out", drive(out), "--stop-on-eof", *ENDLESS
    with start(*command, helper=("wine", exe), env=wine) as process:
        await_first_plan(process)
        process.stdin.close()
        assert process.wait(60) == 0
    assert load(out / "plan.json")["interrupted"]


def test_highs_proves_a_plan(windows, provable, out):
    windows("solve", drive(provable), "--out", drive(out), "--solver=exact", "--levels=1")
    plan = load(out / "plan.json")
    assert (plan["status"], plan["warnings"]) == ("optimal", [])


def test_highs_ends_when_the_helper_is_killed(wine, exe, scenario, out):
    def highs_runs():
        return (
            drive(exe.with_name("highs.exe"))
            in run("-eww", "-o", "args", helper="ps", env=wine).stdout
        )

    command = "solve", drive(scenario), "--out", drive(out), "--solver=exact", "--levels=3"
    with start(*command, helper=("wine", exe), env=wine) as process:
        try:
            await_true(highs_runs)
        finally:
            process.kill()
    await_true(lambda: not highs_runs(), seconds=10)


def test_files_that_other_programs_hold_open(wine):
    go_test = "test", "-count=1", "-exec=wine", "./gohelper/internal/support/atomicfile"
    run(*go_test, helper="go", cwd=ROOT, env=wine | {"GOOS": "windows"})
