package replan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

func at(vehicle, report, stop, time string) status.Row {
	return status.Row{Vehicle: vehicle, Report: report, Stop: stop, Time: time}
}

func counted(row status.Row, quantity float64) status.Row {
	row.Quantity = &quantity
	return row
}

// twoDrops is at the store from 10 to 20, at ash from 30 to 34, at birch from 44 to 50, and home at 80.
var twoDrops = []call{{store, 10, 0}, {ash, -4, 0}, {birch, -6, 0}}

func TestReportedTimesMoveThePast(t *testing.T) {
	for want, rows := range map[string][]status.Row{
		"store@10 +10w, ash@45 -4w, birch@59 -6w, 95":              {at(truck1, planfile.Departed, "1", "35")},
		"store@10 +10w, ash@26 -4w, birch@40 -6w, 76":              {at(truck1, planfile.Arrived, "ash", "26")},
		"store@10 +10w, birch@40 -6w, ash@56 -4w, 80":              {at(truck1, planfile.Arrived, "3", "40"), at(truck1, planfile.Arrived, "2", "56")},
		"store@10 +10w, ash@30 -4w, birch@44 -6w, 110":             {at(truck1, planfile.Arrived, "depot", "110")},
		"store@10 +10w, ash@30 -4w, birch@44 -6w, shelter@62, 102": {at(truck1, planfile.Called, "shelter", "62")},
	} {
		p := valley()
		wantStory(t, continued(t, p, planned(t, p, twoDrops), 120, rows...), truck1, want)
	}
}

func TestAStopThatComesTooSoonForItsPlaceWasMadeFirst(t *testing.T) {
	p := valley()
	earlier, row := planned(t, p, []call{{store, 10, 0}, {birch, -6, 0}, {ash, -4, 0}}), at(truck1, planfile.Arrived, "ash", "31")
	_, findings := survey(p, earlier, 40, row)
	wantText(t, findings, "is taken to have come to ash before stop 2, at birch")
	wantStory(t, continued(t, p, earlier, 40, row), truck1, "store@10 +10w, ash@31 -4w, birch@45 -6w, 81")
}

func TestACallThatWasNotPlannedTakesFromTheLoad(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch)
	p.Sites[ash].Quantity[water] = 3
	d := continued(t, p, earlier, 55, counted(at(truck1, planfile.Called, "ash", "30"), 3))
	wantText(t, story(d, truck1), "store@10 +10w, ash@30 -3w, birch@43 -7w")
	wantText(t, story(d, truck1)+story(d, truck2), "+3w, birch@")
}

func TestTenPeopleInABoatForEightStayAboard(t *testing.T) {
	p := valley()
	earlier, row := planned(t, p, fromAsh), counted(at(truck1, planfile.Moved, "1", ""), 12)
	_, findings := survey(p, earlier, 35, row)
	wantText(t, findings, "has taken 12 people at ash, where it had room for 10")
	for _, moment := range []float64{35, 70} {
		wantText(t, story(continued(t, p, earlier, moment, row), truck1), "ash@20 +12p, shelter@50 -12p, 10")
	}
}

func TestACountAtTheEndRaisesWhatWasOnlyAssumed(t *testing.T) {
	p := valley()
	earlier := planned(t, p, []call{{store, 6, 0}, {quay, -6, 0}}, nil, []call{{quay, 6, 0}, {isle, -6, 0}})
	d := continued(t, p, earlier, 150, counted(at(boat1, planfile.Unloaded, "isle", ""), 8))
	wantText(t, story(d, truck1), "store@10 +8w, quay@56 -8w")
	wantText(t, story(d, boat1), "quay@10 +8w")
}

func TestPeopleWhomOnlyALaterCountExplainsAreWarnedOf(t *testing.T) {
	p := valley()
	earlier := planned(t, p, []call{{quay, 0, 8}, {shelter, 0, -8}}, nil, []call{{isle, 0, 8}, {quay, 0, -8}})
	p.Types[boat].MaxWeight = 8
	_, findings := survey(p, earlier, 150, counted(at(truck1, planfile.Unloaded, "shelter", ""), 10))
	wantText(t, findings, "boat 1 has taken 10 people at isle, where it had room for 8", "if the others came from elsewhere, raise the need there")
}

