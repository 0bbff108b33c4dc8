package allocate

import (
	"cmp"
	"math"
	"slices"
)

// merit is how well some nodes are served: in units, and by a measure that grows with evenness.
type merit struct{ units, evenness float64 }

func (a *allocation) meritOf(nodes []int) merit {
	var m merit
	for _, node := range nodes {
		for _, c := range a.byNode[node] {
			m.add(c, c.served)
		}
	}
	return m
}

func (m *merit) add(c *claim, served float64) {
	m.units += served
	m.evenness += math.Sqrt((c.had+served)*(c.had+c.need)) - math.Sqrt(c.had*(c.had+c.need))
}

func (a *allocation) merits() []merit {
	merits := make([]merit, len(a.ranks))
	for i, nodes := range a.ranks {
		merits[i] = a.meritOf(nodes)
	}
	return merits
}

func (m merit) compare(other merit) int {
	return cmp.Or(compareLoosely(m.units, other.units), compareLoosely(m.evenness, other.evenness))
}

// compareMerits puts the units of every priority before evenness.
func compareMerits(a, b []merit) int {
	units := slices.CompareFunc(a, b, func(x, y merit) int { return compareLoosely(x.units, y.units) })
	return cmp.Or(units, slices.CompareFunc(a, b, merit.compare))
}

func compareLoosely(a, b float64) int {
	if math.Abs(a-b) < least {
		return 0
	}
	return cmp.Compare(a, b)
}
