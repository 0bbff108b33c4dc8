package plan

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Fault is a broken rule.
type Fault struct {
	Rule    int
	Message string
}

func (f Fault) String() string { return fmt.Sprintf("rule %d: %s", f.Rule, f.Message) }

// What the verifier forgives as rounding.
const (
	timeSlack     = 1e-5
	durationSlack = 1e-3
	latenessSlack = 1e-2
	quantitySlack = 1e-5
	limitSlack    = 1e-4
)

// Terms are what a plan may do beyond what its problem calls for.
type Terms struct {
	// Pauses lets a vehicle leave its depot late, and stop there on the way, as in format 2.
	Pauses bool
}

// Verify returns every rule that a plan breaks. Nodes must get exactly p's quantities.
// Vehicles may pause only if p is timed, or the plan has a past.
func Verify(p *problem.Problem, pl Plan) []Fault {
	return Terms{Pauses: pl.Past != nil || p.Traits().Has(problem.Timed)}.Verify(p, pl)
}

// Verify returns every rule that a plan breaks on these terms.
func (t Terms) Verify(p *problem.Problem, pl Plan) []Fault {
	v := t.verifierOf(p, pl)
	used := map[int]bool{}
	for _, r := range pl.Routes {
		if r.Vehicle < 0 || r.Vehicle >= len(p.Vehicles) {
			return []Fault{{1, "a route belongs to no vehicle"}}
		}
		if used[r.Vehicle] {
			v.fail(1, "%s has more than one route", p.VehicleLabel(r.Vehicle))
		}
		used[r.Vehicle] = true
		v.checkTimes(r)
		v.checkLoads(r)
		v.checkCallers(r)
		v.checkApart(r)
	}
	v.checkSites(pl)
	v.checkBerths(pl)
	v.checkStorage(pl)
	v.checkKept(pl)
	v.checkCargoUnderWay(pl, used)
	v.checkStranded(pl)
	v.checkLateness(pl)
	return append(v.faults, VerifyPorts(p, pl)...)
}

func (t Terms) verifierOf(p *problem.Problem, pl Plan) *verifier {
	v := &verifier{Terms: t, p: p, past: pl.Past, piles: pilesOf(pl)}
	v.underWay = pl.Past != nil || p.Has(problem.UnderWay)
	for _, lot := range p.Lots {
		v.piles[lot.Site] = v.piles[lot.Site] || lot.Aside
	}
	return v
}

type verifier struct {
	Terms
	p     *problem.Problem
	past  *Past        // nil unless the plan continues another
	piles map[int]bool // the sites at which cargo was left
	// underWay says that the plan continues another, or is for the rest of an operation.
	underWay bool
	faults   []Fault
}

func (v *verifier) fail(rule int, format string, args ...any) {
	v.faults = append(v.faults, Fault{rule, fmt.Sprintf(format, args...)})
}

// failAt names a stop. The indices beyond the stops stand for the route's start and its way home.
func (v *verifier) failAt(rule int, r Route, index int, format string, args ...any) {
	where := "on its way home"
	if index < 0 {
		where = "before it sets out"
	} else if index < len(r.Stops) {
		where = fmt.Sprintf("stop %d at %s", index+1, v.p.Sites[r.Stops[index].Site].ID)
	}
	v.fail(rule, "%s, %s: %s", v.p.VehicleLabel(r.Vehicle), where, fmt.Sprintf(format, args...))
}

// near is false for NaN, so that a NaN is a fault. So is notBefore.
func near(a, b, slack float64) bool { return math.Abs(a-b) <= slack }

func notBefore(a, b float64) bool { return a >= b-timeSlack }

// checkLateness says nothing while demand is unmet, since rule 16 weighs each unit by the demand.
func (v *verifier) checkLateness(pl Plan) {
	if slices.ContainsFunc(v.faults, func(f Fault) bool { return f.Rule == 7 }) {
		return
	}
	if lateness := Lateness(v.p, pl); !near(pl.Lateness, lateness, latenessSlack) {
		v.fail(16, "the lateness is given as %.3f, but the stops make it %.3f", pl.Lateness, lateness)
	}
}
