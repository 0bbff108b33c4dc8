package briefing

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// Ration is what a node gets of a daily cargo.
type Ration struct {
	plan.Ration
	Node  *Site
	Of    *Cargo
	Heads float64 // 0 unless the need is given per head
	Share float64
	Dry   Days
}

// IsFull reports whether the node lacks nothing.
func (r *Ration) IsFull() bool { return r.Share >= 1-negligible }

// NeedPerHead is for one day. Like PerHead, it needs Heads.
func (r *Ration) NeedPerHead() float64 { return r.Need.PerDay / r.Heads }

// PerHead is what one head uses on a day, in the mean.
func (r *Ration) PerHead() float64 { return r.Share * r.NeedPerHead() }

// followRations lists the worst-off first and, among equals, the one that is dry for longer.
func (b *Briefing) followRations(s *scenario.Scenario, p *problem.Problem, pl plan.Plan) {
	for _, r := range plan.Rations(p, pl) {
		ration := &Ration{Ration: r, Node: b.Sites[r.Site], Of: b.Cargo[r.Cargo], Share: r.Share()}
		ration.Heads = s.Sites[r.Site].HeadsFor(r.Cargo)
		if ration.IsFull() {
			ration.Share = 1
		}
		for day := range r.Days {
			if r.IsDry(day) {
				ration.Dry = append(ration.Dry, day+1)
			}
		}
		b.Rations = append(b.Rations, ration)
	}
	slices.SortStableFunc(b.Rations, func(a, b *Ration) int {
		return cmp.Or(cmp.Compare(a.Share, b.Share), cmp.Compare(len(b.Dry), len(a.Dry)))
	})
}

func largestFirst(a, b *Ration) int { return cmp.Compare(b.Need.PerDay, a.Need.PerDay) }

// IsRationed reports whether any node gets less than its daily need.
func (b *Briefing) IsRationed() bool { return len(b.Rations) > 0 && !b.Rations[0].IsFull() }

// IsRationing reports whether a shortage is one that all nodes share, and that the limits of the ration explain.
func (b *Briefing) IsRationing(cargo string, reason plan.Reason) bool {
	isDaily := slices.ContainsFunc(b.Cargo, func(c *Cargo) bool { return c.ID == cargo && c.Daily })
	return isDaily && (reason == plan.Time || reason == plan.NoStock)
}

// Days are the numbers of some days, from 1 and in order.
type Days []int

// String gives "3, 5-7".
func (d Days) String() string { return strings.Join(d.runs("-"), ", ") }

// InWords gives "day 3", or "days 3 and 5 to 7". Of very many it names the first.
func (d Days) InWords() string {
	const named = 6
	if len(d) == 1 {
		return "day " + d.String()
	}
	runs := d.runs(" to ")
	if len(runs) > named {
		return "days " + strings.Join(runs[:named], ", ") + " and later"
	}
	return "days " + words.List(runs)
}

func (d Days) runs(dash string) (runs []string) {
	for first := 0; first < len(d); {
		last := first
		for last+1 < len(d) && d[last+1] == d[last]+1 {
			last++
		}
		if last <= first+1 { // two days are shorter to list
			last = first
			runs = append(runs, strconv.Itoa(d[first]))
		} else {
			runs = append(runs, fmt.Sprintf("%d%s%d", d[first], dash, d[last]))
		}
		first = last + 1
	}
	return runs
}
