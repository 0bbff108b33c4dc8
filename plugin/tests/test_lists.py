"""CSV files and workbooks as layers."""

import driver
import islands
import pytest
import village
from qgis.core import QgsVectorLayer

LISTS = {
    "title and tags": "Needs,,,\nAt,E,N,water\n#loc+name,#geo+lon,#geo+lat,\nMill,10.06,50,4\n",
    "decimal commas": "Village;Longitude;Latitude;Water\nMill;10,06;50,0;4\n",
    "minutes": "name,lon,lat,water\nMill,10°03'36\"E,50°00'00\"N,4\n",
    "one column": 'village,gps,water\nMill,"50.0 10.06 200 4.5",4\n',
}


def choose_table(dock, project, path):
    village.begin(dock)
    table = project.addMapLayer(QgsVectorLayer(str(path), "List"))
    assert not table.isSpatial()
    driver.settle()
    driver.choose(dock.describe.layers.editors["nodes"].layer_box, "List")
    return table


@pytest.mark.parametrize("kind", LISTS)
def test_a_table_in_the_project_is_chosen_like_any_layer(dock, project, tmp_path, kind):
    (tmp_path / "list.csv").write_text(LISTS[kind])
    choose_table(dock, project, tmp_path / "list.csv")
    (mill,) = driver.layer_named("List (points)").getFeatures()
    assert tuple(mill.geometry().asPoint()) == pytest.approx((10.06, 50))
    assert driver.delivered(driver.solve(dock), "water") == {"Mill": 4}


def test_a_tables_filter_counts(dock, project, tmp_path):
    (tmp_path / "list.csv").write_text("name,lon,lat,water\nMill,10.06,50,4\nBarn,10.07,50,2\n")
    assert choose_table(dock, project, tmp_path / "list.csv").setSubsetString("name = 'Barn'")
    assert driver.delivered(driver.solve(dock), "water") == {"Barn": 2}


def test_a_workbook_that_was_changed_is_read_again(dock, tmp_path):
    islands.begin(dock, tmp_path)
    header = ("Population", "Village", "Long", "Lat", "Remarks")
    islands.write_files(tmp_path, header, [(10, "Mill", 10.07, 50, "New")])
    assert driver.delivered(driver.solve(dock), "water") == {"Mill": 150}


def test_a_workbook_that_is_gone_is_a_fault_not_an_old_need(dock, tmp_path):
    islands.begin(dock, tmp_path)[1].unlink()
    (fault,) = driver.check(dock)
    assert (fault.severity, fault.place) == ("fault", "Assessment")


def test_a_row_without_a_position_is_named(dock, tmp_path):
    (tmp_path / "villages.csv").write_text("name,lon,lat,water\nMill,10.06,50,4\nBarn,east,50,2\n")
    driver.open_files(dock, islands.write_roads(tmp_path), tmp_path / "villages.csv")
    islands.add_yard(dock)
    assert [note.place for note in driver.check(dock) if note.severity == "fault"] == [
        'villages, line 3, field "lon"'
    ]


def test_columns_of_coordinates_can_be_chosen(dock, tmp_path):
    header = ("Village", "Wisa", "Tul", "Population", "Remarks")
    with driver.confirming("No"):
        driver.open_files(dock, *islands.write_files(tmp_path, header))
    islands.add_yard(dock)
    (fault,) = driver.check(dock)
    assert "No columns of coordinates" in fault.message

    driver.click_note(dock, 0)
    for key, column in (("longitude", "Tul"), ("latitude", "Wisa")):
        driver.choose(dock.describe.layers.editors["nodes"].field_boxes[key], column)

    assert driver.delivered(driver.solve(dock), "water") == {"Hill": 1800, "Ford": 900}


