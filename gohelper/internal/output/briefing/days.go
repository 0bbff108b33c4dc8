package briefing

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// End is when the last route ends.
func (b *Briefing) End() (end float64) {
	for _, v := range b.Vehicles {
		end = max(end, v.End)
	}
	return end
}

// Lasts reports whether the operation is one of several days. A shift that only runs past midnight is not.
func (b *Briefing) Lasts() bool {
	const longestShift = 16 * 60
	sleeps := func(v *Vehicle) bool { return v.Nights() > 0 }
	return b.Clock.Day(b.End()) > 1 && (b.End() > longestShift || slices.ContainsFunc(b.Vehicles, sleeps))
}

// Nights counts those that the vehicle spends at stops and on the road.
func (v *Vehicle) Nights() int {
	nights := v.Pauses().Nights()
	for _, rest := range Way(v.Legs).Rests() {
		nights += rest.Nights()
	}
	return nights
}

// Served is the need that a stop meets: goods handed to a node, or pickups brought to a relief centre.
func (s *Stop) Served() Goods {
	if s.Mark.Aside() || s.Site.Kind != problem.Node && s.Site.Kind != problem.ReliefCentre {
		return nil
	}
	return s.Unloaded
}

// Day is what one day achieves.
type Day struct {
	Number   int
	Served   Goods
	Vehicles int // that travel or work
	Finished int // nodes that have their last visit
}

// Days returns every day up to the last, also those on which nothing happens.
func (b *Briefing) Days() []Day {
	days := make([]Day, b.Clock.Day(b.End()))
	for i := range days {
		days[i].Number = i + 1
	}
	// The verifier allows for rounding, so a stop may lie a hair beyond the end.
	of := func(day int) *Day { return &days[min(max(day, 1), len(days))-1] }
	for _, v := range b.Vehicles {
		busy := map[*Day]bool{}
		for _, leg := range v.Legs {
			if !leg.Stays() {
				busy[of(b.Clock.Day(leg.Depart))] = true
			}
			for _, rest := range leg.Rests() {
				busy[of(b.Clock.Day(rest.Until))] = true
			}
		}
		for _, stop := range v.Stops {
			if day := of(stop.Day()); stop.Moves() {
				day.Served, busy[day] = day.Served.Plus(stop.Served()), true
			}
		}
		for day := range busy {
			day.Vehicles++
		}
	}
	for _, site := range b.Sites {
		if last := site.LastVisit(); last != nil && site.Kind == problem.Node {
			of(last.Day()).Finished++
		}
	}
	return days
}

// LastVisit returns the last stop to finish moving cargo at the site, or nil.
func (s *Site) LastVisit() (last *Stop) {
	for _, stop := range s.Stops {
		if stop.Moves() && (last == nil || stop.Finish > last.Finish) {
			last = stop
		}
	}
	return last
}

// Stay is people who wait at a port through the night, from the first one's arrival until the last one leaves.
type Stay struct {
	Port     *Site
	People   Goods
	From, To float64
	Origins  []string // the sites at which they may have been picked up
	Takers   []*Vehicle
}

// NightsAtPorts groups the pickups that spend a night at a port, by port and by the days on which they come and go.
func (b *Briefing) NightsAtPorts() []*Stay {
	type key struct {
		port     *Site
		from, to int
	}
	var stays []*Stay
	byKey := map[key]*Stay{}
	for _, h := range b.Handovers {
		if !h.Cargo.Pickup || h.Nights() == 0 {
			continue
		}
		k := key{h.From.Site, h.From.Day(), h.Day()}
		if byKey[k] == nil {
			byKey[k] = &Stay{Port: k.port, From: h.From.Begin}
			stays = append(stays, byKey[k])
		}
		stay := byKey[k]
		stay.People = stay.People.Plus(Goods{h.Lot})
		stay.From = min(stay.From, h.From.Begin)
		stay.To = max(stay.To, h.To.Finish)
		for _, site := range h.origins() {
			if !slices.Contains(stay.Origins, site.Label) {
				stay.Origins = append(stay.Origins, site.Label)
			}
		}
		if !slices.Contains(stay.Takers, h.To.Vehicle) {
			stay.Takers = append(stay.Takers, h.To.Vehicle)
		}
	}
	slices.SortStableFunc(stays, func(a, b *Stay) int { return cmp.Compare(a.From, b.From) })
	return stays
}

// Visits counts the stops that move cargo at nodes.
func (b *Briefing) Visits() (visits int) {
	for _, site := range b.Sites {
		for _, stop := range site.Stops {
			if site.Kind == problem.Node && stop.Moves() {
				visits++
			}
		}
	}
	return visits
}
