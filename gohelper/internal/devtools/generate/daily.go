package generate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// WithDailyNeeds returns a copy of an unallocated problem that lasts some days, on each of which its nodes need most of
// its deliveries. Stock is short in some, and there are rates in some.
func WithDailyNeeds(plain *problem.Problem, days int, seed uint64) *problem.Problem {
	d, p := rulesDice(seed+7<<32), plain.Without()
	p.Days, p.Midnight = days, -float64(60*Start.Hour())
	stockFor, hasRates := d.pick(1, float64(days), 100), d.chance(0.4)
	for i := range p.Sites {
		p.Sites[i].Quantity = slices.Clone(p.Sites[i].Quantity)
	}
	for c := range p.Cargo {
		p.Cargo[c].Daily = !p.Cargo[c].Pickup && (c == 0 || d.chance(0.7))
		if !p.Cargo[c].Daily {
			continue
		}
		for i := range p.Sites {
			d.makeDaily(p, &p.Sites[i], c, stockFor)
		}
	}
	for i := range p.Types {
		if hasRates {
			p.Types[i].Rates = problem.Rates{PerHour: d.pick(0, 30, 600), PerDay: d.pick(0, 100)}
		}
	}
	return p
}

func (d dice) makeDaily(p *problem.Problem, site *problem.Site, cargo int, stockFor float64) {
	if site.Kind == problem.Warehouse {
		site.Quantity[cargo] *= stockFor
	}
	if site.Kind != problem.Node || site.Quantity[cargo] == 0 {
		return
	}
	// A node's storage and its store are in days' worth, the same for all its cargo.
	keeps, left := d.pick(1, 1.5, 2, 3, 3), d.pick(0, 0, 0.5, 1)
	if other := slices.IndexFunc(site.Daily, func(n problem.DailyNeed) bool { return n.PerDay > 0 }); other >= 0 {
		keeps, left = site.Daily[other].Room/site.Daily[other].PerDay, site.Daily[other].Held/site.Daily[other].PerDay
	} else {
		site.Daily = make([]problem.DailyNeed, len(p.Cargo))
	}
	perDay := site.Quantity[cargo]
	site.Daily[cargo] = problem.DailyNeed{PerDay: perDay, Room: keeps * perDay, Held: left * perDay}
	site.Quantity[cargo] = site.Daily[cargo].ToBring(p.Days)
}
