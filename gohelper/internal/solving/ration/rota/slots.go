package rota

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// moment is a time that is too short to matter, and too long for rounding.
const moment = 0.01

// stretch is a span in which a vehicle is free: at its depot on its fixed route, or after the work of that.
type stretch struct {
	// after is how many stops of the fixed route come before it.
	after int
	from  itinerary.Position
	until float64
	// first and end are its slots.
	first, end int
}

// slot is a window of a vehicle's hours, or a calendar day if it has none.
type slot struct {
	vehicle int
	fleet   *fleet
	// from and to are where its shift begins and ends. A vehicle that does not return ends its last at none.
	from, to      int
	opens, closes float64
	// until is the end of its stretch, and end the slot after the last of that.
	until float64
	end   int
	// outset is how the vehicle stands as the stretch begins. Only the first slot has it.
	outset *itinerary.Position
	// rested says that off hours come before it.
	rested bool
	isLast bool
	// pattern is the same for slots in which the same trips can be made.
	pattern int
}

// moves reports whether the vehicle has to drive in the slot even without cargo.
func (s *slot) moves() bool { return s.to != none && s.to != s.from }

func (in *instance) crossesMidnight(w calendar.Window) bool {
	return in.p.DayOf(w.Opens+moment) != in.p.DayOf(w.Opens+w.Length)
}

func (in *instance) findSlots() {
	in.stretches = make([][]stretch, len(in.p.Vehicles))
	in.slotsOn = make([][]int, in.p.Days)
	for _, c := range in.fleets {
		if !slices.Contains(c.Works, true) {
			continue
		}
		base := in.baseOf(c)
		for _, v := range c.Vehicles {
			pauses, rest := in.stretchesOf(v)
			for _, s := range pauses {
				in.addStretch(v, s, in.slotsOf(c, v, s, c.Depot), c.Depot)
			}
			in.addRest(c, v, rest, base)
		}
	}
	type pattern struct {
		fleet, from, to int
		opens, until    float64
		outset          itinerary.Position
	}
	patterns := map[pattern]int{}
	for i := range in.slots {
		s := &in.slots[i]
		key := pattern{fleet: s.fleet.index, from: s.from, to: s.to, opens: s.opens, until: s.until}
		if s.outset != nil {
			key.outset = *s.outset
		}
		if _, isKnown := patterns[key]; !isKnown {
			patterns[key] = len(patterns)
		}
		s.pattern = patterns[key]
		in.slotsOn[in.dayOf(s.opens+moment)] = append(in.slotsOn[in.dayOf(s.opens+moment)], i)
	}
}

// baseOf returns where a fleet stays between its shifts: its depot, unless it may stay much nearer to where it loads.
func (in *instance) baseOf(c *fleet) int {
	const worthwhile = 0.15 // of its day
	store, v := in.storeOf(c), in.p.Vehicles[c.Vehicles[0]]
	if store == none {
		return c.Depot
	}
	commute := func(site int) float64 { return c.minutes(site, store) + c.minutes(store, site) }
	base, least := c.Depot, commute(c.Depot)-worthwhile*c.kind.Hours.Daily()
	if v.StaysOut() {
		base, least = v.Outset.Site, math.Inf(1)
	}
	for site := range in.p.Sites {
		mayStay := (c.roams || in.p.MaySleep(v, site)) && (c.kind.Endurance == 0 || in.p.MayRefuel(v, site))
		lasts := in.p.Sites[site].Closes.OrNever() >= in.p.LastMinute(v.Type)
		if mayStay && lasts && c.Works[site] && in.mayPass(site) && commute(site) < least {
			base, least = site, commute(site)
		}
	}
	return base
}

// storeOf returns the store that lies best for a fleet's needs, or none.
func (in *instance) storeOf(c *fleet) int {
	uses := make([]float64, len(in.p.Sites))
	count := func(s *sink, weight float64) {
		if i := slices.IndexFunc(s.sources, func(store int) bool { return c.Works[store] }); i != none && c.serves(s) {
			uses[s.sources[i]] += weight
		}
	}
	for i := range in.needs {
		count(&in.needs[i].sink, in.needs[i].worth)
	}
	for i := range in.quays {
		count(&in.quays[i], rounding)
	}
	if most := slices.Max(uses); most > 0 {
		return slices.Index(uses, most)
	}
	return none
}

// stretchesOf returns the pauses of a vehicle's fixed route, and the time after it.
func (in *instance) stretchesOf(v int) (pauses []stretch, rest stretch) {
	kind := in.p.TypeOf(v)
	outset := in.p.OutsetOf(v)
	depot := in.p.Vehicles[v].Depot
	at := itinerary.Position{Site: outset.Site, Time: outset.Time, Travelled: outset.Travelled, Begun: none}
	rest = stretch{from: at, until: in.p.LastMinute(in.p.Vehicles[v].Type)}
	r, aboard := in.fixed[v], quick.Sum(outset.Load)
	if r == nil {
		return nil, rest
	}
	stand := func(after int, until float64) {
		if at.Site == depot && aboard < rounding {
			pauses = append(pauses, stretch{after: after, from: at, until: lastFree(kind, at.Time, until)})
		}
		if plan.OffHours(kind, at.Time, until) && in.p.FillsInOffHours(in.p.Vehicles[v], at.Site, at.Time) {
			at.Travelled = 0
		}
		at.Time = until
	}
	stand(0, r.Start)
	for i, s := range r.Stops {
		driving := kind.Driving(at.Time, s.Arrive)
		at.Site = s.Site
		at.Time = s.Arrive
		at.Travelled += driving
		at.Driven += driving
		if s.Works() {
			if s.Refuel || plan.OffHours(kind, s.Arrive, s.Begin) && in.p.FillsInOffHours(in.p.Vehicles[v], s.Site, s.Arrive) {
				at.Travelled = 0
			}
			at.Time, aboard = s.Finish, aboard+quick.Sum(s.Load)
		}
		if s.Moves() {
			rest.after, rest.from = i+1, at
		}
		stand(i+1, s.Depart)
	}
	return slices.DeleteFunc(pauses, func(s stretch) bool { return s.after >= rest.after }), rest
}

