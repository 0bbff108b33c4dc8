package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// EndKind is a way in which time runs out.
type EndKind int

// The kinds of end.
const (
	NoEnd      EndKind = iota
	SiteCloses         // the node, or a store or port on the way
	TypeLeaves         // by its "until"
	DaysEnd
	FinishBy
	WayCloses // a hazard cuts the site off for good
	TravelUsed
)

// End is what stops a vehicle type's work for a node.
type End struct {
	Kind       EndKind
	Site, Type int
	Minute     float64
	Toward     int // the far end of the way from Site, if that is what closes
}

// latest is a time by which something must be done, in a fleet's working minutes or by the calendar, with its cause.
type latest struct {
	time float64
	end  End
}

var (
	whenever = latest{time: math.Inf(1)}
	never    = latest{time: math.Inf(-1)}
)

func (l latest) less(minutes float64) latest {
	if math.IsInf(minutes, 1) {
		return never
	}
	return latest{l.time - minutes, l.end}
}

func (l latest) andBy(other latest) latest {
	if other.time < l.time {
		return other
	}
	return l
}

func (l latest) orBy(other latest) latest {
	if other.time > l.time {
		return other
	}
	return l
}

// shift is a fleet with the span in which it can work at each site. Its times are minutes within its own hours.
type shift struct {
	*fleet
	outset problem.Outset
	home   int       // where its routes end, or -1
	first  []float64 // by site: the earliest begin of work
	last   []latest  // by site: the latest finish of work
	over   latest    // the end of its routes
	travel float64   // the minutes that each vehicle has left
	floods []float64 // the moments from which hazards close ways for good, in order
}

func newShift(f *fleet) *shift {
	p, vehicle := f.p, f.rules.Vehicles[0]
	s := &shift{fleet: f, outset: p.OutsetOf(vehicle), home: -1, travel: p.TravelLeft(vehicle), floods: lastingFloods(f.VehicleType)}
	s.over = s.byMinute(lastMinute(p, f.rules.Type))
	if p.GoesHome(p.Vehicles[vehicle]) {
		s.home = f.rules.Depot
	}
	for site := range p.Sites {
		arrival := f.Hours.Worked(s.outset.Time) + s.fromOutset(site)
		s.first = append(s.first, f.readyAt(site, arrival, 0)-f.stop[site])
		s.last = append(s.last, s.lastAt(site))
	}
	return s
}

func lastMinute(p *problem.Problem, vehicleType int) End {
	end := End{Kind: DaysEnd, Type: vehicleType, Minute: p.LastMinute(vehicleType)}
	switch end.Minute {
	case math.Inf(1):
		end.Kind = NoEnd
	case p.Types[vehicleType].Until.OrNever():
		end.Kind = TypeLeaves
	case p.FinishBy.OrNever():
		end.Kind = FinishBy
	}
	return end
}

func (s *shift) byMinute(end End) latest {
	if math.IsInf(end.Minute, 1) {
		return whenever
	}
	if end.Minute < 0 {
		return latest{end.Minute, end}
	}
	return latest{workedBy(s.Hours, end.Minute), end}
}

// inOwnHours turns a time of the calendar into the fleet's minutes, and onCalendar turns it back.
func (s *shift) inOwnHours(l latest) latest {
	if l.time > 0 {
		l.time = workedBy(s.Hours, l.time)
	}
	return l
}

func (s *shift) onCalendar(l latest) latest {
	const pastTheNight = 1e-4 // a minute that ends a window lasts until the next opens
	l.time = s.Hours.WhenWorked(l.time + pastTheNight)
	return l
}

func (s *shift) fromOutset(site int) float64 { return s.from(forward, s.outset.Site)[site] }

func (s *shift) homeward(site int) float64 { return s.margin[backward][site] }

func (s *shift) lastAt(site int) latest {
	if s.rules.BarredBy(site) != nil || math.IsInf(s.fromOutset(site), 1) {
		return never
	}
	closes := s.byMinute(End{Kind: SiteCloses, Site: site, Type: s.rules.Type, Minute: s.p.Sites[site].Closes.OrNever()})
	last := s.over.less(s.homeward(site)).andBy(closes)
	if s.home >= 0 {
		last = last.andBy(s.cutOff(site, s.home))
	}
	return last
}

// lastingFloods leaves out the moments at which a passing hazard is in force: what is closed then may open again.
func lastingFloods(kind *problem.VehicleType) (moments []float64) {
	if kind.Changing == nil {
		return nil
	}
	lasts := func(s problem.Spell) bool { return math.IsInf(s.Until, 1) && s.Hours == nil }
	for _, spell := range kind.Changing.Spells {
		from := max(spell.From, 0)
		passes := func(s problem.Spell) bool { return !lasts(s) && s.Touches(from, from+instant) }
		if lasts(spell) && !slices.ContainsFunc(kind.Changing.Spells, passes) {
			moments = append(moments, from)
		}
	}
	slices.Sort(moments)
	return slices.Compact(moments)
}

// instant is a span in which hazards stay as they are.
const instant = 1e-3

// cutOff returns the moment from which no way leads from one site to another, ever again.
func (s *shift) cutOff(from, to int) latest {
	i, _ := slices.BinarySearchFunc(s.floods, 0, func(moment float64, _ int) int {
		if s.Times.Has(from, to) && math.IsInf(s.During(from, to, moment, moment+instant), 1) {
			return 1
		}
		return -1
	})
	if i == len(s.floods) {
		return whenever
	}
	return s.byMinute(End{Kind: WayCloses, Site: from, Toward: to, Type: s.rules.Type, Minute: s.floods[i]})
}
