package replan_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/replan"
)

func TestALateVehicleArrivesLaterAlsoAtTheNextMoment(t *testing.T) {
	p := valley()
	p.Types[truck].Endurance = 60 // just enough, since a delay burns no fuel
	d := continued(t, p, planned(t, p, toBirch), 30, replan.Row{Vehicle: truck1, Report: replan.Late, Minutes: 25})
	wantStory(t, d, truck1, "store@10 +10w, birch@65 -10w, 105")
	p.Sites[store].Quantity[water]++
	wantStory(t, continued(t, p, d, 50), truck1, "store@10 +10w, birch@65 -10w, 105")
}

func TestStopsAfterTheLastThatALateVehicleHasMadeAreNotDone(t *testing.T) {
	p := valley()
	earlier, row := planned(t, p, toBirch), replan.Row{Vehicle: truck1, Report: replan.Late, Minutes: 25}
	_, findings := survey(p, earlier, 55, row)
	wantText(t, findings, "is taken to have made its stops up to number 2")
	row.Stop = "store"
	wantStory(t, continued(t, p, earlier, 55, row), truck1, "store@10 +10w, birch@65 -10w, 105")
}

func TestTheLoadOfABrokenTruckIsFetchedOrReplaced(t *testing.T) {
	p := valley()
	earlier := planned(t, p, []call{{store, 10, 0}, {ash, -4, 0}, {birch, -6, 0}})
	row := replan.Row{Vehicle: truck1, Report: replan.OutOfService, Stop: "2", Load: replan.Fetch}
	d := continued(t, p, earlier, 60, row)
	wantStory(t, d, truck1, "store@10 +10w, ash@30 -4w, ash@60 -6w left, 60 out_of_service")
	wantStory(t, d, truck2, "ash@80 +6w fetched, birch@96 -6w, 132")
	wantText(t, d.Continuation.Changes.Crews, "Stay at ash. Keep 6 water there", "called_out", "load 6 water, left there")

	row.Load = replan.Lost
	d = continued(t, p, earlier, 60, row)
	wantStory(t, d, truck2, "store@70 +6w, birch@96 -6w, 132")
	wantText(t, d.Continuation.Lost, "yard truck 1 has lost 6 water at ash")

	// The table has grown by a row.
	d = continued(t, p, d, 200, row, replan.Row{Vehicle: truck1, Report: replan.BackInService})
	wantStory(t, d, truck1, "store@10 +10w, ash@30 -4w, ash@60 -6w lost, 220")
}

func TestALoadIsFetchedFromAnotherFleetsDepot(t *testing.T) {
	p := valley()
	p.Sites[shelter].Kind, p.Vehicles[1].Depot, p.Sites[store].Quantity[water] = problem.Depot, shelter, 10
	p.Types[truck].Endurance = 1000
	earlier := planned(t, p, []call{{store, 10, 0}, {ash, -4, 0}, {birch, -6, 0}})
	stops := earlier.Routes[0].Stops
	stops[1] = planfile.Stop{Site: "yard", Arrive: 30, Begin: 30, Finish: 30, Depart: 30}
	d := continued(t, p, earlier, 35, replan.Row{Vehicle: truck1, Report: replan.OutOfService, Stop: "2"})
	const fetching = "yard@75 +10w fetched, ash@105 -4w, birch@119 -6w, 135"
	wantStory(t, d, "shelter truck 2", fetching)

	// The next moment finds it on its way there.
	wantStory(t, continued(t, p, d, 40, replan.Row{Vehicle: truck1, Report: replan.BackInService}), "shelter truck 2", fetching)
}

func TestABreakdownLeavesTheNextCrewItsLoads(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toIsle...)
	d := continued(t, p, earlier, 0, replan.Row{Vehicle: truck1, Report: replan.OutOfService})
	wantStory(t, d, truck2, story(earlier, truck1))
	wantStory(t, d, boat1, story(earlier, boat1))
}

func TestPeopleAreNeverWrittenOff(t *testing.T) {
	p := valley()
	d := continued(t, p, planned(t, p, fromAsh), 35, replan.Row{Vehicle: truck1, Report: replan.OutOfService, Load: replan.Lost})
	wantStory(t, d, truck2, "ash@55 +10p fetched, shelter@85 -10p, 135")
}

func TestWhatNeverArrivedWasNeverCollected(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toIsle...)
	row := replan.Row{Vehicle: truck1, Report: replan.MovedLess, Stop: "1", Quantity: 7}
	_, findings := survey(p, earlier, 95, row)
	wantText(t, findings, "stop 2, at quay, moved 7 water instead of 10, as it had no more aboard", "as no more had arrived", "stop 2, at isle")
	wantText(t, story(continued(t, p, earlier, 95, row), boat1), "quay@10 +7w, isle@80 -7w, harbour@110", "isle@", "-3w")
}

