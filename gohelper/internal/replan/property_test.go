package replan_test

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

var seeds = flag.Uint64("seeds", 80, "random operations to continue")

const (
	fewIterations = 15
	rounding      = 1e-4
)

func randomProblem(seed uint64) *problem.Problem {
	if seed%2 == 0 {
		return generate.Small(seed)
	}
	if seed%6 == 3 {
		return generate.SmallEveryRule(seed)
	}
	return generate.SmallDays(seed)
}

func TestRandomOperationsAreContinuedAgainAndAgain(t *testing.T) {
	seen := map[string]bool{}
	all := []uint64{499, 669, 1022, 1107, 4225, 4428, 5087} // each of these has shown a fault that is too rare for the others
	for seed := range *seeds {
		all = append(all, seed)
	}
	for _, seed := range all {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			f := fate{Rand: rand.New(rand.NewPCG(seed, 17)), p: randomProblem(seed)}
			f.plan = firstPlan(t, f.p, fewIterations)
			for range 4 {
				f.p, f.at = clone(f.p), f.moment()
				next := continueAtRandom(t, f)
				checkPast(t, f.p, f.plan, next)
				checkAccounts(t, f.p, next)
				f.plan = next
				for _, what := range features(next) {
					seen[what] = true
				}
			}
		})
	}
	for _, what := range strings.Split("late,out of service,back in service,missed,moved less,moved,arrived,done,called,left,fetched,lost,turned_back,forced_night,"+
		"cut_off,out_of_fuel,returned,stranded,redirected,retimed,called_out,stood_down,halted", ",") {
		if !seen[what] && flag.Lookup("test.run").Value.String() == "" {
			t.Errorf("no plan had %q", what)
		}
	}
}

func continueAtRandom(t *testing.T, f fate) *planfile.Document {
	t.Helper()
	for range f.IntN(4) {
		change := changes[f.IntN(len(changes))]
		change.apply(f)
		t.Log(change.name)
	}
	var rows []status.Row
	for range max(0, f.IntN(5)-1) {
		row := f.report()
		if s, _ := survey(f.p, f.plan, f.at, append(rows, row)...); s != nil {
			rows = append(rows, row)
		}
	}
	t.Logf("at %v: %v", f.at, rows)
	s, findings := survey(f.p, f.plan, f.at, rows...)
	if s == nil {
		t.Fatal(findings)
	}
	return carryOn(t, s, fewIterations)
}

func features(d *planfile.Document) (all []string) {
	c := d.Continuation
	for _, r := range d.Routes {
		all = append(all, r.Ending)
		for _, s := range r.Stops {
			all = append(all, s.Mark)
		}
	}
	for _, r := range c.Reports {
		all = append(all, r.Report)
	}
	for _, crew := range c.Changes.Crews {
		all = append(all, crew.Change)
	}
	for what, lots := range map[string][]planfile.Lot{"returned": c.Returned, "stranded": c.Stranded} {
		if len(lots) > 0 {
			all = append(all, what)
		}
	}
	return all
}

// checkPast compares the plans as written. A report may undo its own vehicle's stops, and lessen what others took over.
func checkPast(t *testing.T, p *problem.Problem, earlier, d *planfile.Document) {
	t.Helper()
	c := d.Continuation
	reported := map[string]bool{}
	for _, r := range c.Reports {
		reported[r.Vehicle] = reported[r.Vehicle] || r.At == c.At && r.Report != planfile.BackInService && (r.Report != planfile.Delayed || r.Stop != nil)
	}
	if slices.ContainsFunc(c.Reports, func(r planfile.Report) bool {
		return r.At == c.At && r.TellsProgress() && (!r.Is(planfile.MovedLess) || r.Planned == nil)
	}) {
		return // times have moved
	}
	knockOn := slices.Contains(slices.Collect(maps.Values(reported)), true)
	done := func(d *planfile.Document, label string) (stops []planfile.Stop) {
		for _, r := range d.Routes {
			for _, s := range r.Stops {
				if r.Label() == label && s.Begin < c.At && len(s.Load) > 0 {
					stops = append(stops, s)
				}
			}
		}
		return stops
	}
	atPort := func(s planfile.Stop) bool {
		return s.Finish > c.At && slices.ContainsFunc(p.Sites, func(site problem.Site) bool { return site.ID == s.Site && site.Kind == problem.Port })
	}
	for _, r := range slices.Concat(earlier.Routes, d.Routes) {
		was, is := done(earlier, r.Label()), done(d, r.Label())
		for _, s := range is {
			i := slices.IndexFunc(was, func(w planfile.Stop) bool {
				same := w.Finish == s.Finish && (knockOn || reflect.DeepEqual(w.Load, s.Load))
				return w.Site == s.Site && w.Arrive == s.Arrive && w.Begin == s.Begin && (same || atPort(w))
			})
			if i < 0 || !s.Done {
				t.Fatalf("%s has %+v in its past, which was %+v", r.Label(), s, was)
			}
			was = slices.Delete(was, i, i+1)
		}
		was = slices.DeleteFunc(was, atPort)
		if len(was) > 0 && !knockOn {
			t.Fatalf("%s has lost %+v from its past", r.Label(), was)
		}
	}
}

