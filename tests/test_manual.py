"""The README's example works as it is written, and the manual's links lead somewhere."""

import csv
import io
import random
import re
import shlex
import shutil
import subprocess

import pytest

from support import QUICK, ROOT, load, run

PAGES = [ROOT / "README.md", ROOT / "samples/README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXTRACT = ROOT.parent / "shared/osm/liechtenstein.osm.pbf"


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []


def write_assessment(folder):
    """The extract's places with 39,000 people in all, as a workbook with columns of its own."""
    query = "select name from points where place in ('village', 'hamlet', 'neighbourhood')"
    command = [
        "ogr2ogr",
        "-f",
        "CSV",
        "/vsistdout/",
        EXTRACT,
        "-sql",
        query,
        "-lco",
        "GEOMETRY=AS_XY",
    ]
    places = list(csv.reader(io.StringIO(subprocess.check_output(command, encoding="utf-8"))))[1:]
    chance = random.Random(1)
    sizes = [chance.uniform(1, 10) for _ in places]
    with (folder / "assessment.csv").open("w", encoding="utf-8", newline="") as table:
        rows = [
            (name, y, x, round(39_000 * size / sum(sizes)))
            for (x, y, name), size in zip(places, sizes)
        ]
        csv.writer(table).writerows([("Village", "Lat", "Long", "Population"), *rows])
    subprocess.run(
        ["ogr2ogr", "assessment.xlsx", "assessment.csv", "-oo", "AUTODETECT_TYPE=YES"],
        cwd=folder,
        check=True,
    )


@pytest.mark.skipif(not EXTRACT.exists(), reason="needs the extract in ../shared")
def test_the_readmes_example_plans_a_week_on_a_raw_extract(tmp_path):
    readme = PAGES[0].read_text(encoding="utf-8")
    scenario, commands = re.search(
        r"```json\n(.*?)```\s+```sh\n(.*?)```", readme, flags=re.DOTALL
    ).groups()
    (tmp_path / "scenario.json").write_text(scenario, encoding="utf-8")
    shutil.copy(EXTRACT, tmp_path / "country.osm.pbf")
    write_assessment(tmp_path)
    (tmp_path / "yards.csv").write_text(
        "name,lat,lon,truck,water\nNorth,47.166,9.508,3,2500000\nSouth,47.106,9.526,2,2000000\n"
    )

    for line in commands.splitlines():
        command, *arguments = shlex.split(line, comments=True)[1:]
        flags = QUICK if command in ("solve", "replan", "whatif") else ()
        # No road leads to some alpine huts.
        code = 3 if command in ("check", "solve", "replan") else 0
        run(command, *arguments, *flags, cwd=tmp_path, expect=code)

    plan = load(tmp_path / "plan/plan.json")
    assert {left["reason"] for left in plan["unserved"]} == {"off_network", "unreachable", "time"}
    assert 6 * 1440 < plan["makespan"] < 7 * 1440
    assert sum(len(route["stops"]) for route in plan["routes"]) > 500
    reached = [ration["share"] for ration in plan["rations"] if ration["share"] > 0]
    assert 0.3 < min(reached) < 1
    assert load(tmp_path / "answers/whatif.json")["changes"][0]["effect"] == "better"
