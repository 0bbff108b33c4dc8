package worth

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// unitScale makes a difference in units as small as one in shares, where both are rounding.
const unitScale = 1e-3

// Service is what a draft serves: tier by tier, its units or its sorted shares. The first figure that differs decides.
type Service []float64

// Compare is negative if s is the better. Anything beats nil.
func (s Service) Compare(other Service) int { return plan.CompareShares(s, other) }

// Measure returns the draft's service in the memory of another. It gives up, and reports false, once that is worse than a third.
func (s *Scale) Measure(into, least Service) (_ Service, isAsGood bool) {
	into = into[:0]
	for _, of := range s.in.Tiers {
		first := len(into)
		if of.Measure == instance.Units {
			into = append(into, -unitScale*s.openIn(of))
		} else {
			for _, c := range of.Claims {
				into = append(into, s.Share(c))
			}
		}
		// The least share nearly always decides, and spares the sorting.
		if least != nil && (Service{slices.Min(into[first:])}).Compare(least[first:first+1]) > 0 {
			return into, false
		}
		slices.Sort(into[first:])
		if least == nil {
			continue
		}
		switch order := into[first:].Compare(least[first:len(into)]); {
		case order > 0:
			return into, false
		case order < 0:
			least = nil
		}
	}
	return into, true
}

func (s *Scale) openIn(tier instance.Tier) (units float64) {
	for _, c := range tier.Claims {
		units += math.Abs(s.spare(c))
	}
	return units
}

// OpenTiers returns those in which the draft leaves anything open.
func (s *Scale) OpenTiers() (tiers []int32) {
	for i, of := range s.in.Tiers {
		if s.openIn(of) > 0 {
			tiers = append(tiers, int32(i))
		}
	}
	return tiers
}

// OpenUnits returns, by cargo, what the draft leaves of the nodes' needs.
func (s *Scale) OpenUnits() []float64 {
	units := make([]float64, len(s.in.Cargo))
	for _, node := range s.in.Nodes {
		if slices.Contains(s.in.TakeBack, node) {
			continue
		}
		for c := range s.in.Cargoes() {
			units[c] -= s.d.Spare(node, c)
		}
	}
	return units
}
