import dataclasses
import subprocess
import sys
import tempfile
import threading
import zipfile

import pytest

import reliefroute
from reliefroute import Helper, find_helper, read_plan
from support import HELPER, ROOT, TWO_SHORES, edit, edit_site, shared

ENDLESS = {"time_limit": 600, "threads": 1}


@pytest.fixture(scope="module")
def helper():
    return Helper(HELPER)


@pytest.fixture(scope="module")
def sample(helper, tmp_path_factory):
    return helper.sample("archipelago", tmp_path_factory.mktemp("sample"))


@pytest.fixture
def nowhere(monkeypatch, tmp_path):
    """A computer without a helper."""
    monkeypatch.delenv("RELIEFROUTE_HELPER", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))


def fake_helper(folder, script="", version=reliefroute.__version__):
    path = folder / "reliefroute"
    path.write_text(
        f'#!/bin/sh\n[ "$1" = --version ] && echo reliefroute {version} && exit\n{script}\n'
    )
    return path  # without the executable bit, as from a ZIP


def test_solve(helper, scenario, out):
    seen = []
    plan = helper.solve(scenario, out, iterations=200, seed=0, logics=3, on_progress=seen.append)
    assert plan == read_plan(out / "plan.json")
    assert (plan.makespan, plan.unserved) == (92, [])
    assert [event.finding for event in seen if event.finding] == plan.warnings != []
    assert [event.cargo[0].quantity for event in seen if event.loads] == [17]
    last = [event for event in seen if event.event == "progress"][-1]
    assert (last.makespan, last.gap) == (plan.makespan, pytest.approx(plan.gap))


def test_every_option_reaches_the_helper(helper, scenario, out):
    plan = helper.solve(
        scenario,
        out,
        solver="psr-gip",
        objective="total",
        continuous=True,
        time_limit=60.5,
        threads=1,
        main_iterations=1,
        perturbations=5,
        logics=5,
        levels=1,
        start_from=scenario,
    )
    assert (plan.solver, plan.objective, plan.continuous) == ("psr-gip", "total", True)
    assert [warning.message.split()[0] for warning in plan.warnings] == ["--levels", "--start-from"]


def test_a_shortage_is_a_plan_and_no_error(helper, short_of_water, out):
    plan = helper.solve(short_of_water, out, iterations=50)
    assert sum(entry.quantity for entry in plan.unserved) == 7
    assert helper.check(short_of_water).shortages[0].location == (10.05, 40.04)


def test_names_and_units(helper, short_of_water, out):
    def give_a_unit(document):
        document["format"], document["cargo"][0]["unit"] = 2, "L"

    edit(short_of_water / "scenario.json", give_a_unit)
    edit_site(short_of_water / "depots.geojson", "D1", name="North yard")
    edit_site(short_of_water / "nodes.geojson", "N1", name="Hill village")
    checked, plan = helper.check(short_of_water), helper.solve(short_of_water, out, iterations=50)
    assert checked.workload.cargo[0] == reliefroute.Amount("water", 10, "L")
    assert [network.id for network in checked.networks] == ["rail"]
    for entry in checked.shortages[0], plan.unserved[0]:
        assert (entry.site, entry.name, entry.unit) == ("N1", "Hill village", "L")
    assert plan.units == {"water": "L"}
    assert plan.routes[0].vehicle_name.startswith("North yard ")
    assert read_plan(TWO_SHORES).routes[1].vehicle_name == "D1 truck 2"  # it has no names


def test_a_gap_is_wide_above_a_tenth():
    for gap, wide in (0.09, False), (0.11, True):
        plan = dataclasses.replace(read_plan(TWO_SHORES), makespan=1, lower_bound=1 - gap)
        assert plan.gap_is_wide == reliefroute.Event("progress", gap=gap).gap_is_wide == wide


def test_faults(helper, faulty, out):
    faults = helper.check(faulty).faults
    assert {fault.feature for fault in faults} == {"W1", "N2"}
    for command in helper.solve, helper.matrix, helper.convert:
        with pytest.raises(reliefroute.InputError, match='N2, field "people"') as raised:
            command(faulty, out)
        assert raised.value.findings == faults


def test_a_bad_option(helper, scenario, out):
    with pytest.raises(reliefroute.InputError, match="choose from search"):
        helper.solve(scenario, out, solver="best")


def test_verify(helper, scenario):
    assert helper.verify(scenario, scenario / "plan.json") == []
    edit(scenario / "plan.json", lambda plan: plan.update(makespan=1))
    (broken,) = helper.verify(scenario, scenario / "plan.json")
    assert broken.startswith("rule 11: ")
    with pytest.raises(reliefroute.InputError, match="absent"):
        helper.verify(scenario, scenario / "absent.json")


def test_matrix_and_samples(helper, sample, out):
    assert "archipelago" in [entry.name for entry in helper.samples()]
    assert helper.matrix(sample, out / "m.csv").read_text().startswith("vehicle_type,from,to,")


def test_read_list(helper, tmp_path):
    (tmp_path / "sites.csv").write_text("Name,Up,Across\nHill,40,10\n")
    sites = helper.read_list(tmp_path / "sites.csv", longitude="Across", latitude="Up")
    assert sites.rows == [reliefroute.ListRow(2, ["Hill", 40, 10], (10, 40))]
    absent = helper.read_list(tmp_path / "absent.csv")
    assert (absent.rows, absent.findings[0].severity) == ([], "fault")


def test_convert(helper, out):
    assert helper.check(helper.convert(shared("benchmarks", "S1"), out)).faults == []


