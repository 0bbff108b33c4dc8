package plan

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// service is a quantity that counts as served at a site at a time. One below 0 takes an earlier one back.
type service struct {
	site, cargo    int
	quantity, time float64
	fetched        bool
}

// services yields what deadlines are measured against. Pickups that were set down on the way count when they are fetched.
func services(p *problem.Problem, pl Plan) iter.Seq[service] {
	return func(yield func(service) bool) {
		for _, r := range pl.Routes {
			for _, s := range r.Stops {
				for cargo, load := range s.Load {
					counts := load != 0 && s.Mark != Left && s.Mark != Lost
					if counts && !yield(service{s.Site, cargo, math.Abs(load), s.Finish, s.Mark == Fetched}) {
						return
					}
				}
			}
		}
		if pl.Past == nil || !pl.Past.KeepsDeadlines {
			return
		}
		for _, g := range SetDown(p, pl.Routes) {
			if !yield(service{g.Origin, g.Cargo, -g.Quantity, g.Loaded, false}) || !yield(service{g.Origin, g.Cargo, g.Quantity, g.Until, false}) {
				return
			}
		}
	}
}

// Lateness returns that of rules 16 and 20 for a timed plan that meets all of p's demand.
func Lateness(p *problem.Problem, pl Plan) float64 {
	bySite := map[int][]problem.Charge{}
	for _, c := range p.Charges() {
		bySite[c.Site] = append(bySite[c.Site], c)
	}
	lateness := 0.0
	if p.Has(problem.LongestRides) {
		lateness = RideLateness(p, pl)
	}
	if len(bySite) == 0 {
		return lateness
	}
	for s := range services(p, pl) {
		for _, c := range bySite[s.site] {
			if c.Cargo == s.cargo && c.Aside == s.fetched {
				lateness += c.Weight * s.quantity * max(s.time-c.Due, 0)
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
	for s := range services(p, pl) {
		if l := entries[place{s.site, s.cargo}]; l != nil && !s.fetched && s.time > l.Due+timeSlack {
			l.Quantity += s.quantity
			l.Minutes += s.quantity * (s.time - l.Due)
			l.MostMinutes = max(l.MostMinutes, s.time-l.Due)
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