// slotsOf cuts a stretch into slots that end at a base.
func (in *instance) slotsOf(c *fleet, v int, s stretch, base int) (slots []slot) {
	hours := c.kind.Hours
	if hours == nil {
		hours = calendar.Hours{{Opens: math.Mod(in.p.DayBegins(1), calendar.Day), Length: calendar.Day}}
	}
	for opens, closes := hours.Around(s.from.Time + moment); max(opens, s.from.Time) < s.until; opens, closes = hours.After(opens) {
		slots = append(slots, slot{
			vehicle: v, fleet: c, from: base, to: base, opens: max(opens, s.from.Time), closes: min(closes, s.until), until: s.until,
			rested: plan.OffHours(c.kind, opens-moment, opens) && !c.kind.Hours.Holds(opens-moment, opens),
		})
	}
	if len(slots) > 0 {
		slots[0].from, slots[0].outset = s.from.Site, &s.from
	}
	return slots
}

func (in *instance) addStretch(v int, s stretch, slots []slot, end int) {
	if len(slots) == 0 {
		return
	}
	slots[len(slots)-1].to, slots[len(slots)-1].isLast = end, true
	s.first, s.end = len(in.slots), len(in.slots)+len(slots)
	for i := range slots {
		slots[i].end = s.end
	}
	in.slots = append(in.slots, slots...)
	in.stretches[v] = append(in.stretches[v], s)
}

// addRest adds the last stretch of a vehicle. It has to get to its base, and from there to its end in time.
// If it cannot, all its work is one shift.
func (in *instance) addRest(c *fleet, v int, s stretch, base int) {
	end := in.endOf(v)
	drives := func(from itinerary.Position, to int) (itinerary.Position, bool) {
		if to == none || to == from.Site {
			return from, true
		}
		return itinerary.NewDriverTo(in.p, v, to).Drive(from, nil, true)
	}
	for _, base := range []int{base, c.Depot} {
		slots := in.slotsOf(c, v, s, base)
		there, arrives := drives(s.from, base)
		for ; arrives && len(slots) > 1 && slots[len(slots)-1].closes > there.Time; slots = slots[:len(slots)-1] {
			last := &slots[len(slots)-1]
			if home, ok := drives(last.start(there.Time), end); ok && (home.Driven+there.Driven-s.from.Driven) <= in.p.TravelLeft(v) {
				in.addStretch(v, s, slots, end)
				return
			}
		}
	}
	if _, ok := drives(s.from, end); ok {
		slots := in.slotsOf(c, v, s, end)
		in.addStretch(v, s, slots[:min(len(slots), 1)], end)
	}
}

func (in *instance) endOf(v int) int {
	if in.p.GoesHome(in.p.Vehicles[v]) {
		return in.p.Vehicles[v].Depot
	}
	return none
}

// start returns how the vehicle stands as the slot's shift begins, if the one before ends at a time.
// Without off hours in between, its tank counts as empty.
func (s *slot) start(free float64) itinerary.Position {
	at := itinerary.Position{Site: s.from, Time: max(s.opens, free), Begun: none}
	switch {
	case s.outset != nil:
		at.Time, at.Travelled = s.outset.Time, min(s.outset.Travelled, s.fleet.kind.Endurance)
	case !s.rested || free > s.opens-moment:
		at.Travelled = s.fleet.kind.Endurance
	}
	return at
}

// lastFree returns by when a vehicle must be back, to go on with its fixed route at a time. One that needs fuel
// must have off hours to fill its tank.
func lastFree(kind *problem.VehicleType, from, goesOn float64) float64 {
	if kind.Endurance == 0 {
		return goesOn
	}
	last := from
	for off := range kind.Hours.Gaps(from, goesOn) {
		last = off.From
	}
	return last
}

// mayPass reports whether any vehicle may stand at a site as often as it likes.
func (in *instance) mayPass(site int) bool {
	return in.p.Sites[site].Kind != problem.Depot && !in.p.Sites[site].Simultaneous
}

// effortOf returns what so many minutes of the slot are worth. The first count for more than the last,
// so that spare time gathers in a few slots, where it makes room for another trip.
func (s *slot) effortOf(minutes float64) float64 {
	const gathering = 0.3
	used := min(minutes/(s.closes-s.opens), 1)
	return s.fleet.worth * minutes * (1 + gathering*(1-used))
}
