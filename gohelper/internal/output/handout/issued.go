package handout

import (
	"maps"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

// Issued is the record of what the crews hold. Each run carries it on, whichever sheets it writes,
// so that a later plan is compared with the papers in their hands and not with the plan before it.
type Issued struct {
	StartTime string    `json:"start_time"` // from which the minutes count; empty if there is none
	Crews     []Holding `json:"crews"`
}

// Holding is what one crew was last handed.
type Holding struct {
	Plan     string               `json:"plan"` // its mark
	At       float64              `json:"at"`   // the moment from which that plan was continued, or 0
	Language string               `json:"language"`
	Days     []int                `json:"days"` // of the sheets that it has for this route
	Route    planfile.Route       `json:"route"`
	Told     *planfile.CrewChange `json:"told,omitempty"` // on the first of them
}

// of returns the record if it can be of the same operation, and otherwise nil.
func (i *Issued) of(clock briefing.Clock) *Issued {
	if i == nil || i.StartTime != clock.Format(0, briefing.ISO) {
		return nil
	}
	return i
}

// holds reports whether the crew was handed a sheet for the same day.
func (set *Set) holds(s *sheet) bool { return slices.Contains(set.holdings[s.ID].Days, s.Day) }

// record notes which of a crew's sheets are handed out now. It needs all that the crew has in the plan.
func (set *Set) record(c *crew, all, handed []*sheet) {
	ahead := func(sheets []*sheet) []*sheet {
		return slices.DeleteFunc(slices.Clone(sheets), func(s *sheet) bool { return s.Day < set.today() })
	}
	h, holds := set.holdings[c.ID]
	switch {
	case len(handed) == 0, holds && len(ahead(handed)) == 0:
	case !holds || c.outdated || len(ahead(handed)) == len(ahead(all)):
		h = set.holdingOf(c, handed)
	default:
		// It keeps the route on its older sheets, so that small shifts cannot add up unnoticed.
		h.Days = slices.Compact(slices.Sorted(slices.Values(slices.Concat(h.Days, daysOf(handed)))))
	}
	// Nobody knows whether a sheet that was only renewed in the folder reaches the crew.
	for _, s := range ahead(c.Sheets) {
		if !slices.Contains(handed, s) {
			h.Days = slices.DeleteFunc(slices.Clone(h.Days), func(day int) bool { return day == s.Day })
		}
	}
	if h.Plan != "" {
		set.holdings[c.ID] = h
	}
}

func (set *Set) holdingOf(c *crew, sheets []*sheet) Holding {
	h := Holding{
		Plan: set.Mark, At: set.Briefing.Now, Language: set.Language.Tag(), Days: daysOf(sheets), Route: bare(c.route), Told: c.change,
	}
	if continuation := set.Document.Continuation; continuation != nil {
		for _, halt := range continuation.Halted {
			if halt.Vehicle == c.ID {
				h.Route.Ending = halt.Ending // also of a vehicle that never set out
			}
		}
	}
	return h
}

// bare leaves out of a route what is no order.
func bare(r planfile.Route) planfile.Route {
	route := planfile.Route{
		Depot: r.Depot, VehicleType: r.VehicleType, Number: r.Number, Start: r.Start, Duration: r.Duration, Ending: r.Ending,
		Until: r.Until, LegHome: r.LegHome, Stops: []planfile.Stop{},
	}
	for _, s := range r.Stops {
		route.Stops = append(route.Stops, planfile.Stop{
			Site: s.Site, Arrive: s.Arrive, Begin: s.Begin, Finish: s.Finish, Depart: s.Depart, Wait: s.Wait,
			Load: s.Load, Refuel: s.Refuel, OffHours: s.OffHours, Mark: s.Mark, Delay: s.Delay, Closes: s.Closes, Leg: s.Leg,
		})
	}
	return route
}

func daysOf(sheets []*sheet) []int {
	days := []int{}
	for _, s := range sheets {
		days = append(days, s.Day)
	}
	return days
}

func (set *Set) nowIssued() *Issued {
	issued := &Issued{StartTime: set.Briefing.Clock.Format(0, briefing.ISO), Crews: []Holding{}}
	for _, id := range slices.Sorted(maps.Keys(set.holdings)) {
		issued.Crews = append(issued.Crews, set.holdings[id])
	}
	return issued
}
