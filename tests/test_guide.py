"""The guide is short, and works as it is written: its files are saved and its commands run."""

import re
import shlex
import zipfile

import pytest

from support import QUICK, ROOT, load, run

GUIDE = (ROOT / "docs/guide.md").read_text(encoding="utf-8")


def test_the_guide_is_under_3000_words():
    assert len(GUIDE.split()) < 3000


def quickly(arguments):
    if "--time-limit" in arguments:
        at = arguments.index("--time-limit")
        return [*arguments[:at], *QUICK, *arguments[at + 2 :]]
    return [*arguments, *QUICK] if arguments[0] == "replan" else arguments


def count(workbook, quantity):
    """Fill in Counted in the first row of Receiving."""
    with zipfile.ZipFile(workbook) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    receiving = "xl/worksheets/sheet3.xml"
    parts[receiving] = re.sub(r'(<c r="K2"[^>]*>)', rf"\1<v>{quantity}</v>", parts[receiving])
    with zipfile.ZipFile(workbook, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def prepare(folder, arguments):
    """Do what the guide asks in words before a command."""
    if "sheets/schedule.xlsx" in arguments:
        count(folder / "sheets/schedule.xlsx", 10)


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """The folder of a reader who has done all that the guide says."""
    folder = tmp_path_factory.mktemp("guide")
    for before, kind, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", GUIDE, flags=re.DOTALL):
        if kind != "sh":
            (name,) = re.findall(r"Save `(.*?)`", before)
            (folder / name).write_text(block, encoding="utf-8")
            continue
        for line in block.splitlines():
            program, *arguments = shlex.split(line)
            assert program == "reliefroute"
            prepare(folder, arguments)
            warnings = re.findall(r"warning: .*", run(*quickly(arguments), cwd=folder).stderr)
            assert all("it follows from the reports" in warning for warning in warnings), line
    return folder


def test_every_result_that_it_names_is_there(followed):
    named = re.findall(r"`([\w-]+/[\w.-]+)`", GUIDE)
    assert len(named) > 5
    assert [name for name in named if not (followed / name).exists()] == []


def test_the_delivery_fits_into_a_day(followed):
    assert load(followed / "plan/plan.json")["makespan"] < 11 * 60


def test_every_village_has_its_water_on_each_day(followed):
    plan = load(followed / "rations/plan.json")
    assert [ration["per_head"] for ration in plan["rations"]] == pytest.approx([15] * 5)
    assert plan["cost"] > 0


def test_the_evacuation_needs_more_buses_to_end_early(followed):
    assert load(followed / "more-buses/whatif.json")["finish_by"]["added"]


def test_the_broken_truck_is_told_and_the_kept_one_is_not_redirected(followed):
    def told(plan):
        crews = load(followed / plan / "plan.json")["continuation"]["changes"]["crews"]
        return {crew["vehicle_name"]: crew["change"] for crew in crews}

    assert told("plan-0900")["Alpha"] == "halted"
    assert told("plan-1030").get("Charlie") != "redirected"


def test_what_was_counted_is_confirmed_and_the_rest_still_comes(followed):
    plan = load(followed / "evening/plan.json")
    stops = [stop for route in plan["routes"] for stop in route["stops"]]
    assert [stop["confirmed"] for stop in stops if stop["load"] == {"water": -10}] == [True]
    assert plan["unserved"] == []
