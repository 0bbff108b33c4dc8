package bound

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// supply is when a delivery can first be collected at each store and port, in a plan that ends by a deadline.
// For a pickup it is how long before the deadline the last of it must be there.
type supply struct {
	cargo     int
	direction direction
	earliest  []float64   // by site, in the minutes in which any fleet works
	seenBy    [][]float64 // by fleet: the same in its own minutes
}

func (s *supply) has(hub int) bool { return !math.IsInf(s.earliest[hub], 1) }

// supplyBy passes the cargo from port to port. By rule 10 a collection can begin when the first deposit arrives.
func (r *relaxation) supplyBy(deadline float64, cargo int) *supply {
	s := &supply{cargo: cargo, direction: directionOf(r.p.Cargo[cargo]), earliest: make([]float64, len(r.p.Sites))}
	for site := range s.earliest {
		if !isStore(r.p, site, cargo) {
			s.earliest[site] = math.Inf(1)
		} else if s.direction == forward {
			s.earliest[site] = r.hours.Worked(firstOpen(&r.p.Sites[site]))
		}
	}
	deadline = workedBy(r.hours, deadline)
	for again := true; again; {
		again = false
		for _, f := range r.fleets {
			for _, port := range f.hubs {
				if f.load[cargo] == 0 || !transfers(r.p, port, cargo) {
					continue
				}
				handling := r.unit * f.Handling[cargo]
				arrival := s.leadWith(s.earliest, f, port).timed + handling
				if s.direction == forward {
					arrival += f.stop[port]
				}
				if arrival < s.earliest[port] && arrival+handling+f.margin[s.direction.reversed()][port] <= deadline {
					s.earliest[port], again = arrival, true
				}
			}
		}
	}
	for _, f := range r.fleets {
		s.seenBy = append(s.seenBy, r.inOwnMinutes(f, s.direction, s.earliest))
	}
	return s
}

// lead is the least time, handling and the stop time there aside, that a vehicle needs to bring a cargo to a site.
type lead struct {
	timed  float64 // from the start, with any wait for the cargo
	driven float64 // the same without waiting
	refill float64 // to go from the site for more, and come back ready to work
}

func (s *supply) leadTo(f *fleet, site int) lead { return s.leadWith(s.seenBy[f.index], f, site) }

func (s *supply) leadWith(earliest []float64, f *fleet, site int) lead {
	l := lead{math.Inf(1), math.Inf(1), math.Inf(1)}
	there, back := math.Inf(1), math.Inf(1)
	for _, hub := range f.hubs {
		if !s.has(hub) {
			continue
		}
		arrival, leg := f.margin[s.direction][hub], f.stop[hub]+f.from(s.direction, hub)[site]
		l.timed = min(l.timed, max(arrival, earliest[hub]-f.stopWhileWaiting(s.direction, hub))+leg)
		l.driven = min(l.driven, arrival+leg)
		there, back = min(there, leg), min(back, f.from(s.direction.reversed(), hub)[site])
	}
	l.refill = there + back + f.stop[site]
	return l
}

// stopWhileWaiting is the stop time that can pass before the cargo is there: at a port, but not at a closed store.
func (f *fleet) stopWhileWaiting(d direction, hub int) float64 {
	if stop := f.stop[hub]; stop > 0 && d == forward && f.p.Sites[hub].Kind == problem.Port {
		return stop
	}
	return 0
}