def test_stop_from_another_thread_keeps_the_best_plan(helper, sample, out):
    run = helper.start(sample, out, **ENDLESS)
    first = next(event.makespan for event in run.events() if event.makespan)
    threading.Thread(target=run.stop).start()
    plan = run.wait()
    assert plan.interrupted
    assert plan.makespan <= first + 1e-6


def test_cancel_leaves_nothing(helper, sample, out, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    run = helper.start(sample, out, **ENDLESS)
    next(event for event in run.events() if event.makespan)
    threading.Thread(target=run.cancel).start()
    with pytest.raises(reliefroute.Cancelled):
        run.wait()
    assert list(tmp_path.iterdir()) == []


def test_cancelled_is_polled_while_the_helper_is_silent(tmp_path, out):
    silent = Helper(fake_helper(tmp_path, "sleep 600"))
    for call in silent.solve, silent.matrix, silent.convert:
        with pytest.raises(reliefroute.Cancelled):
            call("scenario", out, cancelled=iter([False, False, True] + [True] * 9999).__next__)
    with pytest.raises(reliefroute.Cancelled):
        silent.check("scenario", cancelled=lambda: True)


def test_an_error_in_the_callback_ends_the_helper(helper, sample, out):
    with pytest.raises(ZeroDivisionError):
        helper.solve(sample, out, on_progress=lambda event: 1 / 0, **ENDLESS)
    assert subprocess.run(["pgrep", "-f", str(out)], check=False).returncode == 1


@pytest.mark.parametrize("script", ["kill -9 $$", "echo out of memory >&2; exit 2", "echo '{\"ev'"])
def test_a_crash_is_not_taken_for_an_answer(tmp_path, scenario, script):
    crashing = Helper(fake_helper(tmp_path, script))
    with pytest.raises(reliefroute.HelperCrashed, match="without an answer"):
        crashing.solve(scenario, scenario)  # where an earlier plan lies
    with pytest.raises(reliefroute.HelperCrashed):
        crashing.check(scenario)


@pytest.mark.parametrize("version", ["0.1.0", "0.2.7", "0.10.0-rc1"])
def test_any_helper_of_a_known_interface_is_accepted(tmp_path, version):
    assert Helper(fake_helper(tmp_path, version=version)).version == version


def test_an_option_that_an_older_helper_lacks_names_the_version_that_has_it(tmp_path):
    old = Helper(fake_helper(tmp_path, version="0.1.0"))
    with pytest.raises(reliefroute.HelperMismatch, match=r"no --language.*0\.2\.0 or later"):
        old.handouts("scenario", "plan", tmp_path, language="fr")


def test_an_unknown_interface_is_refused(tmp_path):
    with pytest.raises(reliefroute.HelperMismatch, match=r"version 9\.9\.9"):
        Helper(fake_helper(tmp_path, version="9.9.9"))


def test_a_helper_for_another_system(tmp_path):
    (tmp_path / "reliefroute").write_bytes(b"MZ\0\0")
    with pytest.raises(reliefroute.HelperNotFound, match="for this system"):
        Helper(tmp_path)


def test_where_the_helper_is_looked_for(nowhere, tmp_path, monkeypatch):
    with pytest.raises(reliefroute.HelperNotFound, match="set RELIEFROUTE_HELPER"):
        find_helper()
    on_path = fake_helper(tmp_path)
    on_path.chmod(0o755)
    assert find_helper() == on_path
    monkeypatch.setenv("RELIEFROUTE_HELPER", str(HELPER))
    assert find_helper() == HELPER
    assert find_helper(on_path) == on_path
    with pytest.raises(reliefroute.HelperNotFound, match="absent"):
        find_helper(tmp_path / "absent")


def test_in_the_plugin_zip_it_finds_the_helper_beside_it(nowhere, tmp_path, plugin_zip):
    with zipfile.ZipFile(plugin_zip) as archive:
        assert {"reliefroute/bin/highs", "reliefroute/metadata.txt"} < set(archive.namelist())
        assert not [name for name in archive.namelist() if "/tests/" in name]
        archive.extractall(tmp_path / "plugins")
    plugin = tmp_path / "plugins/reliefroute"
    code = "import client; print(client.Helper().path)"
    found = subprocess.check_output([sys.executable, "-c", code], cwd=plugin, text=True)
    assert found.strip() == str(plugin / "bin/reliefroute")


@pytest.fixture(scope="module")
def plugin_zip(tmp_path_factory):
    path = tmp_path_factory.mktemp("zip") / "plugin.zip"
    package = [sys.executable, ROOT / "scripts/package.py", "--helper", HELPER, "--out", path]
    subprocess.run(package, check=True)
    return path


def test_reads_a_format_1_plan():
    plan = read_plan(TWO_SHORES)
    assert (plan.makespan, plan.start_time) == (92, "2026-03-14T06:00:00")
    assert plan.routes[1].vehicle == "D1 truck 2"
    assert plan.routes[1].stops[1] == reliefroute.Stop("P1", 28, 59, {"people": 4, "water": -8}, 21)


def test_keys_from_later_versions_are_passed_over(scenario):
    edit(scenario / "plan.json", lambda plan: plan.update(weather=3))
    assert read_plan(scenario) == read_plan(TWO_SHORES)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"format": 4}', "Update"),
        ('{"format": 1}', "no 'routes'"),
        ("[", "not a plan"),
        ("[]", "not a plan"),
    ],
)
def test_a_plan_that_cannot_be_read(tmp_path, content, message):
    (tmp_path / "plan.json").write_text(content)
    with pytest.raises(reliefroute.InputError, match=message):
        read_plan(tmp_path)
