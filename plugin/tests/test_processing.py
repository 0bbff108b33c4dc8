"""The Processing algorithms."""

import csv
from pathlib import Path

import driver
import islands
import pytest
import village
from qgis.core import (
    QgsApplication,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
)

from reliefroute import client


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.errors, self.warnings = [], []

    def reportError(self, error, fatal=False):
        self.errors.append(error)

    def pushWarning(self, warning):
        self.warnings.append(warning)


def run(algorithm, log=None, **parameters):
    """Return the outputs, the layers to load by name, and the errors."""
    if isinstance(algorithm, str):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(
            f"reliefroute:{algorithm}"
        )
    context, log = QgsProcessingContext(), log or Log()
    context.setProject(QgsProject.instance())
    assert algorithm.checkParameterValues(parameters, context)[0]
    outputs, ok = algorithm.run(parameters, context, log)
    layers = {
        details.name: context.takeResultLayer(layer_id)
        for layer_id, details in context.layersToLoadOnCompletion().items()
    }
    return (outputs if ok else None), layers, "\n".join(log.errors)


def test_every_algorithm_has_help(plugin):
    algorithms = QgsApplication.processingRegistry().providerById("reliefroute").algorithms()
    assert {a.name() for a in algorithms if len(a.shortHelpString()) > 200} == {
        "solvescenario",
        "solvelayers",
        "checklayers",
        "traveltimematrix",
        "handouts",
        "replan",
        "whatif",
        "account",
    }


def test_malta_solves_through_solvescenario(plugin, malta):
    outputs, layers, errors = run(
        "solvescenario",
        SCENARIO=str(malta / "scenario.json"),
        TIME_LIMIT=2,
        OUTPUT=QgsProcessing.TEMPORARY_OUTPUT,
    )
    assert (outputs["SHORTAGES"], errors) == (0, "")
    assert 0 < outputs["LOWER_BOUND"] <= outputs["MAKESPAN"]
    assert set(layers) == {"Routes", "Stops", "Transfers", "Who is served"}
    arrivals = [leg["arrive"] for leg in layers["Routes"].getFeatures()]
    assert max(arrivals) <= outputs["MAKESPAN"] + 0.01


def test_a_second_run_into_a_folder_leaves_the_first_runs_layers_alone(plugin, tmp_path):
    parameters = {"TIME_LIMIT": 0.2, "OUTPUT": str(tmp_path)}
    _, first, _ = run(
        "solvescenario", SCENARIO=str(driver.ROOT / "samples/archipelago"), **parameters
    )
    sites = {stop["name"] for stop in first["Stops"].getFeatures()}
    _, second, _ = run("solvescenario", SCENARIO=str(driver.ROOT / "samples/cyclone"), **parameters)
    first["Stops"].reload()
    assert {stop["name"] for stop in first["Stops"].getFeatures()} == sites
    assert "Unserved" in second


@pytest.mark.parametrize(
    ("algorithm", "parameters", "complaint"),
    [("solvescenario", {"SCENARIO": "nowhere"}, "nowhere"), ("solvelayers", {}, "has no scenario")],
)
def test_bad_input_gives_a_message_and_no_traceback(
    plugin, tmp_path, algorithm, parameters, complaint
):
    outputs, _, errors = run(algorithm, OUTPUT=str(tmp_path), **parameters)
    assert outputs is None
    assert complaint in errors
    assert "Traceback" not in errors


def test_cancelling_ends_the_helper(plugin, tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 50 and log.cancel())
    scenario = str(driver.ROOT / "samples/archipelago")
    outputs, _, _ = run(
        "solvescenario", log, SCENARIO=scenario, TIME_LIMIT=600, OUTPUT=str(tmp_path)
    )
    assert outputs is None
    assert not driver.helpers_running(tmp_path)


