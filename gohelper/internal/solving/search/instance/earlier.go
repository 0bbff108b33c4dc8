package instance

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
)

// Earlier is the stops that the crews have been given. Each vehicle that gets others must gain the margin.
type Earlier struct {
	Margin     float64 // 0 where there is no earlier plan to keep to
	signatures []float64
}

// Signature tells one list of stops from another. Nights and refuelling are no part of it, and stops in a row at one site are one.
type Signature struct {
	site, place int
	sum         float64
}

// Add takes in a stop.
func (g *Signature) Add(site int, loads []float64) {
	if g.place == 0 || site != g.site {
		g.site = site
		g.place++
	}
	for cargo, load := range loads {
		if load != 0 {
			mixed := (uint64(g.place)<<40 + uint64(site)<<12 + uint64(cargo)) * 0x9e3779b97f4a7c15
			g.sum += load * float64((mixed^mixed>>29)*0xbf58476d1ce4e5b9>>54+1)
		}
	}
}

// Signatures returns those of a plan's routes, by vehicle.
func (in *Instance) Signatures(pl *plan.Plan) []Signature {
	signatures := make([]Signature, len(in.Vehicles))
	for _, route := range pl.Routes {
		for _, stop := range route.Stops {
			if stop.Moves() {
				signatures[route.Vehicle].Add(stop.Site, stop.Load)
			}
		}
	}
	return signatures
}

// KeepTo has each vehicle that leaves the stops of an earlier plan cost a margin. It must come before the instance is shared.
func (in *Instance) KeepTo(earlier *plan.Plan, margin float64) {
	if earlier == nil || !in.Timed || margin <= 0 {
		return
	}
	in.Earlier.Margin = margin
	for _, g := range in.Signatures(earlier) {
		in.Earlier.signatures = append(in.Earlier.signatures, g.sum)
	}
}

// Redirects reports whether some stops are not the vehicle's earlier ones.
func (e *Earlier) Redirects(vehicle int32, g Signature) bool {
	return math.Abs(g.sum-e.signatures[vehicle]) > 1e-4
}
