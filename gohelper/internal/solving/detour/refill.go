package detour

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Refill is Fill for a problem with the sites and vehicle types of an earlier one, given what Fill made of that.
// It searches again only if a given matrix has changed.
func (d *Detours) Refill(earlier, p *problem.Problem) (*problem.Problem, *Detours) {
	filled := *p
	filled.Types = slices.Clone(p.Types)
	for i, kind := range p.Types {
		if !hasDetours(&kind) {
			continue
		}
		if kind.Times != d.p.Types[i].Times {
			return Fill(p)
		}
		filled.Types[i].Times = earlier.Types[i].Times
		filled.Types[i].Metres = earlier.Types[i].Metres
	}
	same := *d
	same.p = p
	return &filled, &same
}