def test_a_model_feeds_its_own_layer_to_solvelayers(dock, tmp_path):
    village.begin(dock)
    source = QgsProcessingModelChildParameterSource
    extract = QgsProcessingModelChildAlgorithm("native:extractbyexpression")
    extract.setChildId("extract")
    extract.addParameterSources("INPUT", [source.fromStaticValue("Needs")])
    extract.addParameterSources("EXPRESSION", [source.fromStaticValue("name = 'Hill'")])
    solve = QgsProcessingModelChildAlgorithm("reliefroute:solvelayers")
    solve.setChildId("solve")
    solve.addParameterSources("NODES", [source.fromChildOutput("extract", "OUTPUT")])
    solve.addParameterSources("OUTPUT", [source.fromStaticValue(str(tmp_path))])
    model = QgsProcessingModelAlgorithm()
    model.addChildAlgorithm(extract)
    model.addChildAlgorithm(solve)

    outputs, layers, errors = run(model)

    assert outputs, errors
    assert {stop["name"] for stop in layers["Stops"].getFeatures()} == {"Store", "Hill"}


def test_checklayers_counts_and_places_its_findings(dock):
    village.begin(dock, water=9)
    outputs, _, _ = run("checklayers", OUTPUT="memory:")
    assert (outputs["FAULTS"], outputs["WARNINGS"], outputs["SHORTAGES"]) == (0, 0, 1)


def test_the_matrix_takes_another_network_layer(dock, tmp_path):
    village.begin(dock)
    fields = "LineString?crs=EPSG:4326&field=maxspeed:int"
    slow = driver.memory_layer("Slow", fields, ("LineString(10 50, 10.1 50)", 6))
    outputs, _, _ = run("traveltimematrix", NETWORKS=[slow], OUTPUT=str(tmp_path / "times.csv"))
    with open(outputs["OUTPUT"], encoding="utf-8-sig") as file:
        times = {(row["vehicle_type"], row["from"], row["to"]): row for row in csv.DictReader(file)}
    assert float(times["truck", "D1", "N2"]["minutes"]) == pytest.approx(71.7, abs=0.1)  # 7.17 km


def test_the_matrix_warns_of_a_site_that_it_leaves_out(dock, tmp_path):
    village.begin(dock)
    driver.add_feature(driver.layer_named("Needs"), "Point(10.05 50.1)", id="N3", name="Peak")
    log = Log()
    run("traveltimematrix", log, OUTPUT=str(tmp_path / "times.csv"))
    assert any("Peak (N3)" in warning for warning in log.warnings), log.warnings


def test_handouts_need_only_the_plan_of_solvelayers(dock, tmp_path):
    village.begin(dock)
    solved, _, _ = run("solvelayers", TIME_LIMIT=0.5, OUTPUT=str(tmp_path / "results"))
    parameters = {"PLAN": solved["PLAN"], "OUTPUT": str(tmp_path / "handouts")}

    outputs, _, _ = run("handouts", VEHICLE="Yard bus 1", DAY=1, **parameters)

    assert outputs["SHEETS"] == 1
    assert "Yard bus 1" in Path(outputs["INDEX"]).read_text()
    outputs, _, errors = run("handouts", SCENARIO=solved["SOLVED_SCENARIO"], DAY=9, **parameters)
    assert outputs is None
    assert "day" in errors
    assert "Traceback" not in errors


def test_a_table_and_the_keys_of_format_2_are_parameters(dock, tmp_path):
    village.begin(dock, water=1000)
    (tmp_path / "list.csv").write_text("village,lon,lat,People\nMill,10.06,50,4\nBarn,10.1,50,1\n")
    fields = "LineString?crs=EPSG:4326&field=highway:string&field=state:string"
    lines = [
        ("LineString(10 50, 10.06 50)", "track", ""),
        ("LineString(10.06 50, 10.1 50)", "track", "closed"),
    ]
    outputs, _, errors = run(
        "solvelayers",
        NODES=str(tmp_path / "list.csv"),
        NEEDS=["water", "People", 15, "L"],
        NETWORKS=[driver.memory_layer("Tracks", fields, *lines)],
        PROFILE=1,
        CLOSED_FIELD="state",
        SPEEDS=["", "track", 6],
        GROSS_WEIGHTS=["truck", 12],
        TIME_LIMIT=0.5,
        OUTPUT=str(tmp_path / "results"),
    )
    assert "Not served: 15 L of water" in errors
    assert outputs["MAKESPAN"] == pytest.approx(106.2, abs=0.5)  # 8.6 km at 6 km/h, two stops
    assert '"gross_weight": 12' in Path(outputs["SOLVED_SCENARIO"]).read_text()


