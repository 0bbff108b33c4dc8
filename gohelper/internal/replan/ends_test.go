package replan_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/problem"
)

func TestOperationsThatRunOutOfTimeAreContinued(t *testing.T) {
	for seed := range *seeds / 2 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			f := fate{Rand: rand.New(rand.NewPCG(seed, 24)), p: generate.SmallEnds(seed)}
			if seed%3 == 0 {
				f.p = withDailyNeeds(generate.SmallDays(seed))
			}
			f.plan = firstPlan(t, f.p, fewIterations)
			for range 3 {
				f.p, f.at = clone(f.p), f.moment()
				f.moveEnds()
				var rows []status.Row
				for range f.IntN(3) {
					row := f.report()
					if s, _ := survey(f.p, f.plan, f.at, append(rows, row)...); s != nil {
						rows = append(rows, row)
					}
				}
				t.Logf("at %v: %v", f.at, rows)
				next := continued(t, f.p, f.plan, f.at, rows...)
				checkPast(t, f.p, f.plan, next)
				checkAccounts(t, f.p, next)
				for _, u := range next.Unserved {
					if u.Message == "" {
						t.Errorf("%+v has no cause", u)
					}
				}
				f.plan = next
			}
		})
	}
}

// withDailyNeeds has the nodes need their deliveries on each of three days.
func withDailyNeeds(p *problem.Problem) *problem.Problem {
	p.Days = 3
	for c := range p.Cargo {
		p.Cargo[c].Daily = !p.Cargo[c].Pickup
		for i := range p.Sites {
			if site := &p.Sites[i]; site.Kind == problem.Node && p.Cargo[c].Daily && site.Quantity[c] > 0 {
				site.Daily = append(site.Daily, make([]problem.DailyNeed, len(p.Cargo)-len(site.Daily))...)
				site.Daily[c] = problem.DailyNeed{PerDay: site.Quantity[c], Room: 2 * site.Quantity[c]}
			}
		}
	}
	setDays(p, p.Days)
	return p
}

func setDays(p *problem.Problem, days int) {
	p.Days = days
	for i := range p.Sites {
		for c, need := range p.Sites[i].Daily {
			if need.PerDay > 0 {
				p.Sites[i].Quantity[c] = need.ToBring(days)
			}
		}
	}
}

// moveEnds may close a site, end a type's loan, or add a day.
func (f fate) moveEnds() {
	soon := problem.Deadline{Minute: f.at + []float64{-10, 0, 5, 30, 200, 2000}[f.IntN(6)], Set: true}
	switch site := &f.p.Sites[f.IntN(len(f.p.Sites))]; f.IntN(5) {
	case 0, 1:
		if site.Kind != problem.Depot {
			site.Closes = soon
		}
	case 2:
		f.p.Types[f.IntN(len(f.p.Types))].Until = soon
	case 3:
		if slices.ContainsFunc(f.p.Cargo, func(c problem.Cargo) bool { return c.Daily }) {
			setDays(f.p, f.p.Days+1)
		}
	}
}