func TestAnEarlyCollectionShowsThatTheDepositWasEarlyToo(t *testing.T) {
	p := valley()
	d := continued(t, p, planned(t, p, toIsle...), 66, at(boat1, planfile.Departed, "1", "55"))
	wantText(t, story(d, boat1), "quay@10 +10w, isle@65 -10w")
	if deposit := d.RouteOf(truck1).Stops[1]; deposit.Finish > 55 || deposit.Confirmed {
		t.Errorf("the truck is at the quay %+v", deposit)
	}
}

func TestAPastStopIsConfirmedOrAssumed(t *testing.T) {
	p := valley()
	d := continued(t, p, planned(t, p, twoDrops), 40, at(truck1, planfile.Done, "2", ""))
	d = continued(t, p, d, 42)
	var confirmed []bool
	for _, stop := range d.RouteOf(truck1).Stops {
		confirmed = append(confirmed, stop.Confirmed)
	}
	if !slices.Equal(confirmed, []bool{false, true, false}) {
		t.Error(confirmed)
	}
	wantText(t, d.Continuation.Changes.Summary, "1 confirmed by a report, 1 assumed", "No crew needs new orders")
}

func TestAGrowingLogNeverMakesAnOldRowAFaultOrNews(t *testing.T) {
	p := valley()
	trip := []call{{store, 10, 0}, {ash, -10, 0}}
	d := planned(t, p, slices.Concat(trip, trip, trip, trip), toBirch)
	var log []status.Row
	for i, row := range []status.Row{
		counted(at(truck1, planfile.Moved, "ash", ""), 7), // the only visit so far
		{Vehicle: truck1, Report: planfile.Delayed, Minutes: 20},
		{Vehicle: truck2, Report: planfile.OutOfService, Load: planfile.LoadLost},
		{Vehicle: truck2, Report: planfile.BackInService},
		{Vehicle: truck1, Report: planfile.Delayed, Minutes: 20},
		{Vehicle: truck2, Report: planfile.OutOfService, Load: planfile.LoadLost},
		at(truck1, planfile.Done, "1", ""),
	} {
		log = append(log, row)
		moment := float64(41 + 15*i)
		if _, findings := survey(p, d, moment, log...); strings.Contains(fmt.Sprint(findings), "the same was reported") {
			t.Errorf("row %d: %v", i, findings)
		}
		d = continued(t, p, d, moment, log...)
		if len(d.Continuation.Reports) != len(log) {
			t.Fatalf("%d rows are %d reports", len(log), len(d.Continuation.Reports))
		}
	}
	for _, old := range []string{"instead of", " late.", "out of service", "has lost"} {
		if summary := strings.Join(d.Continuation.Changes.Summary, " "); strings.Contains(summary, old) {
			t.Errorf("%q is repeated: %s", old, summary)
		}
	}
}

func TestPeopleWhoAreSetDownKeepTheirDeadline(t *testing.T) {
	p := valley()
	p.Sites[ash].Due = problem.Deadline{Minute: 40, Set: true}
	earlier := planned(t, p, []call{{ash, 0, 6}, {birch, 0, 4}, {shelter, 0, -10}})
	d := continued(t, p, earlier, 42, status.Row{Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched})
	wantStory(t, d, truck2, "birch@72 +10p fetched, shelter@92 -10p, 142")
	if len(d.Late) != 1 || d.Late[0].Site != "ash" || d.Late[0].Quantity != 6 || math.Abs(d.Lateness-42) > rounding {
		t.Errorf("the lateness is %g: %+v", d.Lateness, d.Late)
	}
	wantText(t, d.Continuation.Changes.Summary, "6 people at birch. They come from ash. They are fetched only by minute 82, though their deadline is minute 40")
}

func TestPeopleWhoAreSetDownGoFirstUnlessThatMakesOthersLate(t *testing.T) {
	for due, want := range map[float64]string{999: "ash@52 +10p fetched", 72: "birch@62 +10p,"} {
		p := valley()
		p.Sites[birch].Due = problem.Deadline{Minute: due, Set: true}
		earlier := planned(t, p, slices.Concat(fromAsh, []call{{birch, 0, 10}, {shelter, 0, -10}}))
		d := continued(t, p, earlier, 32, status.Row{Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched})
		if got := story(d, truck2); !strings.HasPrefix(got, want) || d.Lateness != 0 {
			t.Errorf("birch is due at %g: %s, with a lateness of %g", due, got, d.Lateness)
		}
	}
}

