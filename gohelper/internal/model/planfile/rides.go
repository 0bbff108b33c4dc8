package planfile

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// LongRide is the units of a cargo that reach a site after a longer ride than rule 20 allows.
type LongRide struct {
	Site     string  `json:"site"`
	Cargo    string  `json:"cargo"`
	Quantity float64 `json:"quantity"`
	MaxRide  float64 `json:"max_ride"`
	// Minutes is by how much their rides are too long, in the mean. MostMinutes is that of the longest.
	Minutes     float64 `json:"minutes"`
	MostMinutes float64 `json:"most_minutes"`
}

// NewLongRides describes those of a plan, the worst first.
func NewLongRides(p *problem.Problem, pl plan.Plan) (list []LongRide) {
	index := map[[2]int]int{}
	for _, ride := range plan.LongRides(p, pl) {
		at, cargo := [2]int{ride.Site, ride.Cargo}, p.Cargo[ride.Cargo]
		if _, found := index[at]; !found {
			index[at] = len(list)
			list = append(list, LongRide{Site: p.Sites[ride.Site].ID, Cargo: cargo.ID, MaxRide: cargo.MaxRide.Minute})
		}
		entry := &list[index[at]]
		entry.Quantity += ride.Quantity
		entry.Minutes += ride.Quantity * ride.Excess
		entry.MostMinutes = max(entry.MostMinutes, ride.Excess)
	}
	for i := range list {
		list[i].Minutes /= list[i].Quantity
	}
	slices.SortStableFunc(list, func(a, b LongRide) int { return cmp.Compare(b.Minutes, a.Minutes) })
	return list
}

// IsOnTime reports whether nothing that is served is late, or rides too long.
func (d *Document) IsOnTime() bool { return len(d.Late)+len(d.LongRides) == 0 }
