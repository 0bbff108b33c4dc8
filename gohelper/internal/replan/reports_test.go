package replan_test

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

func TestALateVehicleArrivesLaterAlsoAtTheNextMoment(t *testing.T) {
	p := valley()
	p.Types[truck].Endurance = 60 // just enough, since a delay burns no fuel
	d := continued(t, p, planned(t, p, toBirch), 30, status.Row{Vehicle: truck1, Report: planfile.Delayed, Minutes: 25})
	wantStory(t, d, truck1, "store@10 +10w, birch@65 -10w, 105")
	p.Sites[store].Quantity[water]++
	wantStory(t, continued(t, p, d, 50), truck1, "store@10 +10w, birch@65 -10w, 105")
}

func TestStopsAfterTheLastThatALateVehicleHasMadeAreNotDone(t *testing.T) {
	p := valley()
	earlier, row := planned(t, p, toBirch), status.Row{Vehicle: truck1, Report: planfile.Delayed, Minutes: 25}
	_, findings := survey(p, earlier, 55, row)
	wantText(t, findings, "is taken to have made its stops up to number 2")
	row.Stop = "store"
	wantStory(t, continued(t, p, earlier, 55, row), truck1, "store@10 +10w, birch@65 -10w, 105")
}

func TestTheLoadOfABrokenTruckIsFetchedOrReplaced(t *testing.T) {
	p := valley()
	earlier := planned(t, p, []call{{store, 10, 0}, {ash, -4, 0}, {birch, -6, 0}})
	row := status.Row{Vehicle: truck1, Report: planfile.OutOfService, Stop: "2", Load: planfile.LoadFetched}
	d := continued(t, p, earlier, 60, row)
	wantStory(t, d, truck1, "store@10 +10w, ash@30 -4w, ash@60 -6w left, 60 out_of_service")
	wantStory(t, d, truck2, "ash@80 +6w fetched, birch@96 -6w, 132")
	wantText(t, d.Continuation.Changes.Crews, "Stay at ash. Keep 6 water there", "called_out", "load 6 water, left there")

	row.Load = planfile.LoadLost
	d = continued(t, p, earlier, 60, row)
	wantStory(t, d, truck2, "store@70 +6w, birch@96 -6w, 132")
	wantText(t, d.Continuation.Lost, "yard truck 1 has lost 6 water at ash")

	// The table has grown by a row.
	d = continued(t, p, d, 200, row, status.Row{Vehicle: truck1, Report: planfile.BackInService})
	wantStory(t, d, truck1, "store@10 +10w, ash@30 -4w, ash@60 -6w lost, 220")
}

func TestALoadIsFetchedFromAnotherFleetsDepot(t *testing.T) {
	p := valley()
	p.Sites[shelter].Kind, p.Vehicles[1].Depot, p.Sites[store].Quantity[water] = problem.Depot, shelter, 10
	p.Types[truck].Endurance = 1000
	earlier := planned(t, p, []call{{store, 10, 0}, {ash, -4, 0}, {birch, -6, 0}})
	stops := earlier.Routes[0].Stops
	stops[1] = planfile.Stop{Site: "yard", Arrive: 30, Begin: 30, Finish: 30, Depart: 30}
	d := continued(t, p, earlier, 35, status.Row{Vehicle: truck1, Report: planfile.OutOfService, Stop: "2"})
	const fetching = "yard@75 +10w fetched, ash@105 -4w, birch@119 -6w, 135"
	wantStory(t, d, "shelter truck 2", fetching)

	// The next moment finds it on its way there.
	wantStory(t, continued(t, p, d, 40, status.Row{Vehicle: truck1, Report: planfile.BackInService}), "shelter truck 2", fetching)
}

func TestABreakdownLeavesTheNextCrewItsLoads(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toIsle...)
	d := continued(t, p, earlier, 0, status.Row{Vehicle: truck1, Report: planfile.OutOfService})
	wantStory(t, d, truck2, story(earlier, truck1))
	wantStory(t, d, boat1, story(earlier, boat1))
}

