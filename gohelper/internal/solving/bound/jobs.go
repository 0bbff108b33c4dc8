package bound

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// job is a stop that some vehicle must make: a simultaneous node's visit, or a visit with one of a split node's cargoes.
type job struct {
	node    int
	windows []window // by the fleets that could make it, in order
}

// window is when a fleet could do a job. It opens when the stop time is over.
type window struct {
	fleet                   int
	opens, handling, closes float64
}

func (w window) spare() float64 { return w.closes - w.opens - w.handling }

// jobs returns the stops that must be made, or false if some node cannot be served by the deadline even on its own.
func (r *relaxation) jobs(deadline float64) ([]job, bool) {
	supplies := make([]*supply, len(r.p.Cargo))
	for cargo := range supplies {
		supplies[cargo] = r.supplyBy(deadline, cargo)
	}
	deadlines := make([]float64, len(r.fleets)) // each in its fleet's minutes
	for i, f := range r.fleets {
		deadlines[i] = workedBy(f.Hours, deadline)
	}
	var jobs []job
	for _, node := range r.nodes {
		site := &r.p.Sites[node]
		if site.Simultaneous {
			j := r.singleVisit(deadlines, node, supplies)
			if len(j.windows) == 0 {
				return nil, false
			}
			jobs = append(jobs, j)
			continue
		}
		for cargo, need := range site.Quantity {
			if need == 0 {
				continue
			}
			j, most := r.splitVisit(deadlines, node, supplies[cargo])
			if len(j.windows) == 0 || most < need*(1-slack) {
				return nil, false
			}
			jobs = append(jobs, j)
		}
	}
	return jobs, true
}

// singleVisit has one vehicle fetch all deliveries before its visit, and drop all pickups after it.
func (r *relaxation) singleVisit(deadlines []float64, node int, supplies []*supply) job {
	j := job{node: node}
fleets:
	for i, f := range r.fleets {
		var handling, timed [2]float64
		driven := [2]float64{f.margin[forward][node], f.margin[backward][node]}
		for cargo, need := range r.p.Sites[node].Quantity {
			if need == 0 {
				continue
			}
			if !f.mayServe(node, cargo) {
				continue fleets
			}
			d := supplies[cargo].direction
			l := supplies[cargo].leadTo(f, node)
			minutes := need * f.Handling[cargo]
			handling[d] += minutes
			timed[d] = max(timed[d], l.timed+minutes)
			driven[d] = max(driven[d], l.driven)
		}
		margin := func(d direction) float64 { return max(timed[d], driven[d]+handling[d]) }
		opens := f.readyAt(node, margin(forward), quick.Sum(handling[:]))
		if w := (window{i, opens, quick.Sum(handling[:]), deadlines[i] - margin(backward)}); w.spare() >= 0 {
			j.windows = append(j.windows, w)
		}
	}
	return j
}

// splitVisit also returns how much of the cargo all vehicles together could move at the node by the deadline.
func (r *relaxation) splitVisit(deadlines []float64, node int, s *supply) (j job, most float64) {
	j.node = node
	for i, f := range r.fleets {
		if !f.mayServe(node, s.cargo) {
			continue
		}
		l, handling := s.leadTo(f, node), r.unit*f.Handling[s.cargo]
		margin := [2]float64{f.margin[forward][node], f.margin[backward][node]}
		margin[s.direction] = l.timed + handling
		if w := (window{i, f.readyAt(node, margin[forward], handling), handling, deadlines[i] - margin[backward]}); w.spare() >= 0 {
			j.windows = append(j.windows, w)
			minutes := w.spare() + 2*handling
			if wait := w.opens - (margin[forward] + f.stop[node]); wait > 0 && s.direction == forward {
				minutes += min(wait, f.Handling[s.cargo]*min(f.load[s.cargo], r.p.Sites[node].Quantity[s.cargo])) // it loads before the node opens
			}
			most += float64(f.vehicles) * r.mostMoved(f, s.cargo, minutes, l.refill)
		}
	}
	return j, most
}

// mostMoved returns the units that one vehicle can move in the minutes that its first trip's driving leaves.
func (r *relaxation) mostMoved(f *fleet, cargo int, minutes, refill float64) float64 {
	load, perUnit := f.load[cargo], 2*f.Handling[cargo]
	units := 0.0
	if !math.IsInf(load, 1) && !math.IsInf(refill, 1) {
		trip := load*perUnit + refill
		if trip == 0 {
			return math.Inf(1)
		}
		trips := math.Floor(minutes/trip + slack)
		units, minutes = trips*load, max(minutes-trips*trip, 0)
	}
	if perUnit > 0 {
		load = min(load, minutes/perUnit)
	}
	if r.p.Continuous {
		return units + load
	}
	return units + math.Floor(load+slack)
}
