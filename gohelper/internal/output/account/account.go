// Package account is the donor's report of a plan: what was brought to whom, who was reached, and what it took.
package account

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// Input is a verified plan, and how to report it.
type Input struct {
	Scenario *scenario.Scenario
	Problem  *problem.Problem
	Plan     plan.Plan
	Document *planfile.Document
	Briefing *briefing.Briefing // whose legs have followed their paths
	Grouping *Grouping          // or nil
	// WeightUnit is a key of TonnesPer.
	WeightUnit string
}

// TonnesPer has the units that a scenario's weights may be in.
var TonnesPer = map[string]float64{"kg": 1e-3, "t": 1, "lb": 0.45359237e-3}

// Status says how far something is known to have happened. Everything has exactly one.
type Status int

// The statuses.
const (
	Planned   Status = iota // it lies ahead
	Assumed                 // it lies before the moment of a continued plan, and no report tells of it
	Confirmed               // by a report
)

// Amount is a figure by Status.
type Amount [3]float64

// Total adds the three up.
func (a Amount) Total() float64 { return a[Planned] + a[Assumed] + a[Confirmed] }

func (a Amount) plus(b Amount) Amount { return Amount{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

// Account is the figures of a plan.
type Account struct {
	Input
	nodes    []*briefing.Site
	services []service // node by node, in the order of time
	runs     []run
	// EstimatedLegs is as in briefing.Bill.
	EstimatedLegs int
}

// service is what one stop brings to a node or fetches from it, of one cargo.
type service struct {
	node     *briefing.Site
	cargo    *briefing.Cargo
	day      int // from 1
	status   Status
	quantity float64
}

// run is an item of the bill.
type run struct {
	briefing.Item
	status  Status
	tonneKm float64
}

// New draws up the account.
func New(in Input) *Account {
	a := &Account{Input: in}
	for _, site := range in.Briefing.Sites {
		if site.Kind == problem.Node {
			a.nodes = append(a.nodes, site)
			a.addServices(site)
		}
	}
	bill := in.Briefing.Bill(in.Problem, in.Plan)
	a.EstimatedLegs = bill.EstimatedLegs
	for _, item := range bill.Items {
		a.runs = append(a.runs, a.runOf(item))
	}
	return a
}

func (a *Account) addServices(node *briefing.Site) {
	for _, stop := range node.Stops {
		for _, lot := range stop.Unloaded.Plus(stop.Loaded) {
			quantity := stop.Unloaded.Of(lot.Cargo) - stop.Loaded.Of(lot.Cargo)
			if lot.Cargo.Pickup {
				quantity = -quantity
			}
			a.services = append(a.services, service{node, lot.Cargo, 1 + a.Problem.DayOf(stop.Finish), a.statusOf(stop), quantity})
		}
	}
}

// statusOf follows "done" and "confirmed" of plan.json.
func (a *Account) statusOf(stop *briefing.Stop) Status {
	switch {
	case stop.Begin >= a.Briefing.Now:
		return Planned
	case stop.Confirmed:
		return Confirmed
	}
	return Assumed
}

// runOf counts a leg that is over as confirmed if the stop to which it leads is.
func (a *Account) runOf(item briefing.Item) run {
	leg := item.Leg
	if leg == nil {
		return run{Item: item, status: a.statusOf(item.Stop)}
	}
	r := run{Item: item}
	if leg.Done {
		r.status = Assumed
	}
	if stops := leg.Vehicle.Stops; leg.Done && leg.Number <= len(stops) && stops[leg.Number-1].Confirmed {
		r.status = Confirmed
	}
	for _, lot := range leg.Aboard {
		r.tonneKm += lot.Quantity * lot.Cargo.Weight * TonnesPer[a.WeightUnit] * item.Km
	}
	return r
}

// Quantity returns what all nodes get of a cargo or, of a pickup, what is fetched from them.
func (a *Account) Quantity(cargo *briefing.Cargo) (amount Amount) {
	for _, s := range a.services {
		if s.cargo == cargo {
			amount[s.status] += s.quantity
		}
	}
	return amount
}

// Needed returns what all nodes need of a cargo.
func (a *Account) Needed(cargo *briefing.Cargo) (quantity float64) {
	for _, node := range a.nodes {
		quantity += node.Quantity[cargo.Index]
	}
	return quantity
}

// Transport is what the vehicles do. Kilometres are NaN if the length of a leg is unknown.
type Transport struct{ Hours, Km, TonneKm, VehicleDays, Cost Amount }

func (t *Transport) add(r run) {
	t.Hours[r.status] += r.Hours()
	t.Km[r.status] += r.Km
	t.TonneKm[r.status] += r.tonneKm
	t.VehicleDays[r.status] += float64(r.VehicleDays)
	t.Cost[r.status] += r.Cost
}

// Transport adds up all vehicles and days.
func (a *Account) Transport() (t Transport) {
	for _, r := range a.runs {
		t.add(r)
	}
	return t
}

// sortedKeys orders keys that are lists of indices.
func sortedKeys[V any](sums map[[3]int]V) [][3]int {
	return slices.SortedFunc(maps.Keys(sums), func(a, b [3]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1], a[2]-b[2]) })
}

// rounded drops the digits that are only rounding.
func rounded(x float64) float64 { return math.Round(x*1e6)/1e6 + 0 } // adding 0 turns -0 into 0
