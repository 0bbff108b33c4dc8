package replan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// withPorters returns the allocated rest in another form, if cargo lies at ports. There, each pile is aboard a porter:
// a vehicle that goes nowhere, and deposits it at its port in no time. So one stop can collect it together with what
// comes later, as the earlier plan did, where the pile's own site would take a second stop time.
func (s *Situation) withPorters(r *rest, given posed) (posed, bool) {
	p := *given.problem
	p.Sites, p.Vehicles, p.Flows = slices.Clone(p.Sites), slices.Clone(p.Vehicles), slices.Clone(p.Flows)
	start, times, fleets := given.start.Clone(), problem.NewMatrix(len(p.Sites)), map[int]int{}
	p.Types = append(slices.Clip(p.Types), problem.VehicleType{
		ID: "port", MaxWeight: math.Inf(1), MaxVolume: math.Inf(1), Handling: make([]float64, len(p.Cargo)), Times: times,
	})
	for pile, site := range given.problem.Sites {
		if !r.isPileAtPort(pile, site) {
			continue
		}
		port := r.realSite[pile]
		outset := &problem.Outset{Site: port, Time: max(max(site.Opens, s.At)-site.StopTime, 0), Holds: []int{pile}}
		p.Sites[pile] = problem.Site{ID: site.ID, Kind: site.Kind, Quantity: site.Quantity, Priority: site.Priority, Cleared: site.Cleared, Aboard: true}
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: p.Vehicles[0].Depot, Type: len(p.Types) - 1, Number: len(fleets) + 1, Outset: outset})
		fleets[pile] = len(p.Fleets()) - 1
		for c := range p.Cargo {
			quay := r.portFor(pile, c)
			for _, pair := range [][2]int{{pile, quay}, {quay, pile}, {port, quay}, {quay, port}} {
				times.Set(pair[0], pair[1], 0)
			}
		}
		start.Routes = append(start.Routes, s.porterRoute(&p, len(p.Vehicles)-1))
	}
	for i, f := range p.Flows {
		if fleet, found := fleets[f.Legs[0].From]; found {
			legs, quay := slices.Clone(f.Legs), r.portFor(f.Legs[0].From, f.Cargo)
			if legs[0].From = quay; legs[0].To == quay {
				legs = legs[1:]
			}
			p.Flows[i].Legs = slices.Insert(legs, 0, problem.Leg{Fleet: fleet, From: f.Legs[0].From, To: quay})
		}
	}
	for i := range given.start.Routes {
		start.Routes[i].Stops = r.atPorts(start.Routes[i].Stops, fleets)
	}
	return posed{&p, &start}, len(fleets) > 0 && len(p.Tours) == 0
}

// isPileAtPort reports whether a site stands for cargo at a port that still takes all of it.
func (r *rest) isPileAtPort(index int, site problem.Site) bool {
	if port := r.realSite[index]; r.Sites[port].Kind != problem.Port || site.Kind == problem.Port || site.Aboard || r.aside[index] {
		return false
	}
	for c, quantity := range site.Quantity {
		if quantity > 0 && r.Sites[r.portFor(index, c)].Quantity[c] <= 0 {
			return false
		}
	}
	return slices.Max(site.Quantity) > 0
}

// portFor returns the port of a pile or, for surplus, its twin.
func (r *rest) portFor(pile, cargo int) int {
	for site := len(r.Sites) - 1; r.Cargo[cargo].Surplus && site > r.realSite[pile]; site-- {
		if r.realSite[site] == r.realSite[pile] && r.Sites[site].Kind == problem.Port {
			return site
		}
	}
	return r.realSite[pile]
}

// porterRoute leaves the surplus to the search, as the earlier plan has none.
func (s *Situation) porterRoute(p *problem.Problem, porter int) plan.Route {
	outset := p.OutsetOf(porter)
	hold, deposit := s.pause(outset.Holds[0], outset.Time, ""), s.pause(outset.Site, outset.Time, "")
	hold.Load, deposit.Load = slices.Clone(p.Sites[hold.Site].Quantity), make([]float64, len(p.Cargo))
	for c := range s.Today.Cargo {
		deposit.Load[c] -= hold.Load[c]
	}
	deposit.Finish += p.Sites[outset.Site].StopTime
	deposit.Depart = deposit.Finish
	return plan.Route{Vehicle: porter, Start: outset.Time, Stops: []plan.Stop{hold, deposit}, Duration: deposit.Depart}
}

// atPorts moves the stops at piles that have a porter to their ports.
func (r *rest) atPorts(stops []plan.Stop, hasPorter map[int]int) (moved []plan.Stop) {
	for _, stop := range stops {
		if _, found := hasPorter[stop.Site]; found {
			stop.Site = r.realSite[stop.Site]
			if n := len(moved); n > 0 && moved[n-1].Site == stop.Site && moved[n-1].Finish == stop.Finish {
				for c, load := range stop.Load {
					moved[n-1].Load[c] += load
				}
				continue
			}
		}
		moved = append(moved, stop)
	}
	return moved
}
