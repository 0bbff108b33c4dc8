package replan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/replan"
)

// continuedOnTheMap has the valley's sites along the equator, a tenth of a degree apart.
func continuedOnTheMap(t *testing.T, p *problem.Problem, earlier *planfile.Document, at float64, rows ...status.Row) *planfile.Document {
	t.Helper()
	in := replan.Input{Today: p, Earlier: earlier, At: at, Status: status.Table{Rows: rows}, Names: wording}
	for site := range p.Sites {
		in.Points = append(in.Points, orb.Point{0.1 * float64(site), 0})
	}
	s, findings := replan.Survey(in)
	if s == nil {
		t.Fatal(findings)
	}
	return carryOn(t, s, 60)
}

func fetchesOf(r planfile.Route) (fetches []string) {
	for _, stop := range r.Stops {
		if stop.Mark == string(plan.Fetched) {
			fetches = append(fetches, fmt.Sprint(stop.Site, " ", stop.Position))
		}
	}
	return fetches
}

func TestAFetchHasThePositionOfWhatItTakes(t *testing.T) {
	near, far := &[2]float64{0.22, 0}, &[2]float64{0.24, 0}
	for name, c := range map[string]struct {
		people        float64
		first, second *[2]float64
		want          string
	}{
		"two places":           {10, near, far, "[ash &[0.22 0] ash &[0.24 0]]"},
		"one at the site":      {10, nil, far, "[ash <nil> ash &[0.24 0]]"},
		"two places in a load": {5, near, far, "[ash &[0.22 0] ash &[0.24 0]]"},
	} {
		t.Run(name, func(t *testing.T) {
			const truck3 = "yard truck 3"
			p := valley()
			p.Vehicles = slices.Insert(p.Vehicles, 2, problem.Vehicle{Depot: yard, Type: truck, Number: 3})
			trip := []call{{ash, 0, c.people}, {shelter, 0, -c.people}}
			d := continuedOnTheMap(t, p, planned(t, p, trip, trip), 35,
				status.Row{Line: 2, Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched, Position: c.first},
				status.Row{Line: 3, Vehicle: truck2, Report: planfile.OutOfService, Load: planfile.LoadFetched, Position: c.second})
			if got := fmt.Sprint(fetchesOf(d.RouteOf(truck3))); got != c.want {
				t.Errorf("the fetches are %s, want %s", got, c.want)
			}
			// By now the first fetch is made.
			later := continuedOnTheMap(t, p, d, 70, status.Row{Line: 2, Vehicle: truck3, Report: planfile.Delayed, Minutes: 20})
			if got := fmt.Sprint(fetchesOf(later.RouteOf(truck3))); got != c.want {
				t.Errorf("later the fetches are %s, want %s", got, c.want)
			}
		})
	}
}

func TestALoadIsFetchedByWayOfASiteThatAdmitsItsFetcher(t *testing.T) {
	p := valley()
	p.Sites[birch].Admits = &problem.Callers{Types: problem.Permit{false, true}}
	earlier := planned(t, p, []call{{ash, 0, 10}, {shelter, 0, -10}})
	d := continuedOnTheMap(t, p, earlier, 40,
		status.Row{Line: 2, Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched, Position: &[2]float64{0.28, 0}})
	if got := fmt.Sprint(fetchesOf(d.RouteOf(truck2))); got != "[ash &[0.28 0]]" || len(d.Continuation.Stranded) > 0 {
		t.Errorf("the fetches are %s, and stranded is %v", got, d.Continuation.Stranded)
	}
}

func TestPeopleWhoWaitAreFetchedByTheCrewThatComesSoonest(t *testing.T) {
	const truck3 = "yard truck 3"
	p := valley()
	p.Vehicles = slices.Insert(p.Vehicles, 2, problem.Vehicle{Depot: yard, Type: truck, Number: 3})
	p.Types[boat].Times.Set(quay, isle, 1000) // the boat sets the end, whoever fetches them
	toBirch := []call{{store, 10, 0}, {birch, -10, 0}}
	earlier := planned(t, p, []call{{ash, 0, 10}, {shelter, 0, -10}}, []call{{store, 5, 0}, {quay, -5, 0}}, toBirch, []call{{quay, 5, 0}, {isle, -5, 0}})
	d := continuedOnTheMap(t, p, earlier, 35,
		status.Row{Line: 2, Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched})
	if fetched := *d.Continuation.SetDown[0].Fetched; fetched > 75 {
		t.Errorf("they wait until %g: %s; %s", fetched, story(d, truck2), story(d, truck3))
	}
}

func TestTwoBreakdownsNearOneSiteAreWarnedOf(t *testing.T) {
	p := valley()
	p.Vehicles = slices.Insert(p.Vehicles, 2, problem.Vehicle{Depot: yard, Type: truck, Number: 3})
	trip := []call{{ash, 0, 5}, {shelter, 0, -5}}
	d := continuedOnTheMap(t, p, planned(t, p, trip, trip), 35,
		status.Row{Line: 2, Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched, Position: &[2]float64{0.22, 0}},
		status.Row{Line: 3, Vehicle: truck2, Report: planfile.OutOfService, Load: planfile.LoadFetched, Position: &[2]float64{0.24, 0}})
	if message := d.Continuation.SetDown[0].Message; !strings.Contains(message, "both places") {
		t.Errorf("the summary says only: %s", message)
	}
}

func TestAnotherTypeIsCalledOutForPeopleWhoWouldWaitForDays(t *testing.T) {
	p := valley()
	van := p.Types[truck]
	van.ID = "van"
	p.Types = append(p.Types, van)
	p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: yard, Type: 2, Number: 1})
	p.Types[truck].Handling = []float64{1000, 1}
	p.Types[boat].Times.Set(quay, isle, 50000) // the boat sets the end, whoever fetches them
	earlier := planned(t, p, []call{{ash, 0, 10}, {shelter, 0, -10}}, []call{{store, 5, 0}, {quay, -5, 0}}, []call{{quay, 5, 0}, {isle, -5, 0}})
	d := continued(t, p, earlier, 35, status.Row{Line: 2, Vehicle: truck1, Report: planfile.OutOfService, Load: planfile.LoadFetched})
	if fetched := *d.Continuation.SetDown[0].Fetched; fetched > 100 {
		t.Errorf("they wait until %g: %s", fetched, story(d, truck2))
	}
}