@pytest.mark.parametrize("columns", [("GPS North", "GPS East"), ("Wisa", "Tul")])
def test_at_most_one_question_settles_the_coordinates(dock, tmp_path, columns):
    header = ("Village", *columns, "Population", "Remarks")
    with driver.confirming() as question:
        driver.open_files(dock, *islands.write_files(tmp_path, header))
    assert question.call_count <= 1
    islands.add_yard(dock)
    assert driver.delivered(driver.solve(dock), "water") == {"Hill": 1800, "Ford": 900}


def test_a_column_deadline_is_taken_as_due(dock, tmp_path):
    header, rows = (*islands.KNOWN_HEADER[:4], "Deadline"), [("Ford", 50, 10.05, 60, "06:05")]
    driver.open_files(dock, *islands.write_files(tmp_path, header, rows))
    islands.add_yard(dock)
    assert dock.describe.layers.editors["nodes"].field_boxes["due"].currentText() == "Deadline"
    assert [late.due for late in driver.solve(dock).late] == [5]


def test_rows_without_a_position_are_left_out_on_request_and_listed(dock, tmp_path):
    (tmp_path / "villages.csv").write_text("name,lon,lat,water\nMill,10.06,50,4\nBarn,,,2\n")
    driver.open_files(dock, islands.write_roads(tmp_path), tmp_path / "villages.csv")
    islands.add_yard(dock)
    assert driver.check(dock)[0].severity == "fault"
    driver.go_to(dock, dock.describe, dock.describe.layers)

    driver.press(dock, "Leave out rows without a position")

    plan = driver.solve(dock)
    assert driver.delivered(plan, "water") == {"Mill": 4}
    assert [note.place.split(":")[0] for note in dock.read.views.unserved.notes] == ["Barn"]
    assert "cut off (1)" in driver.pdf_text(driver.opened_by(dock, "Print map"))


def test_the_sheet_with_coordinates_is_opened_from_the_layer_box(dock, tmp_path):
    village.begin(dock)
    sheets = {
        "About": [("By", "On"), ("Us", "May")],
        "Camps": [("Camp", "x", "y", "water"), ("Mill", 10.06, 50, 4)],
    }
    book = driver.write_workbook(tmp_path / "book.xlsx", **sheets)
    editor = dock.describe.layers.editors["nodes"]
    with driver.answering("getOpenFileNames", ([str(book)], "")):
        driver.choose(editor.layer_box, "Open a file…")
    driver.wait_until_idle()
    assert editor.layer_box.currentText() == "Camps"
    assert driver.delivered(driver.solve(dock), "water") == {"Mill": 4}


@pytest.mark.parametrize("name", ["broken.xlsx", "broken.gpkg"])
def test_a_file_that_cannot_be_read_says_so(dock, tmp_path, name):
    (tmp_path / name).write_bytes(b"\0\1\2")
    driver.open_files(dock, tmp_path / name)
    assert "broken" in driver.said(dock)
    assert not dock.session.has_scenario


def test_a_site_is_drawn_beside_a_workbook_which_is_still_read(dock, tmp_path):
    islands.begin(dock, tmp_path)
    dock.describe.layers.editors["nodes"].draw.click()
    driver.add_feature(
        driver.layer_named("Villages (added)"), "Point(10.07 50)", name="Mill", water=2
    )
    islands.write_files(tmp_path, islands.KNOWN_HEADER, [("Hill", 50.03, 10.1, 10, "")])

    assert driver.delivered(driver.solve(dock), "water") == {"Hill": 150, "Mill": 30}
    assert dock.check.list.notes == []


def test_lines_that_cannot_be_edited_are_copied_on_request(dock):
    village.begin(dock)
    driver.layer_named("Main roads").setReadOnly(True)
    driver.go_to(dock, dock.describe, dock.describe.networks)
    editor = dock.describe.networks.binding
    with driver.confirming("No"):
        editor.draw.click()
    assert editor.layer_box.currentText() == "Main roads"
    with driver.confirming():
        editor.draw.click()
    assert editor.layer_box.currentText() == "Main roads (copy)"
    assert not driver.solve(dock).unserved