// checkAccounts follows every unit from where it was taken to where it is, and every need to its being served or listed.
func checkAccounts(t *testing.T, p *problem.Problem, d *planfile.Document) {
	t.Helper()
	c := d.Continuation
	for i, cargo := range p.Cargo {
		missing := 0.0
		for _, site := range p.Sites {
			taken, past := 0.0, 0.0
			for _, r := range d.Routes {
				for _, s := range r.Stops {
					if s.Site == site.ID && !slices.Contains([]string{"left", "fetched", "lost"}, s.Mark) {
						taken += s.Load[cargo.ID]
						if s.Done {
							past += s.Load[cargo.ID]
						}
					}
				}
			}
			if site.Kind == problem.Port {
				continue
			}
			missing += taken
			if site.Kind != problem.Warehouse { // which may get back more than it gave
				taken, past = math.Abs(taken), math.Abs(past)
			}
			for _, u := range d.Unserved {
				if u.Site == site.ID && u.Cargo == cargo.ID {
					taken += u.Quantity
				}
			}
			if most := max(site.Quantity[i], past); taken > most+rounding || site.Kind == problem.Node && taken < most-rounding {
				t.Fatalf("%s accounts for %g of its %g %s", site.ID, taken, most, cargo.ID)
			}
		}
		for _, lot := range slices.Concat(c.Lost, c.Stranded) {
			if lot.Cargo == cargo.ID {
				missing -= lot.Quantity
			}
		}
		if math.Abs(missing) > rounding {
			t.Fatalf("%g %s is nowhere", missing, cargo.ID)
		}
	}
	if slices.ContainsFunc(c.Lost, func(lot planfile.Lot) bool { return lot.Pickup }) {
		t.Fatal("pickups are written off")
	}
	checkLead(t, p, d)
}

// checkLead holds the first line to counting everyone who reaches no relief centre.
func checkLead(t *testing.T, p *problem.Problem, d *planfile.Document) {
	t.Helper()
	pl, _ := d.Plan(p)
	whole, behind := plan.WithPast(p, pl), 0.0
	for i, taken := range plan.Moved(p, pl.Routes, math.Inf(1)) {
		for c, cargo := range p.Cargo {
			if site := whole.Sites[i]; cargo.Pickup && site.Kind == problem.Node {
				behind += site.Quantity[c]
			} else if cargo.Pickup && site.Kind == problem.ReliefCentre {
				behind += taken[c]
			}
		}
	}
	lead := cmp.Or(d.LeftBehind, &planfile.LeftBehind{Message: d.Continuation.Changes.Summary[0]})
	if math.Abs(lead.Quantity-behind) > rounding || lead.Message != d.Continuation.Changes.Summary[0] {
		t.Fatalf("%g are left behind, but the plan says %+v and opens with %q", behind, d.LeftBehind, d.Continuation.Changes.Summary[0])
	}
}

func TestSlowerRoadsCostNoDemand(t *testing.T) {
	all := []uint64{324, 1069, 1989, 2919} // allocation alone does worse on these than the earlier plan
	for seed := range *seeds / 2 {
		all = append(all, seed)
	}
	undone := func(d *planfile.Document) (units float64) {
		for _, u := range d.Unserved {
			units += u.Quantity
		}
		return units
	}
	for _, seed := range all {
		f := fate{Rand: rand.New(rand.NewPCG(seed, 17)), p: generate.Small(seed)}
		f.plan, f.p = firstPlan(t, f.p, 100), clone(f.p)
		for i, kind := range f.p.Types {
			f.p.Types[i].Times = kind.Times.Scaled(1.05)
		}
		placeSites(f.p, f.indices())
		for range 4 {
			at := f.Float64() * f.plan.Makespan
			if d := continued(t, f.p, f.plan, at); undone(d) > undone(f.plan)+rounding || len(d.Continuation.Stranded) > 0 {
				t.Errorf("seed %d, minute %v: %v", seed, at, d.Continuation.Changes.Summary)
			}
		}
	}
}

func TestWithNothingChangedThePlanStays(t *testing.T) {
	for seed := range *seeds / 3 {
		f := fate{Rand: rand.New(rand.NewPCG(seed, 17)), p: randomProblem(seed)}
		first := firstPlan(t, f.p, 1) // poor, so that a search would find a better one
		f.plan = first
		if first.Format == 1 && len(first.Routes) == len(f.p.Vehicles) {
			first.Fingerprint = "" // as in a plan of an earlier release
		}
		for range 2 {
			f.at = f.moment()
			s, findings := survey(f.p, f.plan, f.at)
			if s == nil {
				t.Fatal(seed, findings)
			}
			f.plan = carryOn(t, s, 100)
			was, _ := first.Plan(f.p)
			is, _ := f.plan.Plan(f.p)
			if changes := f.plan.Continuation.Changes; !reflect.DeepEqual(was.Routes, is.Routes) || len(changes.Crews)+len(changes.Nodes) > 0 {
				t.Fatalf("seed %d: %v", seed, changes.Summary)
			}
		}
	}
}
