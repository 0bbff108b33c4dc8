package exact

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// mostVariables is the size beyond which HiGHS has no hope of a useful bound.
const mostVariables = 200_000

// Refuse returns an error if the model with the given levels (0 counts as 1) is too large to be worth building.
func Refuse(p *problem.Problem, levels int) error {
	levels = max(levels, 1)
	if size := variables(p, float64(levels)); size > mostVariables {
		return fmt.Errorf("the exact model is too large: about %.0f variables for %d vehicles, %d sites and %s, "+
			"where %d is the limit; use the search (--solver search)",
			size, len(p.Vehicles), len(p.Sites), countLevels(levels), mostVariables)
	}
	return nil
}

// variables estimates the model's size before anything is left out for lack of time.
func variables(p *problem.Problem, levels float64) float64 {
	total := 0.0
	transfers := map[[2]int]float64{} // by port and cargo
	for _, f := range p.Fleets() {
		vehicles, visits := float64(len(f.Vehicles)), 0.0
		kind := &p.Types[f.Type]
		for _, site := range reachable(p, f) {
			if p.Sites[site].Simultaneous {
				visits++
				continue
			}
			visits += levels
			for cargo, allowed := range p.Sites[site].Quantity {
				if p.Sites[site].Kind == problem.Port && allowed > 0 && kind.Carries(cargo) {
					transfers[[2]int{site, cargo}] += vehicles * levels
				}
			}
		}
		cargoes := slices.DeleteFunc(slices.Clone(kind.Handling), func(perUnit float64) bool { return perUnit < 0 })
		total += vehicles * visits * (visits + 1) * float64(2+len(cargoes))
	}
	const perPair = 7 // a handover, four cells of the space-time matrix and the binaries of order
	for _, count := range transfers {
		total += perPair * count * count
	}
	return total
}

func countLevels(levels int) string {
	if levels == 1 {
		return "1 level"
	}
	return fmt.Sprintf("%d levels", levels)
}
