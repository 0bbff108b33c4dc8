"""Running the built helper as a user does."""

import json
import re
import subprocess
import time
from pathlib import Path

import jsonschema
import pytest

ROOT = Path(__file__).resolve().parent.parent
HELPER = ROOT / "build/reliefroute"
TWO_SHORES = ROOT / "tests/fixtures/format-1"
RESULTS = {
    "plan.json",
    "report.html",
    "schedule.csv",
    *(
        f"{layer}.geojson"
        for layer in (
            "routes",
            "stops",
            "transfers",
            "unserved",
            "closed",
            "hazard_areas",
            "rests",
            "rations",
        )
    ),
}
QUICK = ("--iterations", 200, "--threads", 1)
ENDLESS = ("--time-limit", "10m", "--threads", 1)


def run(*arguments, expect=0, helper=HELPER, **options):
    done = subprocess.run(
        [helper, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        timeout=240,
        check=False,
        **options,
    )
    assert done.returncode == expect, done.stdout + done.stderr
    return done


def solve(scenario, out, *flags, **options):
    run("solve", scenario, "--out", out, *flags, **options)
    plan = load(out / "plan.json")
    validate("plan", plan)
    return plan


def start(*arguments, helper=(HELPER,), **options):
    return subprocess.Popen(
        [*helper, *map(str, arguments), "--progress", "json"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        **options,
    )


def await_first_plan(process):
    assert any(json.loads(line).get("makespan") for line in process.stdout), process.stderr.read()


def await_true(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (answer := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return answer


def events(output):
    parsed = [json.loads(line) for line in output.splitlines()]
    for event in parsed:
        validate("progress", event)
    return parsed


def load(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def text_of(page):
    html = page.read_text(encoding="utf-8")
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", "", html, flags=re.DOTALL).split())


def schema(name):
    return load(ROOT / f"schemas/{name}.schema.json")


def validate(name, document):
    jsonschema.Draft202012Validator(schema(name)).validate(document)


def edit(path, change):
    document = load(path)
    change(document)
    Path(path).write_text(json.dumps(document), encoding="utf-8")


def edit_site(layer, site, **fields):
    def change(collection):
        sites = [feature["properties"] for feature in collection["features"]]
        next(s for s in sites if s["id"] == site).update(fields)

    edit(layer, change)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def shared(*parts):
    path = ROOT.parent.joinpath("shared", *parts)
    if not path.exists():
        pytest.skip("../shared is absent")
    return path
