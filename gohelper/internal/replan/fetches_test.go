package replan_test

import (
	"fmt"
	"slices"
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
		"two places in a load": {5, near, far, "[ash <nil>]"},
		"one place in a load":  {5, near, new(*near), "[ash &[0.22 0]]"},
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