def test_format_1_is_only_read_as_format_2_on_request(dock):
    village.begin(dock)
    dock.session.description.scenario_format = 1
    dock.session.save()
    outputs, _, errors = run("checklayers", PROFILE=6, OUTPUT="memory:")
    assert outputs is None
    assert "FORMAT_2" in errors
    assert run("checklayers", PROFILE=6, FORMAT_2=True, OUTPUT="memory:")[0]["FAULTS"] == 0


def test_a_multiplier_does_not_pass_to_another_layers_field(dock, tmp_path):
    islands.begin(dock, tmp_path)
    today = driver.memory_layer(
        "Today", f"{village.POINTS}&field=water:int", ("Point(10.05 50)", "N1", "Ford", 70)
    )
    outputs, _, _ = run("solvelayers", NODES=today, TIME_LIMIT=0.2, OUTPUT=str(tmp_path / "out"))
    assert driver.delivered(client.read_plan(outputs["PLAN"]), "water") == {"N1": 70}


def test_working_days_and_deadlines_are_parameters(dock, tmp_path):
    village.begin(dock)
    outputs, _, errors = run(
        "solvelayers",
        START_TIME="2026-03-14T06:00",
        WORKING_DAYS=["truck", "12:00-18:00", "", 0, "none", "none"],
        DEADLINES=["water", "09:00"],
        TIME_LIMIT=0.2,
        OUTPUT=str(tmp_path),
    )
    assert outputs, errors
    assert outputs["MAKESPAN"] > 360
    assert outputs["LATENESS"] > 2 * 180  # two nodes, each served after noon


def test_a_plan_is_continued_and_only_its_changed_sheets_are_written(dock, tmp_path):
    village.begin(dock)
    solved, _, _ = run("solvelayers", TIME_LIMIT=0.2, OUTPUT=str(tmp_path / "first"))
    (tmp_path / "radio.csv").write_text("vehicle,report,minutes\nYard bus 1,late,120\n")
    parameters = {"EARLIER": solved["PLAN"], "STATUS": str(tmp_path / "radio.csv")}

    outputs, layers, errors = run(
        "replan", AT="06:03", TIME_LIMIT=0.2, OUTPUT=str(tmp_path / "next"), **parameters
    )

    assert outputs, errors
    assert outputs["MAKESPAN"] > 120
    assert outputs["CREWS"] == 1
    assert "Routes" in layers
    sheets, _, _ = run("handouts", PLAN=outputs["PLAN"], CHANGED=True, OUTPUT=str(tmp_path / "out"))
    assert sheets["SHEETS"] == 1
    outputs, _, errors = run("replan", AT="noonish", OUTPUT=str(tmp_path / "bad"), **parameters)
    assert outputs is None
    assert "noonish" in errors


def test_cancelling_whatif_keeps_the_answers_so_far(dock, tmp_path):
    village.begin(dock, water=5)
    outputs, _, _ = run("whatif", TIME_LIMIT=1, OUTPUT=str(tmp_path / "whole"))
    assert "water" in outputs["ANSWER"]
    assert Path(outputs["REPORT"]).is_file()

    log, scenario = Log(), str(driver.ROOT / "samples/archipelago")
    log.progressChanged.connect(lambda percent: percent > 50.1 and log.cancel())
    run("whatif", log, SCENARIO=scenario, TIME_LIMIT=120, OUTPUT=str(tmp_path / "part"))
    assert client.read_whatif(tmp_path / "part").interrupted
