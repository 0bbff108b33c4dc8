import configparser
import csv
import json
import re

import pytest

import reliefroute
from support import (
    QUICK,
    ROOT,
    TWO_SHORES,
    contents,
    edit,
    events,
    load,
    run,
    shared,
    solve,
    validate,
)

COMMANDS = [
    "solve",
    "handouts",
    "check",
    "verify",
    "matrix",
    "list",
    "convert",
    "model",
    "sample",
    "whatif",
    "report",
    "languages",
]


def test_one_version_everywhere():
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    version = metadata["general"]["version"]
    assert run("--version").stdout == f"reliefroute {version}\n"
    assert reliefroute.__version__ == version


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_and_the_manual_has_every_flag(command):
    assert command in run("--help").stdout
    text = run(command, "anything", "--help").stdout
    assert f"  reliefroute {command} " in text.partition("Example")[2]
    manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    assert [flag for flag in re.findall(r"--[a-z-]+", text) if flag not in manual] == []


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "give one of the commands"),
        ("slove x", 'unknown command "slove"'),
        ("help slove", "slove"),
        ("--out o solve x", "flags come after the command"),
        ("solve --out o", "SCENARIO is missing"),
        ("solve x", "--out is missing"),
        ("solve x --out", "--out needs a value"),
        ("solve x --out --continuous", "--out needs a value"),
        ("solve my flood --out o", '"flood" is one argument too many'),
        ("solve x --out o --fast", "unknown flag --fast"),
        ("solve x --out o --solver best", "choose from search, psr-gip, exact"),
        ("solve x --out o --objective money", "choose from cascade"),
        ("solve x --out o --progress bar", "choose from auto"),
        ("solve x --out o --time-limit -1s", "a time above zero"),
        ("solve x --out o --time-limit NaN", "a time above zero"),
        ("solve x --out o --threads 0", "a whole number from 1"),
        ("solve x --out o --iterations 1.5", "a whole number from 1"),
        ("solve x --out o --seed -1", "0 or more"),
        ("solve absent --out o", "absent"),
        ("verify x", "PLAN is missing"),
        ("sample archipelago", "--out is missing"),
        ("sample atlantis --out o", "the samples are archipelago"),
    ],
)
def test_bad_command_lines_exit_with_2(tmp_path, line, message):
    assert message in run(*line.split(), expect=2, cwd=tmp_path).stderr
    assert contents(tmp_path) == {}


def test_a_bad_flag_is_an_event_too():
    (event,) = events(run("solve", "--seed=x", "--progress=json", expect=2).stdout)
    assert "--seed" in event["message"]


def check(scenario, expect):
    answer = json.loads(run("check", scenario, "--json", expect=expect).stdout)
    validate("check", answer)
    return answer


def test_check_finds_nothing_wrong():
    answer = check(TWO_SHORES, 0)
    assert [answer[key] for key in ("format", "faults", "warnings", "shortages")] == [1, [], [], []]
    assert "All demand can be served" in run("check", TWO_SHORES).stdout


def test_check_and_solve_say_how_much_is_to_be_moved(out):
    workload = check(TWO_SHORES, 0)["workload"]
    assert workload["message"].startswith("To move: 17 ")
    assert workload["message"] in run("check", TWO_SHORES).stdout
    done = run("solve", TWO_SHORES, "--out", out, "--progress=json", *QUICK)
    seen = events(done.stdout)
    solving = seen.index({"event": "stage", "stage": "solving"})
    assert {"event": "workload", **workload} in seen[:solving]
    assert workload["message"] in done.stderr


def test_check_says_which_lines_are_left_out(scenario):
    def add_a_footpath(lines):
        geometry = {"type": "LineString", "coordinates": [[10, 40], [10, 40.01]]}
        lines["features"][0]["properties"]["highway"] = "primary"
        lines["features"].append(
            {"type": "Feature", "properties": {"highway": "footway"}, "geometry": geometry}
        )

    edit(scenario / "rail.geojson", add_a_footpath)
    edit(scenario / "scenario.json", lambda document: document.update(format=2))
    (network,) = check(scenario, 0)["networks"]
    assert [entry["km"] for entry in network["left_out"]] == [1.11]
    assert "Left out: 1.1 km paths (footway)" in run("check", scenario).stdout


