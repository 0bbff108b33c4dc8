package plan

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// The shortest waits that count, in minutes. A problem does not know when it is dark, so any stay as long as a short
// night counts as one.
const (
	LongStand = 60  // aboard a standing vehicle
	LongStay  = 360 // at a port
)

// MindsWaiting reports whether the order of plans counts long waits: there are pickups, and hours or opening times.
func MindsWaiting(p *problem.Problem) bool {
	isPickup := func(c problem.Cargo) bool { return c.Pickup }
	return slices.ContainsFunc(p.Cargo, isPickup) && p.Traits().Has(problem.Nights|problem.Closures)
}

// Waiting returns the minutes of all long waits of a timed plan, summed over the pickups that sit through them.
func Waiting(p *problem.Problem, pl Plan) (minutes float64) {
	if !MindsWaiting(p) {
		return 0
	}
	for _, r := range pl.Routes {
		minutes += waitingAboard(p, r)
	}
	for _, flows := range pickupsAtPorts(p, pl) {
		minutes += flows.waiting()
	}
	return minutes
}

func waitingAboard(p *problem.Problem, r Route) (minutes float64) {
	aboard := p.Pickups(p.OutsetOf(r.Vehicle).Load)
	left := r.Start
	for _, s := range r.Stops {
		for _, rest := range Rests(p.TypeOf(r.Vehicle), left, s.Arrive) {
			if stands := rest.Until - rest.From; stands >= LongStand {
				minutes += aboard * stands
			}
		}
		left = s.Depart
		if stands := s.Finish - s.Arrive - Work(p, r.Vehicle, s); stands >= LongStand {
			minutes += aboard * stands
		}
		aboard += p.Pickups(s.Load)
		if stands := s.Depart - s.Finish; stands >= LongStand {
			minutes += aboard * stands
		}
	}
	return minutes
}

// portFlows are the deposits and the collections of one cargo at one port.
type portFlows struct{ in, out []StockPoint }

func pickupsAtPorts(p *problem.Problem, pl Plan) []portFlows {
	flows := make([]portFlows, len(p.Sites)*len(p.Cargo))
	add := func(site, cargo int, time, load float64) {
		switch f := &flows[site*len(p.Cargo)+cargo]; {
		case !p.Cargo[cargo].Pickup || p.Sites[site].Kind != problem.Port:
		case load < 0:
			f.in = append(f.in, StockPoint{time, -load})
		case load > 0:
			f.out = append(f.out, StockPoint{time, load})
		}
	}
	for _, lot := range p.Lots {
		if !lot.Aside {
			add(lot.Site, lot.Cargo, lot.Ready, -lot.Quantity)
		}
	}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for cargo := 0; cargo < len(s.Load) && !s.Mark.Aside(); cargo++ {
				add(s.Site, cargo, s.Finish, s.Load[cargo])
			}
		}
	}
	return flows
}

// waiting has the units leave first in, first out. It uses the flows up.
func (f portFlows) waiting() (minutes float64) {
	byTime := func(a, b StockPoint) int { return cmp.Compare(a.Time, b.Time) }
	slices.SortFunc(f.in, byTime)
	slices.SortFunc(f.out, byTime)
	for len(f.in) > 0 && len(f.out) > 0 {
		in, out := &f.in[0], &f.out[0]
		units := min(in.Quantity, out.Quantity)
		if stay := out.Time - in.Time; stay >= LongStay {
			minutes += units * stay
		}
		in.Quantity -= units
		out.Quantity -= units
		if in.Quantity == 0 {
			f.in = f.in[1:]
		} else {
			f.out = f.out[1:]
		}
	}
	return minutes
}
