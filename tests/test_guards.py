"""The guards that keep a well-used machine from hiding a missing install step."""

import shutil
import sys

import pytest

from support import ROOT, run

on_debian = pytest.mark.skipif(not shutil.which("dpkg-query"), reason="the guard needs dpkg")


def declare(tmp_path, *packages, expect=0):
    script = ROOT / "scripts/declared.py"
    flags = "--links", tmp_path / "path", "--sources", tmp_path, "--packages", *packages
    return run(script, *flags, helper="/usr/bin/python3", expect=expect)


@on_debian
def test_only_declared_programs_are_on_the_path(tmp_path):
    declare(tmp_path, "gdal-bin")
    programs = {link.name for link in (tmp_path / "path").iterdir()}
    assert {"sh", "ogr2ogr", "python3"} < programs
    assert "chromium" not in programs


@on_debian
def test_an_import_needs_a_declared_package(tmp_path):
    (tmp_path / "test_x.py").write_text("import json, jsonschema")
    assert "imports jsonschema" in declare(tmp_path, "make", expect=1).stderr
    declare(tmp_path, "python3-jsonschema")


@pytest.mark.parametrize(("outcome", "code"), [("", 0), ('<skipped message="no chromium"/>', 1)])
def test_a_skip_for_a_missing_program_fails(tmp_path, outcome, code):
    (tmp_path / "junit.xml").write_text(f"<testsuite><testcase>{outcome}</testcase></testsuite>")
    run(ROOT / "scripts/skips.py", tmp_path / "junit.xml", helper=sys.executable, expect=code)
