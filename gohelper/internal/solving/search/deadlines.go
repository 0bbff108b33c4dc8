package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// deadlines is rule 16 as the search reads it. The tables are nil where there is none.
type deadlines struct {
	charges [][]problem.Charge // by site
	// urges is, by site and cargo, what prices go by. At a port it stands for the deadlines further on.
	urges []urge
	// shelterDues is, by cargo, the deadline at its relief centres, or +Inf.
	shelterDues []float64
}

// urge is the earliest deadline of a cargo at a site by the clock, and the lateness that a unit adds for each minute after.
type urge struct{ due, weight float64 }

func (m *model) indexDeadlines() {
	charges := m.given.Charges()
	if len(charges) == 0 {
		return
	}
	m.charges, m.urges = make([][]problem.Charge, len(m.Sites)), make([]urge, len(m.Sites)*len(m.Cargo))
	for i := range m.urges {
		m.urges[i].due = math.Inf(1)
	}
	m.shelterDues = slices.Repeat([]float64{math.Inf(1)}, len(m.Cargo))
	for _, c := range charges {
		m.charges[c.Site] = append(m.charges[c.Site], c)
		u := &m.urges[m.entry(int32(c.Site), int32(c.Cargo))]
		u.due, u.weight = min(u.due, m.clock.at(c.Due)), u.weight+c.Weight
		if m.kinds[c.Site] == problem.ReliefCentre {
			m.shelterDues[c.Cargo] = u.due
		}
	}
	// Cargo at a port is nobody's in particular, so it has the mean weight of all that passes there.
	passing := make([]float64, len(m.urges))
	for _, f := range m.Flows {
		goal := m.urges[m.entry(int32(f.Legs[len(f.Legs)-1].To), int32(f.Cargo))]
		for i := len(f.Legs) - 1; i > 0; i-- {
			leg := f.Legs[i]
			entry := m.entry(int32(leg.From), int32(f.Cargo))
			goal.due -= m.fleets[leg.Fleet].kind.Times.At(leg.From, leg.To)
			u := &m.urges[entry]
			passing[entry] += f.Quantity
			u.due, u.weight = min(u.due, max(goal.due, 0)), u.weight+(goal.weight-u.weight)*f.Quantity/passing[entry]
		}
	}
}

// dueOf returns the earliest deadline that bears on a cargo at a site, or +Inf.
func (m *model) dueOf(site, cargo int32) float64 {
	if m.urges == nil {
		return math.Inf(1)
	}
	return min(m.urges[m.entry(site, cargo)].due, m.shelterDues[cargo])
}

// earliestDue returns that of a site's cargo.
func (m *model) earliestDue(site int32) float64 {
	due := math.Inf(1)
	for c, quantity := range m.Sites[site].Quantity {
		if quantity > 0 {
			due = min(due, m.dueOf(site, int32(c)))
		}
	}
	return due
}

func (q *request) due() float64 { return q.s.m.dueOf(q.site, q.items[0].cargo) }

// latenessAt returns what a unit of the request adds to the lateness if it is at a site by a time.
func (q *request) latenessAt(site int32, time float64) (minutes float64) {
	for _, it := range q.items {
		if u := &q.s.m.urges[q.s.m.entry(site, it.cargo)]; time > u.due {
			minutes += it.quantity * u.weight * (time - u.due)
		}
	}
	return minutes
}

// isSurelyLate reports whether some deadline comes before its cargo can.
func (m *model) isSurelyLate() bool {
	for _, node := range m.nodes {
		if m.earliestDue(node) < m.remoteness[node] {
			return true
		}
	}
	return false
}
