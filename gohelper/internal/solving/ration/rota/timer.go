package rota

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/itinerary"
)

// timer times the shifts of one draft, round the berths and the ports' stock of the others.
type timer struct {
	*instance
	berths  berths
	ports   ports // nil for a timer that finds all cargo at hand
	drivers map[[2]int]*itinerary.Driver
	// lacksBerths says that they are scarcer than vehicles. A loading then books the time of a full one, or it would
	// lose its turn as soon as it took more.
	lacksBerths bool
}

// pace is how a shift fares if it goes straight from stop to stop.
type pace int

const (
	straight   pace = iota
	pausing         // it needs a night, fuel or another way
	impossible      // no pause would help, or it is not worth one
)

// time returns the shift of some stops, which become its own, or nil. Free is when the shift before ends.
func (t *timer) time(at *slot, stops []stop, free float64) *shift {
	from := at.start(free)
	s := &shift{stops: stops, claims: from.Time, leaves: max(from.Time, at.opens)}
	if at.fleet.kind.Endurance > 0 && from.Travelled == 0 {
		s.claims -= moment
	}
	if s.leaves >= at.closes || !s.pack(t.instance, at.fleet) {
		return nil
	}
	s.works = make([]work, 0, len(s.trips)*min(len(t.berths.days), 1))
	switch pace := t.goStraight(s, at, from); {
	case pace == impossible, pace == pausing && !t.drive(s, at, from), s.ends > at.until+rounding:
		return nil
	}
	s.minutes = s.ends - s.leaves
	if s.ends > at.closes {
		s.minutes = at.fleet.kind.Hours.Worked(s.ends) - at.fleet.kind.Hours.Worked(s.leaves)
	}
	t.enterResults(s)
	return s
}

func (t *timer) goStraight(s *shift, at *slot, from itinerary.Position) pace {
	c, kind := at.fleet, at.fleet.kind
	now := s.leaves
	here := at.from
	pauses := from.Time < at.opens && !t.p.MaySleep(t.p.Vehicles[at.vehicle], at.from)
	travel := func(to int) float64 {
		minutes := c.minutes(here, to)
		if kind.Changing != nil && to != none && minutes <= math.MaxFloat64 && !pauses {
			pauses = kind.During(here, to, now, now+minutes) > minutes
		}
		if kind.Metres != nil && to != none {
			s.km += kind.Metres.At(here, to) / 1000
		}
		here = to
		now += minutes
		s.driven += minutes
		return minutes
	}
	lastSetsOut := true // within the slot
	for k := range s.trips {
		trip := &s.trips[k]
		for i := trip.first; i < trip.end; {
			end, site := callEnd(s.stops, i), int(s.stops[i].site)
			s.stops[i].leg = float32(travel(site))
			arrives := now
			ready := 0.0
			handling := trip.handling
			if i == trip.first {
				ready = t.ports.ready(t.instance, s, trip) - t.p.StopTime(c.Type, site)
				if t.lacksBerths && t.berths.limits(site) {
					handling = max(handling, c.fullHandling(int(s.stops[i+1].cargo)))
					s.busy -= handling - trip.handling
				}
			} else {
				handling = 0
				for j := i; j < end; j++ {
					handling += s.stops[j].quantity * kind.Handling[s.stops[j].cargo]
				}
			}
			minutes := t.p.StopTime(c.Type, site) + handling
			begin := t.begin(c, site, max(now, ready), minutes, at.until)
			if begin > math.MaxFloat64 {
				return impossible
			}
			now, s.busy = begin+minutes, s.busy+minutes
			if t.berths.limits(site) {
				s.works = append(s.works, work{site, begin, now})
			}
			if i == trip.first {
				isInSlot := now <= at.closes || kind.Hours == nil && now <= at.closes+calendar.Day/2
				hasNoBetterSlot := k == 0 && (arrives+minutes > at.closes || at.isLast)
				lastSetsOut = isInSlot || hasNoBetterSlot
			}
			s.stops[i].finish = now
			for i++; i < end; i++ {
				s.stops[i].finish, s.stops[i].leg = now, 0
			}
		}
	}
	s.lastLeg = float32(travel(at.to))
	s.ends, s.busy = now, s.busy+s.driven
	if now > at.closes+rounding {
		if now > at.until+rounding || !lastSetsOut || !c.roams && !s.isOneErrand() {
			return impossible
		}
		pauses = pauses || kind.Hours != nil
	}
	if pauses || from.Travelled+s.driven > kind.Range()+rounding {
		return pausing
	}
	return straight
}

