package bound

import (
	"iter"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// Where vehicles go back for more, the way out and back (see roundTrips) and the ways between the nodes both count.
// A part of each leg is put down to the rise in height of what is aboard; those parts add up to the same in any plan.
// The rest of the legs must still cover the nodes, with a path for each trip. That holds only for simultaneous nodes,
// as the load then changes just once at each.

// hauling is a district's simultaneous nodes, seen as trips from and to the hubs. Time runs in the cargo's direction.
type hauling struct {
	*district
	direction direction
	stops     []call
	fill      []float64 // by stop: the part of the largest vehicle that its cargo fills
	out, back []float64 // by site: the times from and to the nearest hub
}

func (d *district) tripCovers(matrices []*problem.Matrix) iter.Seq[*cover] {
	return func(yield func(*cover) bool) {
		if len(matrices) > 1 {
			return // heights hold on one matrix only
		}
		for _, direction := range []direction{forward, backward} {
			h := d.newHauling(direction)
			for _, part := range []float64{0.97, 0.92} {
				if quick.Sum(h.fill) > float64(d.vehicles) && !yield(h.cover(part)) {
					return
				}
			}
		}
	}
}

func (d *district) newHauling(dir direction) *hauling {
	h := &hauling{district: d, direction: dir}
	var hubs []int
	var mostWeight, mostVolume float64
	for _, f := range d.team {
		mostWeight, mostVolume = max(mostWeight, f.MaxWeight), max(mostVolume, f.MaxVolume)
		for _, hub := range f.hubs {
			if slices.ContainsFunc(d.supplies, func(s *supply) bool { return s.direction == dir && f.load[s.cargo] > 0 && s.has(hub) }) {
				hubs = append(hubs, hub)
			}
		}
	}
	m, at := d.team[0].metric, base{hubs: slices.Compact(slices.Sorted(slices.Values(hubs)))}
	h.out, h.back = m.fromAny(dir, at.hubs, at.offset), m.fromAny(dir.reversed(), at.hubs, at.offset)
	var bulk []float64
	for _, c := range d.calls {
		site := &d.p.Sites[c.node]
		weight := 0.0
		volume := 0.0
		for cargo, need := range site.Quantity {
			if kind := d.p.Cargo[cargo]; directionOf(kind) == dir {
				weight, volume = weight+need*partOf(kind.Weight, mostWeight), volume+need*partOf(kind.Volume, mostVolume)
			}
		}
		if site.Simultaneous && weight+volume > 0 && !math.IsInf(h.out[c.node]+h.back[c.node], 1) {
			h.stops = append(h.stops, c)
			h.fill = append(h.fill, weight)
			bulk = append(bulk, volume)
		}
	}
	if quick.Sum(bulk) > quick.Sum(h.fill) {
		h.fill = bulk
	}
	return h
}

// cover puts the given part of the rise in height down to the load.
func (h *hauling) cover(part float64) *cover {
	// rest is what is left of a leg between two stops, whatever the vehicle can have aboard.
	rest := func(a, b int, minutes float64) float64 {
		from, to := h.stops[a].node, h.stops[b].node
		rise := func(fill float64) float64 { return fill*(h.out[to]-h.out[from]) - (1-fill)*(h.back[to]-h.back[from]) }
		return minutes - part*min(max(rise(h.fill[b]), rise(1-h.fill[a])), minutes)
	}
	c := h.newCover(h.stops, 1-part, func(a, b int, minutes float64) float64 { return min(rest(a, b, minutes), rest(b, a, minutes)) })
	// A route begins at a hub. It ends as if it went back to one, and then made up the difference.
	begin := math.Inf(1)
	end := math.Inf(1)
	stop := math.Inf(1)
	for _, f := range h.team {
		for _, hub := range f.hubs {
			begin, stop = min(begin, f.ready[h.direction][hub]), min(stop, f.stop[hub])
		}
	}
	trips := math.Ceil(quick.Sum(h.fill) - 1e-6)
	work := trips * stop
	for i, s := range h.stops {
		// A trip to one stop is known in full, and leaves more than its two legs would if the vehicle might be full.
		c.in[i] = (1 - part) * min(h.out[s.node], h.back[s.node])
		c.out[i] = (1-part*h.fill[i])*(h.out[s.node]+h.back[s.node]) - c.in[i]
		end = min(end, s.margin[h.direction.reversed()]-h.back[s.node])
		work += part*h.fill[i]*(h.out[s.node]+h.back[s.node]) + s.handling
	}
	c.fewest = int(trips)
	c.most = len(h.stops)
	c.eitherEnd = true
	c.makespan = func(_ int, cost float64) float64 {
		if cost+work < 0 {
			return begin + end + cost + work // as if one vehicle did it all
		}
		return begin + end + (cost+work)/float64(h.vehicles)
	}
	return c
}
