package exact

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// tiny returns an allocated problem that can be enumerated. Stores lie in region 0, and so
// nodes in region 1 need a handover. Sites lie on a small grid, where many coincide.
func tiny(seed uint64) *problem.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	p := &problem.Problem{}
	for i := range 1 + random.IntN(2) {
		p.Cargo = append(p.Cargo, problem.Cargo{ID: fmt.Sprint("C", i), Pickup: random.IntN(2) == 0, Weight: pick(0, 1, 1, 2), Volume: pick(0, 1)})
	}
	var places []tinyPlace
	add := func(kind problem.SiteKind, region int, quantities ...float64) {
		site := problem.Site{ID: fmt.Sprint("S", len(p.Sites)), Kind: kind, Simultaneous: kind == problem.Node && random.IntN(4) == 0}
		for _, c := range p.Cargo {
			wrongStore := (kind == problem.Warehouse || kind == problem.ReliefCentre) && kind != c.StoreKind()
			site.Quantity = append(site.Quantity, pick(quantities...)*indicator(!wrongStore))
		}
		p.Sites, places = append(p.Sites, site), append(places, tinyPlace{pick(0, 2, 5), pick(0, 3), region})
	}
	add(problem.Depot, 0, 0)
	add(problem.Depot, 1, 0)
	for _, kind := range []problem.SiteKind{problem.Warehouse, problem.ReliefCentre} {
		if slices.ContainsFunc(p.Cargo, func(c problem.Cargo) bool { return c.StoreKind() == kind }) {
			add(kind, 0, 3, 9)
		}
	}
	// More of one thing is paid for with less of another.
	ports, most := int(pick(1, 1, 2)), 3-float64(len(p.Cargo))
	for range ports {
		add(problem.Port, bothRegions, 1, 1, 1, 1, 0)
	}
	add(problem.Node, 1, 1, 2, most)
	add(problem.Node, random.IntN(2), 0, 1, most)
	for i, region := range []int{0, 1, random.IntN(2)} {
		if i == 2 && (ports+len(p.Cargo) == 4 || len(p.Cargo) == 1 && random.IntN(2) == 0) {
			break
		}
		if i < 2 || random.IntN(2) == 0 {
			kind := problem.VehicleType{
				ID: fmt.Sprint("T", i), MaxWeight: pick(2, 3, 4, 9), MaxVolume: pick(2, math.Inf(1)),
				Returns: random.IntN(2) == 0, Start: pick(0, 0, 2.5), Times: tinyTimes(places, region, pick),
			}
			for range p.Cargo {
				kind.Handling = append(kind.Handling, pick(0, 0, 0.5, 1, 3))
			}
			p.Types = append(p.Types, kind)
			p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: region, Type: i, Number: 1})
		} else {
			p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: region, Type: region, Number: 2})
		}
	}
	slices.SortStableFunc(p.Vehicles, func(a, b problem.Vehicle) int { return 10*(a.Depot-b.Depot) + a.Type - b.Type })
	if len(p.Cargo) == 1 && len(p.Vehicles) == 2 { // few enough plans to enumerate second trips
		p.Cargo[0].Weight = 1
		for i := range p.Types {
			p.Types[i].MaxWeight = pick(1, 2, 2)
		}
	}
	if seed%5 < 2 {
		for i := range p.Types {
			p.Types[i].StopTime = pick(0, 1, 4)
		}
		for i := 2; i < len(p.Sites); i++ { // not at the depots
			p.Sites[i].StopTime = pick(0, 0, 2.5)
		}
	}
	served, _ := allocate.Allocate(p, nil)
	return served
}

const bothRegions = -1

type tinyPlace struct {
	x, y   float64
	region int
}

// tinyTimes sometimes breaks symmetry and the triangle inequality.
func tinyTimes(places []tinyPlace, region int, pick func(...float64) float64) *problem.Matrix {
	times, pace, detour := problem.NewMatrix(len(places)), pick(0.5, 1, 2), pick(1, 1, 4)
	times.Given = true
	in := func(p tinyPlace) bool { return p.region == region || p.region == bothRegions }
	for i, from := range places {
		for j, to := range places {
			if in(from) && in(to) {
				times.Set(i, j, pace*pick(1, 1, detour)*math.Hypot(from.x-to.x, from.y-to.y))
			}
		}
	}
	return times
}