func TestPeopleAreNeverWrittenOff(t *testing.T) {
	p := valley()
	d := continued(t, p, planned(t, p, fromAsh), 35, status.Row{Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadLost})
	wantStory(t, d, truck2, "ash@55 +10p fetched, shelter@85 -10p, 135")
}

func TestWhatNeverArrivedWasNeverCollected(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toIsle...)
	row := status.Row{Vehicle: truck1, Report: planfile.MovedLess, Stop: "1", Quantity: new(7.0)}
	_, findings := survey(p, earlier, 95, row)
	wantText(t, findings, "stop 2, at quay, moved 7 water instead of 10, as it had no more aboard", "as no more had arrived", "stop 2, at isle")
	wantText(t, story(continued(t, p, earlier, 95, row), boat1), "quay@10 +7w, isle@80 -7w, harbour@110", "isle@", "-3w")
}

func TestAMissedDeliveryLeavesLessRoom(t *testing.T) {
	p := valley()
	earlier := planned(t, p, slices.Concat([]call{{store, 10, 0}, {ash, -10, 0}}, toBirch))
	d := continued(t, p, earlier, 65, status.Row{Vehicle: truck1, Report: planfile.Missed, Stop: "ash"})
	wantText(t, story(d, truck1), "store@10 +10w, ash@30 missed, store@50, birch@80 -10w")
	if len(d.Unserved) > 0 {
		t.Errorf("ash gets nothing: %+v", d.Unserved)
	}
}

func TestAContradictionNamesItsRow(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toIsle...)
	row := func(vehicle, report, stop string, quantity float64) status.Row {
		row := status.Row{Vehicle: vehicle, Report: report, Stop: stop}
		if report == planfile.MovedLess {
			row.Quantity = &quantity
		}
		return row
	}
	for want, rows := range map[string][]status.Row{
		`line 2, field "vehicle": "lorry 1" is no vehicle`:                {row("lorry 1", planfile.Delayed, "", 0)},
		`line 2, field "stop": yard truck 1 has no stop 4`:                {row(truck1, planfile.Missed, "4", 0)},
		`line 2, field "stop": yard truck 1 has not reached "ash"`:        {row(truck1, planfile.Missed, "ash", 0)},
		`line 2, field "stop": stop 2 of harbour boat 1, at isle, is not`: {row("Boat 1", planfile.Missed, "2", 0)},
		`line 2, field "stop": yard truck 1 has no work at stop 0`:        {row(truck1, planfile.MovedLess, "0", 1)},
		`line 2, field "quantity": 11 is more than the 10 water`:          {row(truck1, planfile.MovedLess, "1", 11)},
		`line 2, field "quantity": 1.5 is a fraction`:                     {row(truck1, planfile.MovedLess, "1", 1.5)},
		"line 2: yard truck 1 is not out of service":                      {row(truck1, planfile.BackInService, "", 0)},
		"line 3: this contradicts line 2: yard truck 1 has two reports":   {row(truck1, planfile.Missed, "1", 0), row(truck1, planfile.MovedLess, "1", 2)},
		"line 3: this contradicts line 2: yard truck 1 is out of":         {row(truck1, planfile.OutOfService, "", 0), row(truck1, planfile.Delayed, "", 0)},
		"line 3: this contradicts line 2: yard truck 1 has not got":       {row(truck1, planfile.OutOfService, "1", 0), row(truck1, planfile.Missed, "2", 0)},
		`line 3, field "quantity": by the other reports, harbour boat 1`:  {row(truck1, planfile.Missed, "2", 0), row(boat1, planfile.MovedLess, "1", 5)},
	} {
		s, findings := survey(p, earlier, 75, rows...)
		if wantText(t, findings, "status.csv, "+want); s != nil {
			t.Errorf("%s: no fault", want)
		}
	}
}
