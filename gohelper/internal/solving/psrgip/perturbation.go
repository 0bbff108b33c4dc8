package psrgip

import (
	"math"
	"math/rand/v2"
	"slices"
)

// perturber shifts single visits within their routes and keeps the shifts that improve the cluster (5.4).
type perturber struct {
	judge *judge
	rng   *rand.Rand
	pace  func() pace

	// About the cluster as it was after the last shift that was kept.
	durations []float64
	// entangled counts, before each position of the route in hand, the visits that wait or are waited for.
	entangled []int
}

// perturb spreads a number of attempts over a cluster's routes in proportion to their lengths.
func (p *perturber) perturb(c *cluster, attempts int) {
	for vehicle := range c.routes {
		if length := len(c.routes[vehicle].visits); length > 2 {
			share := float64(length) / float64(len(c.visits))
			p.perturbRoute(c, vehicle, int(math.Round(float64(attempts)*share)))
		}
	}
}

// perturbRoute walks through all pairs of positions in a random order, so that it
// can end early once every shift has failed since the last one that was kept.
func (p *perturber) perturbRoute(c *cluster, vehicle, attempts int) {
	length := len(c.routes[vehicle].visits)
	from, to := p.rng.IntN(length), p.rng.IntN(length)
	stepFrom, stepTo := p.coprime(length), p.rng.IntN(length)
	p.remember(c, vehicle)
	for failed := 0; attempts > 0 && failed < length*length && p.pace() == steady; failed++ {
		// This adds a two-digit number in base length that is coprime to length².
		from += stepFrom
		if from >= length {
			from, to = from-length, to+1
		}
		to += stepTo
		if to >= length {
			to -= length
		}
		if lowest, highest := c.shiftBounds(vehicle, from); to == from || to < lowest || to > highest {
			continue
		}
		attempts--
		if p.tryShift(c, vehicle, from, to) {
			p.remember(c, vehicle)
			failed = 0
		}
	}
}

// coprime draws a number below n that shares no factor with it.
func (p *perturber) coprime(n int) int {
	for {
		candidate := 1 + p.rng.IntN(n-1)
		a, b := candidate, n
		for b != 0 {
			a, b = b, a%b
		}
		if a == 1 {
			return candidate
		}
	}
}

func (p *perturber) remember(c *cluster, vehicle int) {
	p.durations = append(p.durations[:0], c.ends(true)...)
	waits := func(v int) bool { return c.placed[v].wait > 0 }
	count := 0
	p.entangled = append(p.entangled[:0], 0)
	for _, v := range c.routes[vehicle].visits {
		if waits(v) || slices.ContainsFunc(c.visits[v].dependents, waits) {
			count++
		}
		p.entangled = append(p.entangled, count)
	}
}

// tryShift makes a shift if it is feasible and improves the cluster (steps 7 to 17).
func (p *perturber) tryShift(c *cluster, vehicle, from, to int) bool {
	const rounding = 1e-9
	r := &c.routes[vehicle]
	added := r.shiftMinutes(from, to)
	// Without less travel, only less waiting can help, and that needs an entangled visit to move in time.
	hopeless := added > -rounding && p.entangled[min(from, to)] == p.entangled[max(from, to)+1]
	if hopeless || math.IsInf(added, 1) || !r.shiftFits(from, to, c.visits[r.visits[from]].change) {
		return false
	}
	c.shift(vehicle, from, to)
	if c.retime() && p.judge.compare(c.durations, p.durations) < 0 {
		c.withoutWaiting[vehicle] += added
		return true
	}
	c.shift(vehicle, to, from)
	return false
}

// shiftBounds returns the positions that a visit may take with its element's sets still in order (step 6).
func (c *cluster) shiftBounds(vehicle, position int) (lowest, highest int) {
	r := &c.routes[vehicle]
	id := r.visits[position]
	e := &c.elements[c.visits[id].element]
	lowest, highest = 0, len(r.visits)-1
	if prime := int(c.placed[e.prime].position); position < prime {
		return lowest, prime - 1
	} else if position > prime {
		return prime + 1, highest
	}
	for _, v := range e.before {
		lowest = max(lowest, int(c.placed[v].position)+1)
	}
	for _, v := range e.after {
		highest = min(highest, int(c.placed[v].position)-1)
	}
	return lowest, highest
}

// shiftMinutes is the travel time that a shift adds: +Inf if it needs a pair that cannot be travelled.
func (r *route) shiftMinutes(from, to int) float64 {
	if to > from {
		to++
	}
	site := r.sites[from]
	return r.detour(r.siteAt(to-1), site, r.siteAt(to)) - r.detour(r.siteAt(from-1), site, r.siteAt(from+1))
}

// shiftFits reports whether the vehicle stays within its limits if a visit that changes its load is shifted (step 10).
func (r *route) shiftFits(from, to int, change burden) bool {
	for i := to; i < from; i++ {
		if !r.aboardBefore(i).plus(change).fits(r.vehicleType) {
			return false
		}
	}
	for i := from + 1; i <= to; i++ {
		if !r.aboard[i].minus(change).fits(r.vehicleType) {
			return false
		}
	}
	return true
}
