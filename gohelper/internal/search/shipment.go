package search

func (s *state) firstCall(shipment int32) int32 { return shipment * int32(2*s.maxLegs) }

func (s *state) lastCall(shipment int32) int32 {
	return s.firstCall(shipment) + 2*s.shipments[shipment].legs - 1
}

// nodeCall returns a shipment's call at its node.
func (s *state) nodeCall(shipment int32) int32 {
	if s.Cargo[s.shipments[shipment].cargo].Pickup {
		return s.firstCall(shipment)
	}
	return s.lastCall(shipment)
}

// storeCall returns a shipment's call at its warehouse or relief centre.
func (s *state) storeCall(shipment int32) int32 {
	return s.firstCall(shipment) + s.lastCall(shipment) - s.nodeCall(shipment)
}

// ship sends a quantity of a demand along a chain of stops, two to a leg, and returns its shipment.
func (s *state) ship(demand int32, quantity float64, chain []int32) int32 {
	id := s.shipped[demand]
	for id != none && !s.follows(id, chain) {
		id = s.shipments[id].next
	}
	if id == none {
		id = s.addShipment(demand, chain)
	}
	s.resize(id, quantity)
	return id
}

func (s *state) follows(shipment int32, chain []int32) bool {
	if int(s.shipments[shipment].legs)*2 != len(chain) {
		return false
	}
	for i, c := range s.calls[s.firstCall(shipment):][:len(chain)] {
		if c.stop != chain[i] {
			return false
		}
	}
	return true
}

func (s *state) addShipment(demand int32, chain []int32) int32 {
	id := int32(len(s.shipments))
	if n := len(s.freeShips); n > 0 {
		id, s.freeShips = s.freeShips[n-1], s.freeShips[:n-1]
	} else {
		s.shipments = append(s.shipments, shipment{})
		for range 2 * s.maxLegs {
			s.calls = append(s.calls, call{})
		}
	}
	s.shipments[id] = shipment{demand: demand, cargo: s.demands[demand].cargo, legs: int32(len(chain) / 2), next: s.shipped[demand]}
	s.shipped[demand] = id
	for i := range chain {
		s.calls[s.firstCall(id)+int32(i)] = call{shipment: id, cargo: s.demands[demand].cargo, partner: none}
	}
	for i, at := range chain {
		s.link(s.firstCall(id)+int32(i), at)
	}
	return id
}

// resize changes a shipment's quantity, and removes it when nothing is left.
func (s *state) resize(id int32, change float64) {
	sh := &s.shipments[id]
	if sh.quantity+change < negligible {
		change = -sh.quantity
	}
	sh.quantity += change
	*s.spareAt(s.stops[s.calls[s.storeCall(id)].stop].site, sh.cargo) -= change
	s.changeOpen(sh.demand, -change)
	for c := s.firstCall(id); c <= s.lastCall(id); c++ {
		s.changeLoad(s.calls[c].stop, sh.cargo, signed(c, change))
		if sh.quantity == 0 {
			s.unlink(c)
		}
	}
	if sh.quantity == 0 {
		link := &s.shipped[sh.demand]
		for *link != id {
			link = &s.shipments[*link].next
		}
		*link, sh.legs = sh.next, 0
		s.freeShips = append(s.freeShips, id)
	}
}

func (s *state) unship(id int32) { s.resize(id, -s.shipments[id].quantity) }

func (s *state) changeOpen(demand int32, change float64) {
	open := &s.open[demand]
	if *open > 0 {
		s.unplanned--
	}
	if *open += change; *open < negligible {
		*open = 0
	} else {
		s.unplanned++
	}
}

// signed turns a call's quantity into a load.
func signed(call int32, quantity float64) float64 {
	if loads(call) {
		return quantity
	}
	return -quantity
}

func (s *state) link(c, at int32) {
	s.calls[c].stop, s.calls[c].next = at, s.stops[at].firstCall
	s.stops[at].firstCall = c
	s.tellPartner(c)
}

// tellPartner tells the call at the other side of a handover which stop this one is at.
func (s *state) tellPartner(c int32) {
	if shipment := s.calls[c].shipment; c != s.firstCall(shipment) && c != s.lastCall(shipment) {
		other := c + 1
		if loads(c) {
			other = c - 1
		}
		s.calls[other].partner = s.calls[c].stop
	}
}

// unlink takes a call off its stop, and the stop out of its route if that was its last.
func (s *state) unlink(c int32) {
	at := s.calls[c].stop
	link := &s.stops[at].firstCall
	for *link != c {
		link = &s.calls[*link].next
	}
	*link, s.calls[c].stop = s.calls[c].next, none
	s.tellPartner(c)
	if s.stops[at].firstCall == none {
		s.removeStop(at)
	}
}

// detach lifts a call, with its cargo, off its stop. It must be attached again.
func (s *state) detach(c int32) {
	sh := &s.shipments[s.calls[c].shipment]
	s.changeLoad(s.calls[c].stop, sh.cargo, -signed(c, sh.quantity))
	if other := s.handoverStop(c); other != nil {
		s.invalidate(other.vehicle, other.position, other.position+1)
	}
	s.unlink(c)
}

func (s *state) attach(c, at int32) {
	sh := &s.shipments[s.calls[c].shipment]
	s.link(c, at)
	s.changeLoad(at, sh.cargo, signed(c, sh.quantity))
}

// handoverStop returns the stop at the other side of a call's handover, or nil.
func (s *state) handoverStop(c int32) *stop {
	if partner := s.calls[c].partner; partner != none {
		return &s.stops[partner]
	}
	return nil
}

// splitStop moves a stop's loading to a new stop after it, which opens a gap where the
// vehicle is at its emptiest. It reports whether the stop could be split.
func (s *state) splitStop(id int32) bool {
	loading, unloading := false, false
	for _, load := range s.loadsAt(id) {
		loading, unloading = loading || load > 0, unloading || load < 0
	}
	if !loading || !unloading || s.Sites[s.stops[id].site].Simultaneous {
		return false
	}
	after := s.addStop(s.stops[id].vehicle, int(s.stops[id].position)+1, s.stops[id].site)
	for c := s.stops[id].firstCall; c != none; {
		next := s.calls[c].next
		if loads(c) {
			s.detach(c)
			s.attach(c, after)
		}
		c = next
	}
	return true
}

// mergeStops joins a route's consecutive stops at one site. It fails if a stop would both
// deposit and collect one cargo: a written stop has only the net, which others may be waiting for.
func (s *state) mergeStops(vehicle int32) bool {
	r := &s.routes[vehicle]
	for i := len(r.stops) - 1; i > 0; i-- {
		first, second := r.stops[i-1], r.stops[i]
		if s.stops[first].site != s.stops[second].site {
			continue
		}
		for c, load := range s.loadsAt(first) {
			if load*s.loadAt(second, int32(c)) < 0 {
				return false
			}
		}
		for c := s.stops[second].firstCall; c != none; c = s.stops[second].firstCall {
			s.detach(c)
			s.attach(c, first)
		}
	}
	return true
}
