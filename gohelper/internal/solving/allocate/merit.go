package allocate

import (
	"cmp"
	"math"
	"slices"
)

// merit is how well some claims are served: in units, and by a measure that grows with evenness.
type merit struct{ units, evenness float64 }

func (m *merit) add(c *claim, served float64) {
	m.units += served
	m.evenness += math.Sqrt((c.had+served)*c.whole) - math.Sqrt(c.had*c.whole)
}

func (d *demand) merit() (m merit) {
	for _, c := range d.claims {
		m.add(c, c.served)
	}
	return m
}

// merits returns those of each priority.
func (a *allocation) merits() []merit {
	merits := make([]merit, len(a.ranks))
	for _, c := range a.claims {
		merits[c.at.rank].add(c, c.served)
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