def test_check_lists_all_faults(faulty):
    places = {(f["file"], f["feature"], f["field"]) for f in check(faulty, 2)["faults"]}
    assert places == {("warehouses.geojson", "W1", "water"), ("nodes.geojson", "N2", "people")}
    assert "2 faults" in run("check", faulty, expect=2).stdout


def test_check_locates_shortages(short_of_water):
    shortages = {entry["site"]: entry for entry in check(short_of_water, 3)["shortages"]}
    assert set(shortages) == {"N1", "N3"}  # N2 has priority
    assert shortages["N1"]["location"] == [10.05, 40.04]
    assert "CANNOT BE SERVED: 7 Drinking water" in run("check", short_of_water, expect=3).stdout


def test_list(tmp_path):
    (tmp_path / "sites.csv").write_text("Name,Lat,Lon\nHill,40,10\n")
    answer = json.loads(run("list", tmp_path / "sites.csv").stdout)
    validate("list", answer)
    assert answer["rows"][0]["location"] == [10, 40]
    validate("list", json.loads(run("list", tmp_path / "absent.csv", expect=2).stdout))


def test_matrix(out):
    run("matrix", TWO_SHORES, "--out", out / "minutes.csv")
    with (out / "minutes.csv").open(encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    assert header == ["vehicle_type", "from", "to", "minutes", "metres"]
    table = {tuple(row[:3]): row[3:] for row in rows}
    assert table["truck", "W1", "P1"] == ["16.000000", ""]
    assert ("truck", "W1", "N2") not in table
    minutes, metres = map(float, table["helicopter", "D1", "W1"])
    assert metres == pytest.approx(1707.9, abs=1)  # 0.02° of longitude at 40° north
    assert minutes == pytest.approx(metres / 1000 / 200 * 60, abs=1e-4)


@pytest.mark.parametrize("command", ["matrix", "model"])
def test_an_input_is_never_overwritten(scenario, command):
    before = contents(scenario)
    assert "is an input" in run(command, scenario, "--out", scenario / "sea.csv", expect=2).stderr
    assert contents(scenario) == before


def test_highs_solves_the_written_model_to_the_same_makespan(provable, tmp_path, out):
    run("model", provable, "--out", tmp_path / "model.mps", "--levels", 1)
    plan = solve(provable, out, "--solver=exact", "--levels=1", "--objective=makespan")
    log = run("model.mps", helper=ROOT / "build/highs", cwd=tmp_path).stdout
    assert float(re.search(r"Primal bound\s+(\S+)", log)[1]) == pytest.approx(plan["makespan"])


def test_converted_tables_take_the_same_plan(tmp_path, out):
    tables = shared("benchmarks", "S1")
    run("convert", tables, "--out", tmp_path / "converted")
    validate("scenario", load(tmp_path / "converted/scenario.json"))
    solve(tmp_path / "converted", out, *QUICK)
    run("verify", tables, out)


def test_every_sample_is_written_and_obeys_the_schema(tmp_path):
    names = [sample["name"] for sample in json.loads(run("sample", "--json").stdout)]
    assert names == ["archipelago", "cyclone", "earthquake", "rising-flood", "river-flood"]
    for name in names:
        assert name in run("sample").stdout
        run("sample", name, "--out", tmp_path / name)
        validate("scenario", load(tmp_path / name / "scenario.json"))


def test_a_sample_does_not_replace_an_edited_scenario(out):
    run("sample", "archipelago", "--out", out)
    run("sample", "archipelago", "--out", out)
    (out / "nodes.geojson").write_text("a day's work")
    assert "nodes.geojson exists" in run("sample", "archipelago", "--out", out, expect=2).stderr
    assert (out / "nodes.geojson").read_text() == "a day's work"
