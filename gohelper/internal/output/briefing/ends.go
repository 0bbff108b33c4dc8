package briefing

import (
	"reliefroute/gohelper/internal/model/problem"
)

// markDeadlines gives each stop the earliest deadline of the cargo that it moves, and says by how much it is late.
func (b *Briefing) markDeadlines(charges []problem.Charge) {
	for _, charge := range charges {
		cargo := b.Cargo[charge.Cargo]
		for _, s := range b.Sites[charge.Site].Stops {
			if s.Loaded.Of(cargo)+s.Unloaded.Of(cargo) == 0 {
				continue
			}
			s.Due = problem.Deadline{Minute: min(s.Due.OrNever(), charge.Due), Set: true}
			if late := s.Finish - charge.Due; late > negligible {
				s.Late = max(s.Late, late)
			}
		}
	}
}

// Closes is the moment by which the stop's work must finish. A vehicle that does no work there has none.
func (s *Stop) Closes() problem.Deadline {
	if !s.Works() || s.Mark.Aside() {
		return problem.Deadline{}
	}
	return s.Site.Closes
}

// Demand is what all nodes need of a cargo.
func (b *Briefing) Demand(cargo *Cargo) (units float64) {
	for _, site := range b.Sites {
		if site.Kind == problem.Node {
			units += site.Quantity[cargo.Index]
		}
	}
	return units
}
