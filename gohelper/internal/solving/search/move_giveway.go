package search

// giveWay has a vehicle leave a port's cargo to one that comes later, and has to wait for it.
func (w *worker) giveWay() bool {
	s := w.state
	if s.allPorts == 0 || !w.exact {
		return false
	}
	for range 8 {
		waiter := w.anyStop()
		if !w.m.isPort(s.stops[waiter].site) || !s.stops[waiter].loads() {
			continue
		}
		first, h := w.sibling(waiter, w.anyCargo(waiter)), s.handovers[waiter]
		if first != none && h.ready >= h.moment && s.handovers[first].moment <= h.moment && s.vehicleAt(first) != s.vehicleAt(waiter) {
			s.editRoute(s.editTrip(s.stops[first].trip).vehicle)
			s.setHandover(first, handover{ready: h.moment + negligible})
			return true
		}
	}
	return false
}
