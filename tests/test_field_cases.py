"""Each input of ../shared/field-cases gives the result that its expected.csv lists."""

import csv
import json
import shlex
import subprocess

import pytest

from support import HELPER, ROOT, load, run, validate

CASES = ROOT.parent / "shared/field-cases"
FAULT = 2


def rows():
    if not CASES.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason="needs ../shared/field-cases"))]
    with (CASES / "expected.csv").open(encoding="utf-8", newline="") as file:
        return [pytest.param(row, id=row["case"]) for row in csv.DictReader(file)]


@pytest.mark.parametrize("row", rows())
def test_a_field_case_gives_its_result(row, out):
    case, flags = CASES / row["case"], shlex.split(row["flags"])
    command = [HELPER, "solve", case, "--out", out, "--threads", "1", "--iterations", "200", *flags]
    solved = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, timeout=60)
    assert str(solved.returncode) in row["exit"].split(), solved.stderr
    if solved.returncode == FAULT:
        named = json.loads(run("check", case, "--json", expect=FAULT).stdout)["faults"]
        assert not (out / "plan.json").exists()
    else:
        run("verify", case, out)
        plan = load(out / "plan.json")
        validate("plan", plan)
        if row["makespan"]:
            assert plan["makespan"] == pytest.approx(float(row["makespan"]), rel=0.01)
        named = plan["warnings"]
    if row["warning_names"]:
        assert any(row["warning_names"] in str(finding) for finding in named), named