func TestLatenessNeverFallsBecausePeopleAreDropped(t *testing.T) {
	p := valley()
	p.Sites[birch].Due = problem.Deadline{Minute: 0, Set: true}
	earlier := planned(t, p, []call{{birch, 0, 10}, {shelter, 0, -10}})
	breakRoad(p, ash)
	d := continued(t, p, earlier, 0)
	summary := d.Continuation.Changes.Summary
	wantText(t, summary[0], "10 people cannot be brought")
	if wantText(t, summary, "Deadlines are missed altogether for 10 people"); strings.Contains(fmt.Sprint(summary), "goes from") {
		t.Error(summary)
	}
	p.Types = valley().Types
	wantText(t, continued(t, p, d, 5).Continuation.Changes.Summary, "Nobody is left behind any more", "from 0 to 45 minutes. The first figure left out 10 people")
}

func TestAGainInLatenessMustPassTheMargin(t *testing.T) {
	for due, crews := range map[float64]int{52: 0, 30: 1} { // ash first would gain 8 minutes, or 26
		p := valley()
		p.Vehicles = p.Vehicles[:1]
		earlier := planned(t, p, []call{{store, 10, 0}, {birch, -6, 0}, {ash, -4, 0}})
		p.Sites[ash].Due = problem.Deadline{Minute: due, Set: true}
		if got := continued(t, p, earlier, 5).Continuation.Changes.Crews; len(got) != crews {
			t.Errorf("due at %g: %+v", due, got)
		}
	}
}

func TestACrewThatAReportDoesNotReachStaysAsItIs(t *testing.T) {
	p := valley()
	p.Sites[quay].Kind, p.Sites[quay].Quantity = problem.Warehouse, []float64{100, 0}
	wasteful := []call{{store, 5, 0}, {birch, -5, 0}, {store, 5, 0}, {birch, -5, 0}}
	earlier := planned(t, p, wasteful, nil, []call{{quay, 10, 0}, {isle, -10, 0}})
	d := continued(t, p, earlier, 5, status.Row{Vehicle: boat1, Report: planfile.Delayed, Minutes: 9})
	wantStory(t, d, truck1, story(earlier, truck1))
	if crews := d.Continuation.Changes.Crews; len(crews) != 1 || crews[0].Vehicle != boat1 {
		t.Errorf("%+v", crews)
	}
}

func TestNoCrewUnloadsAndLoadsTheSameAtOnce(t *testing.T) {
	for seed := range *seeds / 4 {
		f := fate{Rand: rand.New(rand.NewPCG(seed, 5)), p: randomProblem(seed)}
		f.plan = firstPlan(t, f.p, fewIterations)
		f.p, f.at = clone(f.p), f.moment()
		changes[1].apply(f)
		d := continueAtRandom(t, f)
		for _, r := range d.Routes {
			for i := 1; i < len(r.Stops); i++ {
				a, b := r.Stops[i-1], r.Stops[i]
				isPort := slices.ContainsFunc(f.p.Sites, func(s problem.Site) bool { return s.ID == a.Site && s.Kind == problem.Port })
				for cargo, load := range a.Load {
					if !a.Done && a.Site == b.Site && !isPort && a.Mark+b.Mark == "" && load*b.Load[cargo] < 0 {
						t.Errorf("seed %d: %s undoes %+v with %+v", seed, r.Label(), a, b)
					}
				}
			}
		}
	}
}

func TestWorkInHandHoldsItsBerth(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch, []call{{ash, 0, 1}, {shelter, 0, -1}})
	p.Sites[store].Berths = []problem.Berths{{Types: problem.Permit{true}, Count: 1}}
	p.Vehicles = slices.Insert(p.Vehicles, 2, problem.Vehicle{Depot: yard, Type: truck, Number: 3})
	p.Types[truck].Times.Set(yard, store, 1)
	p.Sites[ash].Quantity[water] = 10
	if first := continued(t, p, earlier, 11).RouteOf("yard truck 3").Stops; len(first) == 0 || first[0].Site != "store" || first[0].Begin != 20 {
		t.Errorf("%+v", first)
	}
}

func TestARideGoesOnThroughABreakdown(t *testing.T) {
	p := valley()
	earlier := planned(t, p, fromAsh) // loaded by 30
	p.Cargo[people].MaxRide = problem.Deadline{Minute: 40, Set: true}
	d := continued(t, p, earlier, 35, status.Row{Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched})
	if len(d.LongRides) != 1 || d.LongRides[0].Minutes != 25 || math.Abs(d.Lateness-25) > rounding { // unloaded by 95
		t.Errorf("the lateness is %g: %+v", d.Lateness, d.LongRides)
	}
}
