"""Running, stopping and cancelling, and what happens when the helper fails."""

import errno
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from unittest import mock

import driver
import pytest
import village
from qgis.core import QgsSettings
from reliefroute.scenario.export import Export

from reliefroute import client

LONG = 600  # seconds


def start_long_run(dock):
    driver.press_and_wait(dock, "Archipelago")
    driver.start_solving(dock, LONG)
    driver.wait_for(dock.solve.best.text)


def test_stopping_keeps_the_best_plan(dock):
    start_long_run(dock)
    driver.press_and_wait(dock, "Stop and keep best")
    plan = dock.read.timeline.plan
    assert plan.interrupted
    assert plan.routes
    assert "Stopped early" in dock.read.quality.text()
    assert ("Gap" in dock.read.quality.text()) != plan.gap_is_wide


@pytest.mark.parametrize("how", ["cancel", "close the project", "unload"])
def test_giving_up_leaves_no_process_and_no_files(plugin, project, tmp_path, how):
    start_long_run(plugin.dock)
    assert driver.helpers_running(tmp_path)
    if how == "cancel":
        driver.press(plugin.dock, "Cancel")
    elif how == "unload":
        plugin.unload()
    else:
        project.clear()
    driver.wait_until_idle()
    assert not driver.helpers_running(tmp_path)
    assert not list(tmp_path.glob("**/reliefroute-runs/*"))
    assert not project.mapLayersByName("Routes")


def test_the_export_runs_off_the_main_thread(dock):
    village.begin(dock)
    threads, write = [], Export._write_geojson

    def spy(*arguments):
        threads.append(threading.current_thread())
        write(*arguments)

    with mock.patch.object(Export, "_write_geojson", spy):
        driver.solve(dock)
    assert threads
    assert threading.main_thread() not in threads


@pytest.mark.parametrize(("index", "solver"), list(enumerate(["search", "psr-gip", "exact"])))
def test_each_solver_can_be_chosen(dock, index, solver):
    village.begin(dock)
    for vehicle_type in dock.session.description.vehicle_types:  # which only the search has
        vehicle_type.hours, vehicle_type.endurance, vehicle_type.refuel_time = "", None, None
    box = dock.solve.options.solver
    driver.choose(box, box.itemText(index))
    assert driver.solve(dock, 2).solver == solver


def test_an_exported_file_that_cannot_be_removed_does_not_cost_the_plan(
    dock, tmp_path, monkeypatch
):
    village.begin(dock)
    unlink = os.unlink

    def held_open(path, **options):
        if str(path).endswith("nodes.geojson"):
            raise OSError(errno.EBUSY, "in use by another process")
        unlink(path, **options)

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(os, "unlink", held_open)
    assert driver.solve(dock).routes


SET_START = """
import os
from qgis.core import QgsApplication
application = QgsApplication([], True)
from reliefroute.dock.session import Session
from reliefroute.dock.solve_options import SolveOptions
session = Session(application)
options = SolveOptions(session)
options.has_start.click()
os.write(1, session.description.start_time.encode())
os._exit(0)
"""


def test_the_start_time_is_saved_in_plain_digits_on_a_system_that_has_others():
    environment = {**os.environ, "LC_ALL": "ar_EG.UTF-8", "PYTHONPATH": os.pathsep.join(sys.path)}
    saved = subprocess.check_output([sys.executable, "-c", SET_START], env=environment)
    assert saved == b"2000-01-01T00:00"  # where Qt's editor begins


def fake_helper(folder, script):
    path = folder / "reliefroute"
    path.write_text(f"#!/bin/sh\n{script}\n")
    return str(path)


@pytest.mark.parametrize(
    ("script", "complaint", "advice"),
    [
        (None, "no ReliefRoute helper", "Choose helper…"),
        ("echo reliefroute 9.9.9", "version 9.9.9", "Choose helper…"),
        (
            f'[ "$1" = --version ] && echo reliefroute {client.__version__} || kill -9 $$',
            "ended without an answer",
            "install ReliefRoute again",
        ),
    ],
    ids=["missing", "mismatched", "crashed"],
)
def test_a_broken_helper_gives_advice(dock, tmp_path, script, complaint, advice):
    village.begin(dock)
    driver.wait_until_idle()
    path = fake_helper(tmp_path, script) if script else str(tmp_path / "gone")
    QgsSettings().setValue("reliefroute/helper", path)
    driver.start_solving(dock)
    driver.wait_until_idle()
    assert complaint in driver.said(dock)
    assert advice in driver.said(dock)
    assert driver.button(dock, "Solve").isEnabled()


def test_without_the_setting_the_helper_is_found_on_path(dock, tmp_path, monkeypatch):
    village.begin(dock)
    QgsSettings().remove("reliefroute/helper")
    shutil.copy(driver.HELPER, tmp_path)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    assert driver.solve(dock).routes


def test_the_start_page_says_that_the_helper_is_missing_until_one_is_chosen(dock, tmp_path):
    for path, is_missing in ((tmp_path / "gone", True), (driver.HELPER, False)):
        driver.wait_until_idle()
        with driver.answering("getOpenFileName", (str(path), "")):
            driver.press_and_wait(dock, "Choose helper…")
        assert dock.start.helper_problem.isVisible() == is_missing
