package orders

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

// leg is one that has rests or crossings.
type leg struct {
	*planfile.Leg
	from    string
	arrives float64
}

// legsFrom returns those that lead to a route's stops from an index on, and home.
func legsFrom(r planfile.Route, first int) (legs []leg) {
	from := r.Depot
	for i, stop := range append(slices.Clip(r.Stops), planfile.Stop{Arrive: r.Duration, Leg: r.LegHome}) {
		if i >= first && stop.Leg != nil {
			legs = append(legs, leg{stop.Leg, from, stop.Arrive})
		}
		from = stop.Site
	}
	return legs
}

// closing is a site or a hazard, and the minute at which it closes.
type closing struct {
	what   string
	minute float64
}

func (r remainder) closings() (all []closing) {
	for _, stop := range r.tasks {
		if stop.Closes != nil {
			all = append(all, closing{stop.Site, math.Round(*stop.Closes)})
		}
	}
	for _, l := range legsFrom(r.Route, r.first) {
		if len(l.Crossings) > 0 {
			all = append(all, closing{l.Crossings[0].Hazard, math.Round(l.Crossings[0].Closes)})
		}
	}
	return all
}

// hasNewClosings reports whether a site or a way ahead closes at a time that is not in the crew's orders.
func (c *Crew) hasNewClosings() bool {
	known := c.was.closings()
	return slices.ContainsFunc(c.is.closings(), func(at closing) bool { return !slices.Contains(known, at) })
}

// until is by when a route must end, if its vehicle is lent only for a time.
func (o *Orders) until(r planfile.Route) (minute float64, isSet bool) {
	if r.Until == nil || !o.lent[r.VehicleType] {
		return 0, false
	}
	return briefing.WholeMinute(*r.Until), true
}

// hasNewUntil reports whether the route must end by a time that is not in the crew's orders.
func (c *Crew) hasNewUntil() bool {
	known, _ := c.orders.until(c.was.Route)
	until, isSet := c.orders.until(c.is.Route)
	return isSet && until != known
}

func (m *message) mustEnd() {
	if until, isSet := m.until(m.route); isSet && m.route.Duration > m.now {
		m.say("Your route must end by *{time}*.", m.time(until))
	}
}

// limitsAt follows a stop that is spelt out.
func (m *message) limitsAt(stop planfile.Stop) {
	if stop.Closes != nil {
		m.say("It closes for good at {time}.", m.time(briefing.WholeMinute(*stop.Closes)))
	}
	if stop.Due != nil && *stop.Due > 0 {
		m.say("It is due by {time}.", m.time(*stop.Due))
	}
}

// laterClosings names the sites that close, among the stops that are not spelt out.
func (m *message) laterClosings(told []planfile.Stop) {
	var sites []string
	for _, stop := range m.tasks {
		if stop.Closes == nil || slices.ContainsFunc(told, func(s planfile.Stop) bool { return s.Site == stop.Site }) {
			continue
		}
		told = append(slices.Clip(told), stop)
		sites = append(sites, fmt.Sprintf("%s (%s)", m.names.Site(stop.Site), m.time(briefing.WholeMinute(*stop.Closes))))
	}
	if sites != nil {
		m.say("Closing for good: {sites}.", m.language.Few(sites, mostNamed))
	}
}

// road tells of the first ways that will close, each for the last leg that takes it, and of the next rests.
func (m *message) road() {
	const most = 2
	var lasts []leg
	var rests []planfile.Rest
	for _, l := range legsFrom(m.route, m.firstAhead(m.route)) {
		rests = append(rests, l.Rests...)
		if len(l.Crossings) == 0 || l.arrives <= m.now || l.Crossings[0].Closes-l.arrives >= calendar.Day {
			continue
		}
		i := slices.IndexFunc(lasts, func(other leg) bool { return other.Crossings[0].Closes == l.Crossings[0].Closes })
		if i < 0 {
			lasts = append(lasts, l)
		} else {
			lasts[i] = l
		}
	}
	for _, l := range lasts[:min(len(lasts), most)] {
		m.sentences = append(m.sentences, briefing.SayClosing(m.language, m.time, l.Crossings[0], m.names.Site(l.from)).String())
	}
	rests = slices.DeleteFunc(rests, func(r planfile.Rest) bool { return r.To <= m.now })
	for _, rest := range rests[:min(len(rests), most)] {
		m.rest(rest)
	}
}

func (m *message) rest(rest planfile.Rest) {
	from, until := m.time(rest.From), m.time(rest.To)
	if rest.Estimated {
		m.say("Rest on the road from {time} until {end}.", from, until)
		return
	}
	m.say("Rest on the road from {time} until {end}, near {position}.", from, until, m.language.Position(rest.Position[1], rest.Position[0]))
}