// isOneErrand reports whether the shift is at most one trip to one site. No other keeps a vehicle from its bed.
func (s *shift) isOneErrand() bool { return len(s.stops) == 0 || callEnd(s.stops, 1) == len(s.stops) }

// begin returns the earliest time, from a given one, at which a site is open for some work and has a berth; or +Inf.
func (t *timer) begin(c *fleet, at int, from, minutes, until float64) float64 {
	site := &t.p.Sites[at]
	until = min(until, site.Closes.OrNever())
	for from = max(from, site.Opens); from+minutes <= until+rounding; {
		open := from
		if site.Hours != nil {
			open = site.Hours.Fit(from, minutes)
		}
		if open+minutes > until+rounding {
			break
		}
		from = t.berths.freeFrom(at, c.Type, open, minutes)
		if from == open {
			return from
		}
	}
	return math.Inf(1)
}

// driverTo returns a driver of a vehicle's fleet whose routes end at a site. It sees no bookings.
func (t *timer) driverTo(vehicle, end int) *itinerary.Driver {
	key := [2]int{t.fleetOf[vehicle], end}
	if t.drivers[key] == nil {
		t.drivers[key] = itinerary.NewDriverTo(t.p, vehicle, end)
	}
	t.drivers[key].Bookings = nil
	return t.drivers[key]
}

// drive leaves the pauses to package itinerary, trip by trip. It refuses work that would be divided.
func (t *timer) drive(s *shift, at *slot, from itinerary.Position) bool {
	driver := t.driverTo(at.vehicle, at.to)
	for k := range max(len(s.trips), 1) {
		var calls []itinerary.Call
		if k < len(s.trips) {
			calls = t.callsOf(s, &s.trips[k])
		}
		driver.Bookings = t.berths.on(max(from.Time, at.opens))
		to, ok := driver.Drive(from, calls, k+1 >= len(s.trips))
		if !ok {
			return false
		}
		s.visits, from = append(s.visits, driver.Visits()...), to
		from.Begun = none
	}
	s.ends, s.busy = from.Time, from.Busy
	return (s.ends <= at.closes+rounding || at.fleet.roams || s.isOneErrand()) && t.readVisits(s, at.fleet)
}

func (t *timer) callsOf(s *shift, trip *trip) (calls []itinerary.Call) {
	for i := trip.first; i < trip.end; i = callEnd(s.stops, i) {
		calls = append(calls, itinerary.Call{Site: int(s.stops[i].site), Load: t.loadOf(s.stops, trip, i)})
	}
	if t.isPort(calls[0].Site) {
		calls[0].Ready = t.ports.ready(t.instance, s, trip) + trip.handling
	}
	return calls
}

func (t *timer) readVisits(s *shift, c *fleet) bool {
	s.works, s.driven = s.works[:0], 0
	next := 0
	for _, v := range s.visits {
		s.driven += c.kind.Driving(v.Leave, v.Arrive)
		if t.berths.limits(v.Site) && (v.Load != nil || v.Refuel) {
			if v.Joins || t.berths.freeFrom(v.Site, c.Type, v.Begin, v.Finish-v.Begin) > v.Begin {
				return false // the driver saw the bookings of one day only
			}
			s.works = append(s.works, work{v.Site, v.Begin, v.Finish})
		}
		if v.Load == nil {
			continue
		}
		if next == len(s.stops) || v.Site != int(s.stops[next].site) {
			return false
		}
		for end := callEnd(s.stops, next); next < end; next++ {
			s.stops[next].finish = v.Finish
		}
	}
	return next == len(s.stops)
}

// enterResults works out what follows from the times.
func (t *timer) enterResults(s *shift) {
	day, midnight := 0, math.Inf(-1)
	for _, trip := range s.trips {
		loaded := s.stops[trip.first].finish - trip.handling
		for i := trip.first + 1; i < trip.end; i++ {
			drop := &s.stops[i]
			if drop.finish > midnight {
				day = t.dayOf(drop.finish)
				midnight = t.p.DayBegins(day + 1)
			}
			drop.day = int32(day)
			if drop.need != none {
				s.lateness += t.needs[drop.need].lateness(drop.quantity, drop.finish)
			} else {
				s.transfers = append(s.transfers, transfer{quay: t.quayOf(drop.site, drop.cargo), time: drop.finish, quantity: drop.quantity})
			}
			if quay := t.quayOf(drop.source, drop.cargo); quay != none {
				s.transfers = append(s.transfers, transfer{quay: quay, time: loaded, quantity: -drop.quantity})
			}
		}
	}
}

func (in *instance) quayOf(site, cargo int32) int { return in.quayAt[in.place(int(site), int(cargo))] }
