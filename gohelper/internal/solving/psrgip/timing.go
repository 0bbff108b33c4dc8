package psrgip

// untime forgets a route's times from a position on, and all times that depend on them.
// It comes before any change to the route, so that retime redoes only what the change can affect.
func (c *cluster) untime(vehicle, position int) {
	r := &c.routes[vehicle]
	if !r.stale {
		r.stale, c.untimed = true, append(c.untimed, vehicle)
	}
	if position >= r.timed {
		return
	}
	forgotten := r.visits[position:r.timed]
	r.timed = position
	for _, v := range forgotten {
		if dependents := c.visits[v].dependents; len(dependents) > 0 {
			c.untimeVisits(dependents)
		}
	}
}

func (c *cluster) untimeVisits(visits []int) {
	for _, v := range visits {
		if c.isTimed(v) {
			c.untime(int(c.placed[v].vehicle), int(c.placed[v].position))
		}
	}
}

func (c *cluster) isTimed(v int) bool {
	at := &c.placed[v]
	return at.vehicle != none && int(at.position) < c.routes[at.vehicle].timed
}

func (c *cluster) departure(v int) float64 {
	return c.placed[v].arrive + c.placed[v].wait + c.visits[v].handling
}

// retime goes round the untimed routes, taking each as far as the known deposits allow (S3.3.7).
// It reports false on a deadlock, where vehicles wait for each other.
func (c *cluster) retime() bool {
	for len(c.untimed) > 0 {
		progress, held := false, c.untimed[:0]
		for _, vehicle := range c.untimed {
			r := &c.routes[vehicle]
			before := r.timed
			if c.advance(vehicle); r.stale {
				held = append(held, vehicle)
			}
			progress = progress || r.timed > before
		}
		c.untimed = held
		if len(held) > 0 && !progress && !c.serveFirstRival() {
			return false
		}
	}
	return true
}

// advance times a route up to a collection that lacks a deposit or has rivals, or else to its end.
func (c *cluster) advance(vehicle int) {
	r := &c.routes[vehicle]
	clock, here := r.vehicleType.Start, r.siteAt(r.timed-1)
	if r.timed > 0 {
		clock = c.departure(r.visits[r.timed-1])
	}
	times := r.vehicleType.Times
	for ; r.timed < len(r.visits); r.timed++ {
		id := r.visits[r.timed]
		v, at := &c.visits[id], &c.placed[id]
		at.arrive = clock + times.At(here, v.site)
		if len(v.feeders) > 0 {
			if len(v.rivals) > 0 || !c.isFed(v) {
				return
			}
			at.wait = c.waitingTime(id)
		}
		clock, here = at.arrive+at.wait+v.handling, v.site
	}
	r.stale, c.durations[vehicle] = false, 0
	if len(r.visits) > 0 {
		c.durations[vehicle] = clock + r.leg(here, none)
	}
}

func (c *cluster) isFed(v *visit) bool {
	for _, deposit := range v.feeders {
		if !c.isTimed(deposit) {
			return false
		}
	}
	return true
}

// serveFirstRival times the earliest collection that is held only for its rivals, and reports whether there was one.
// No route can move on, so no rival that is yet to be timed arrives before it.
func (c *cluster) serveFirstRival() bool {
	first := none
	for _, vehicle := range c.untimed {
		r := &c.routes[vehicle]
		v := r.visits[r.timed]
		if c.isFed(&c.visits[v]) && (first == none || c.arrivesBefore(v, first)) {
			first = v
		}
	}
	if first == none {
		return false
	}
	c.placed[first].wait = c.waitingTime(first)
	c.routes[c.placed[first].vehicle].timed++
	return true
}

func (c *cluster) arrivesBefore(a, b int) bool {
	return c.placed[a].arrive < c.placed[b].arrive || (c.placed[a].arrive == c.placed[b].arrive && a < b)
}
