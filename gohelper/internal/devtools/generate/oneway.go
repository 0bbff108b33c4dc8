package generate

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// OneWay returns a Small problem whose matrices lack pairs at random. About half of them also run downstream only.
func OneWay(seed uint64) *problem.Problem {
	p, d := Small(seed), newDice(^seed)
	for _, kind := range p.Types {
		order, gone, downstream := d.Perm(len(p.Sites)), 0.7*d.Float64()*d.Float64(), d.chance(0.5)
		for from := range p.Sites {
			for to := range p.Sites {
				upstream := downstream && order[from] > order[to] && p.Sites[from].Kind != problem.Depot
				if from != to && (upstream || d.chance(gone)) {
					kind.Times.Set(from, to, math.Inf(1))
				}
			}
		}
	}
	return p
}
