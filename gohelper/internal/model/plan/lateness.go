package plan

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Lateness returns that of rule 16 for a timed plan that meets all of p's demand.
func Lateness(p *problem.Problem, pl Plan) float64 {
	bySite := map[int][]problem.Charge{}
	for _, c := range p.Charges() {
		bySite[c.Site] = append(bySite[c.Site], c)
	}
	lateness := 0.0
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for _, c := range bySite[s.Site] {
				if c.Aside && s.Mark == Fetched || !c.Aside && !s.Mark.Aside() {
					lateness += c.Weight * math.Abs(s.Load[c.Cargo]) * max(s.Finish-c.Due, 0)
				}
			}
		}
	}
	return lateness
}

// Late is the part of a cargo that a site gets, or is rid of, after its earliest deadline.
type Late struct {
	Site, Cargo int
	Quantity    float64
	Due         float64
	Minutes     float64 // by which those units are late, in the mean
	MostMinutes float64 // by which the last of them is
}

// LateCargo lists what a timed plan serves late, the latest first.
func LateCargo(p *problem.Problem, pl Plan) []Late {
	if pl.Past != nil {
		p = WithPast(p, pl)
	}
	type place struct{ site, cargo int }
	entries := map[place]*Late{}
	for _, c := range p.Charges() {
		if at := (place{c.Site, c.Cargo}); entries[at] == nil || c.Due < entries[at].Due {
			entries[at] = &Late{Site: c.Site, Cargo: c.Cargo, Due: c.Due}
		}
	}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for cargo, load := range s.Load {
				if l := entries[place{s.Site, cargo}]; l != nil && load != 0 && !s.Mark.Aside() && s.Finish > l.Due+timeSlack {
					l.Quantity += math.Abs(load)
					l.Minutes += math.Abs(load) * (s.Finish - l.Due)
					l.MostMinutes = max(l.MostMinutes, s.Finish-l.Due)
				}
			}
		}
	}
	var late []Late
	for _, l := range entries {
		if l.Quantity > 0 {
			l.Minutes /= l.Quantity
			late = append(late, *l)
		}
	}
	slices.SortFunc(late, func(a, b Late) int {
		return cmp.Or(cmp.Compare(b.Minutes, a.Minutes), a.Site-b.Site, a.Cargo-b.Cargo)
	})
	return late
}
