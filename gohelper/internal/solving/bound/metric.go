package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// direction is the way that time runs. A pickup is a delivery with time run backwards: rule 10 reads the same both ways.
type direction int

const (
	forward direction = iota
	backward
)

func (d direction) reversed() direction { return 1 - d }

func directionOf(cargo problem.Cargo) direction {
	if cargo.Pickup {
		return backward
	}
	return forward
}

// metric holds the quickest times of a matrix, by way of any stops, worked out as they are needed.
type metric struct {
	p     *problem.Problem
	times *problem.Matrix
	known [2][][]float64 // by direction and site
	// pairs is, by direction, the matrix row by row. It is only for a matrix that may break the triangle inequality.
	pairs   [2][][]float64
	nearest []float64
	// viaDepots says that a depot can be a stop, and so a shortcut.
	viaDepots bool
}

func newMetric(p *problem.Problem, times *problem.Matrix) *metric {
	m := &metric{p: p, times: times, viaDepots: pauses(p)}
	for _, d := range []direction{forward, backward} {
		m.known[d] = make([][]float64, len(p.Sites))
		for site := 0; times.Given && site < len(p.Sites); site++ {
			m.pairs[d] = append(m.pairs[d], m.direct(d, site))
		}
	}
	return m
}

func pauses(p *problem.Problem) bool {
	return p.Traits().Has(problem.Timed)
}

func (m *metric) passes(site int) bool { return m.viaDepots || m.p.Sites[site].Kind != problem.Depot }

// from returns the times from a site to all others or, backward, from all others to it.
func (m *metric) from(d direction, site int) []float64 {
	if m.known[d][site] == nil {
		if m.times.Given {
			m.known[d][site] = m.withShortcuts(m.pairs[d], site)
		} else {
			m.known[d][site] = m.direct(d, site)
		}
	}
	return m.known[d][site]
}

func (m *metric) direct(d direction, site int) []float64 {
	if d == forward {
		return m.times.Row(site)
	}
	column := make([]float64, len(m.p.Sites))
	for other := range column {
		column[other] = m.times.At(other, site)
	}
	return column
}

// withShortcuts corrects labels until none improves. Shortcuts are few, so that takes little more than one pass.
func (m *metric) withShortcuts(pairs [][]float64, site int) []float64 {
	best := slices.Clone(pairs[site])
	passedAt := slices.Repeat([]float64{math.Inf(1)}, len(best))
	for again := true; again; {
		again = false
		for via := range best {
			reached := best[via]
			if reached >= passedAt[via] || !m.passes(via) {
				continue
			}
			passedAt[via], again = reached, true
			for to, minutes := range pairs[via] {
				if reached+minutes < best[to]-1e-12 {
					best[to] = reached + minutes
				}
			}
		}
	}
	return best
}

// fromAny returns the times from the nearest of some sites, each of which is left at its offset.
func (m *metric) fromAny(d direction, sites []int, offset func(site int) float64) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(m.p.Sites))
	for _, site := range sites {
		leaves := offset(site)
		for other, minutes := range m.from(d, site) {
			best[other] = min(best[other], leaves+minutes)
		}
	}
	return best
}

// approach returns, by site, the shortest leg that ends there.
func (m *metric) approach() []float64 {
	if m.nearest == nil {
		m.nearest = slices.Repeat([]float64{math.Inf(1)}, len(m.p.Sites))
		for from := range m.p.Sites {
			for to, nearest := range m.nearest {
				if minutes := m.times.At(from, to); minutes < nearest && to != from {
					m.nearest[to] = minutes
				}
			}
		}
	}
	return m.nearest
}
