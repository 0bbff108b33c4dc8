package timetable

import (
	"math"
	"slices"
	"sort"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/trunk"
	"reliefroute/gohelper/internal/support/quick"
)

// parcel is some of one cargo on its way between a job and the stores.
type parcel struct {
	cargo    int32
	quantity float64
	way      []*link // what lies ahead of it
	job      *job    // that waits for it; nil for pickups
	ready    float64 // the minute of the plan from which it can be loaded

	// By the clock, it should be at the end of its way when it is due, and for that leave at a time.
	due, leaves float64
	hasDeadline bool
}

// link is one step of some ways: between two ports, or between a port and whichever store.
type link struct {
	lanes   []*lane
	minutes float64   // that a full load takes
	all     []float64 // by cargo: all that must pass

	// One run.
	parcels []parcel  // that are at its beginning, or on a trip that goes there; those that should leave first come first
	left    []float64 // by cargo: all that has yet to pass
}

// lane is a link with both its ends.
type lane struct {
	*link
	from, to int32
	store    int32 // one of them, or None
	// booked is, by cargo, what its store keeps for it, and quota what one run has left of that.
	booked, quota []float64
}

// findWays gives the jobs their parcels of a cargo, and reports whether all have a way. The first get the nearest stores.
func (m *Maker) findWays(cargo int32, links map[[2]int32]*link) bool {
	ways := trunk.New(m.in, cargo)
	for _, j := range m.jobs {
		if base, quantity := j.baseFor(m.in, cargo); !m.in.IsPort(base) && quantity > 0 {
			ways.Take(base, quantity)
		}
		if m.mustStop() {
			return false
		}
	}
	for _, j := range m.jobs {
		base, left := j.baseFor(m.in, cargo)
		for m.in.IsPort(base) && left > instance.Negligible {
			points, taken := ways.Take(base, left)
			if taken == 0 || m.mustStop() {
				return false
			}
			left -= taken
			p := parcel{cargo: cargo, quantity: taken}
			for i := 1; i < len(points); i++ {
				l := m.laneBetween(points[i-1], points[i], cargo, links)
				l.booked[cargo] += taken
				l.all[cargo] += taken
				p.way = append(p.way, l.link)
			}
			j.parcels = append(j.parcels, p)
		}
	}
	for _, store := range m.in.Stores[cargo] {
		m.unbooked[m.in.Entry(store, cargo)] = ways.Spare(store)
	}
	return true
}

// laneBetween makes the lane, and its link, if they are new.
func (m *Maker) laneBetween(from, to, cargo int32, links map[[2]int32]*link) *lane {
	key, store := [2]int32{from, to}, int32(none)
	for end, point := range key {
		if !m.in.IsPort(point) {
			key[end], store = none, point
		}
	}
	k := links[key]
	if k == nil {
		k = &link{all: make([]float64, len(m.in.Cargo)), minutes: m.loadMinutes(from, to, cargo)}
		links[key] = k
		m.links = append(m.links, k)
	}
	if at := slices.IndexFunc(k.lanes, func(l *lane) bool { return l.store == store }); at >= 0 {
		return k.lanes[at]
	}
	l := &lane{link: k, from: from, to: to, store: store, booked: make([]float64, len(m.in.Cargo))}
	k.lanes = append(k.lanes, l)
	for i := range m.fleets {
		if f := &m.fleets[i]; f.Reaches[from] && f.Reaches[to] && quick.IsFinite(f.Travel(from, to)) {
			f.lanes = append(f.lanes, l)
		}
	}
	return l
}

// loadMinutes returns how long the quickest fleet takes for a full load.
func (m *Maker) loadMinutes(from, to, cargo int32) float64 {
	const mostUnits = math.MaxInt16 // a load of weightless cargo has no limit
	least := math.Inf(1)
	for _, f := range m.fleets {
		if f.Shuttles(from, to, cargo) {
			units := min(f.Loads[cargo], mostUnits)
			least = min(least, f.StopTime(from)+f.Travel(from, to)+units*f.Kind.Handling[cargo])
		}
	}
	return least
}

func minutesOf(way []*link) (minutes float64) {
	for _, k := range way {
		minutes += k.minutes
	}
	return minutes
}

// pass puts a parcel at the beginning of its next link, or gives it to its job.
func (m *Maker) pass(p parcel) {
	if len(p.way) == 0 {
		if p.job != nil {
			p.job.lacks -= p.quantity
			p.job.ready = max(p.job.ready, p.ready)
		}
		return
	}
	p.leaves = p.due - m.rule.lead*minutesOf(p.way)
	if p.job == nil {
		p.leaves = min(p.leaves, m.in.Clock.At(p.ready)+m.rule.stay)
	}
	k := p.way[0]
	at := sort.Search(len(k.parcels), func(i int) bool { return k.parcels[i].leaves > p.leaves })
	k.parcels = slices.Insert(k.parcels, at, p)
}
