package plan

import (
	"math"

	"reliefroute/gohelper/internal/problem"
)

// Lateness returns that of rule 16 for a timed plan that meets all of p's demand.
func Lateness(p *problem.Problem, pl Plan) float64 {
	bySite := map[int][]problem.Charge{}
	for _, c := range p.Charges() {
		bySite[c.Site] = append(bySite[c.Site], c)
	}
	lateness := 0.0
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for _, c := range bySite[s.Site] {
				lateness += c.Weight * math.Abs(s.Load[c.Cargo]) * max(s.Finish-c.Due, 0)
			}
		}
	}
	return lateness
}
