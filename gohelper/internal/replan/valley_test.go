package replan_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
)

// The valley's sites lie along one road, ten minutes apart. The isle is ten minutes from the quay, by boat.
const (
	yard = iota
	store
	ash
	birch
	shelter
	quay
	harbour
	isle
)

const (
	water = iota
	people
)

const (
	truck = iota
	boat
)

// valley has two trucks and a boat, which take 10 units and handle one a minute. No node needs anything yet.
func valley() *problem.Problem {
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1}, {ID: "people", Weight: 1, Pickup: true}},
		Vehicles: []problem.Vehicle{
			{Depot: yard, Type: truck, Number: 1}, {Depot: yard, Type: truck, Number: 2}, {Depot: harbour, Type: boat, Number: 1},
		},
	}
	kinds := []problem.SiteKind{problem.Depot, problem.Warehouse, problem.Node, problem.Node, problem.ReliefCentre, problem.Port, problem.Depot, problem.Node}
	for i, id := range strings.Fields("yard store ash birch shelter quay harbour isle") {
		p.Sites = append(p.Sites, problem.Site{ID: id, Kind: kinds[i], Quantity: make([]float64, 2)})
	}
	p.Sites[store].Quantity[water], p.Sites[shelter].Quantity[people], p.Sites[quay].Quantity = 100, 100, []float64{1, 1}
	for i, id := range []string{"truck", "boat"} {
		sites := [][]int{{yard, store, ash, birch, shelter, quay}, {harbour, quay, isle}}[i]
		times := problem.NewMatrix(len(p.Sites))
		for a, from := range sites {
			for b, to := range sites {
				times.Set(from, to, 10*math.Abs(float64(a-b)))
			}
		}
		p.Types = append(p.Types, problem.VehicleType{ID: id, MaxWeight: 10, MaxVolume: 10, Returns: true, Handling: []float64{1, 1}, Times: times})
	}
	return p
}

// breakRoad closes the road after a site.
func breakRoad(p *problem.Problem, after int) {
	for a := 0; a <= after; a++ {
		for b := after + 1; b <= quay; b++ {
			p.Types[truck].Times.Set(a, b, math.Inf(1))
			p.Types[truck].Times.Set(b, a, math.Inf(1))
		}
	}
}

type call struct {
	site          int
	water, people float64
}

// planned times the routes of the vehicles in turn, and makes the nodes need what they get.
func planned(t *testing.T, p *problem.Problem, routes ...[]call) *planfile.Document {
	t.Helper()
	var untimed []plan.Route
	for v, calls := range routes {
		route := plan.Route{Vehicle: v}
		for _, c := range calls {
			route.Stops = append(route.Stops, plan.Stop{Site: c.site, Load: []float64{c.water, c.people}})
			if site := p.Sites[c.site]; site.Kind == problem.Node {
				site.Quantity[water], site.Quantity[people] = site.Quantity[water]-c.water, site.Quantity[people]+c.people
			}
		}
		untimed = append(untimed, route)
	}
	pl, err := timing.Earliest(p, untimed)
	if faults := plan.Verify(p, pl); err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	d := planfile.New(p, pl, nil)
	d.Fingerprint = planfile.Fingerprint(p)
	return reread(t, d)
}

func continued(t *testing.T, today *problem.Problem, earlier *planfile.Document, at float64, rows ...status.Row) *planfile.Document {
	t.Helper()
	s, findings := survey(today, earlier, at, rows...)
	if s == nil {
		t.Fatal(findings)
	}
	return carryOn(t, s, 60)
}

// story tells a route as "store@10 +10w, ash@30 -10w, 60": each stop with its arrival, load and mark, and the end.
func story(d *planfile.Document, vehicle string) string {
	for _, r := range d.Routes {
		if r.Label() != vehicle {
			continue
		}
		var parts []string
		for _, s := range r.Stops {
			part := fmt.Sprintf("%s@%.6g", s.Site, s.Arrive)
			for _, cargo := range []string{"water", "people"} {
				if load := s.Load[cargo]; load != 0 {
					part += fmt.Sprintf(" %+g%c", load, cargo[0])
				}
			}
			parts = append(parts, strings.TrimSpace(part+" "+s.Mark))
		}
		return strings.Join(append(parts, strings.TrimSpace(fmt.Sprintf("%.6g %s", r.Duration, r.Ending))), ", ")
	}
	return ""
}

const (
	truck1 = "yard truck 1"
	truck2 = "yard truck 2"
	boat1  = "harbour boat 1"
)

func wantStory(t *testing.T, d *planfile.Document, vehicle, want string) {
	t.Helper()
	if got := story(d, vehicle); got != want {
		t.Errorf("%s:\n got %s\nwant %s", vehicle, got, want)
	}
}

func wantText(t *testing.T, got any, parts ...string) {
	t.Helper()
	text := strings.ReplaceAll(fmt.Sprintf("%+v", got), "\u00a0", " ")
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in %s", part, text)
		}
	}
}

// toBirch is at the store from 10 to 20, at birch from 40 to 50, and home at 80.
var toBirch = []call{{store, 10, 0}, {birch, -10, 0}}

// toIsle unloads at the quay from 60 to 70, where the boat has waited since 10. That is at the isle at 80.
var toIsle = [][]call{{{store, 10, 0}, {quay, -10, 0}}, nil, {{quay, 10, 0}, {isle, -10, 0}}}

// fromAsh is at ash from 20 to 30, and at the shelter from 50 to 60.
var fromAsh = []call{{ash, 0, 10}, {shelter, 0, -10}}