func TestAMissedDeliveryLeavesLessRoom(t *testing.T) {
	p := valley()
	earlier := planned(t, p, slices.Concat([]call{{store, 10, 0}, {ash, -10, 0}}, toBirch))
	d := continued(t, p, earlier, 65, replan.Row{Vehicle: truck1, Report: replan.Missed, Stop: "ash"})
	wantText(t, story(d, truck1), "store@10 +10w, ash@30 missed, store@50, birch@80 -10w")
	if len(d.Unserved) > 0 {
		t.Errorf("ash gets nothing: %+v", d.Unserved)
	}
}

func TestAContradictionNamesItsRow(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toIsle...)
	row := func(vehicle, report, stop string, quantity float64) replan.Row {
		return replan.Row{Vehicle: vehicle, Report: report, Stop: stop, Quantity: quantity}
	}
	for want, rows := range map[string][]replan.Row{
		`line 2, field "vehicle": "lorry 1" is no vehicle`:                {row("lorry 1", replan.Late, "", 0)},
		`line 2, field "stop": yard truck 1 has no stop 3`:                {row(truck1, replan.Missed, "3", 0)},
		`line 2, field "stop": yard truck 1 has not reached "ash"`:        {row(truck1, replan.Missed, "ash", 0)},
		`line 2, field "stop": stop 2 of harbour boat 1, at isle, is not`: {row("Boat 1", replan.Missed, "2", 0)},
		`line 2, field "stop": yard truck 1 has no work at stop 0`:        {row(truck1, replan.MovedLess, "0", 1)},
		`line 2, field "quantity": 11 is more than the 10 water`:          {row(truck1, replan.MovedLess, "1", 11)},
		`line 2, field "quantity": 1.5 is a fraction`:                     {row(truck1, replan.MovedLess, "1", 1.5)},
		"line 2: yard truck 1 is not out of service":                      {row(truck1, replan.BackInService, "", 0)},
		"line 3: this contradicts line 2: yard truck 1 has two reports":   {row(truck1, replan.Missed, "1", 0), row(truck1, replan.MovedLess, "1", 2)},
		"line 3: this contradicts line 2: yard truck 1 is out of":         {row(truck1, replan.OutOfService, "", 0), row(truck1, replan.Late, "", 0)},
		"line 3: this contradicts line 2: yard truck 1 has not got":       {row(truck1, replan.OutOfService, "1", 0), row(truck1, replan.Missed, "2", 0)},
		`line 3, field "quantity": by the other reports, harbour boat 1`:  {row(truck1, replan.Missed, "2", 0), row(boat1, replan.MovedLess, "1", 5)},
	} {
		s, findings := survey(p, earlier, 75, rows...)
		if wantText(t, findings, "status.csv, "+want); s != nil {
			t.Errorf("%s: no fault", want)
		}
	}
}

func TestStatusTablesAreReadAsSpreadsheetsSaveThem(t *testing.T) {
	want := []replan.Row{
		{Line: 4, Vehicle: "Yard Truck 1", Report: replan.Late, Minutes: 40},
		{Line: 6, Vehicle: "truck 2", Report: replan.OutOfService, Stop: "3", Load: replan.Fetch},
	}
	csv, workbook := filepath.Join(t.TempDir(), "radio.csv"), filepath.Join(t.TempDir(), "radio.xlsx")
	book := excelize.NewFile()
	for cell, row := range map[string][]any{
		"A1": {"Radio log"}, "A3": {"Vehicle", "Report", "Stop", "Minutes"}, "A4": {"Yard Truck 1", "Delayed", nil, 40}, "A6": {"truck 2", "breakdown", 3},
	} {
		if err := book.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	content := "\ufeffRadio log;;;;\r\n\r\n Vehicle ;REPORT;Stop;Minutes;Heard by\r\nYard  Truck 1;Late;;40 min;desk\r\n;;;;\r\ntruck 2;Out-of-service;3,0;;\r\n"
	if err := errors.Join(book.SaveAs(workbook), os.WriteFile(csv, []byte(content), 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{csv, workbook} {
		if status, findings := replan.ReadStatus(path); !slices.Equal(status.Rows, want) || len(findings) > 0 {
			t.Errorf("%s: %+v %v", filepath.Ext(path), status.Rows, findings)
		}
	}
}

func TestAStatusTableThatCannotBeUnderstoodSaysWhy(t *testing.T) {
	for content, want := range map[string]string{
		"vehicle,report\nt 1,mised\n":                 `line 2, field "report": "mised" is not known; did you mean "missed"?`,
		"vehicle,report,minutes\nt 1,late,\n":         `line 2, field "minutes": the value is missing`,
		"vehicle,report,minutes\nt 1,late,-5\n":       "is negative",
		"vehicle,report,quantity\nt 1,moved less,3\n": `line 2, field "stop": the value is missing`,
		"vehicle,report,load\nt 1,broken,sold\n":      `field "load": "sold" is not known`,
		"vehicle,minutes\nt 1,5\n":                    `the table has no column "report"`,
	} {
		path := filepath.Join(t.TempDir(), "status.csv")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		_, findings := replan.ReadStatus(path)
		if wantText(t, findings, want); !findings.HasFault() {
			t.Errorf("%q: no fault", content)
		}
	}
}
