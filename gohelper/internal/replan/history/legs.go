package history

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// siteGone marks, until its leg is ended, what stands for a stop at a site that the scenario no longer has.
const siteGone plan.Mark = "site gone"

// Closure is a hazard or a closed line on a way that a vehicle had ahead of it.
type Closure struct {
	Name              string
	Vehicle, From, To int
}

// dispatch ends the leg that one vehicle is on.
type dispatch struct {
	*Record
	route *plan.Route
	next  int // the index of the stop that it is bound for
	leg
}

// endLegs finds where and when each leg under way ends, and which closures lie ahead.
func (r *Record) endLegs() {
	for v := range r.Routes {
		route := &r.Routes[v]
		next, legs := route.Begun(r.At), r.legsOf(route)
		for i := next; i < len(legs); i++ {
			d := dispatch{r, route, i, legs[i]}
			if today, _ := d.today(); d.from.Depart >= r.At && *d.way != nil && math.Abs(today-d.minutes()) > 1e-7 {
				d.noteClosures(pathOf(*d.way))
			}
		}
		if next < len(legs) {
			dispatch{r, route, next, legs[next]}.end()
		}
		for i := range route.Stops {
			if route.Stops[i].Mark == siteGone {
				route.Stops[i].Mark = plan.TurnedBack
			}
		}
	}
}

// blocking names what closes or slows a path in what is left of the leg's time.
func (d dispatch) blocking(path network.Path) []string {
	travel := d.travelDuring(d.route.Vehicle, max(d.from.Depart, d.At), d.to.Arrive)
	return travel.Blocking(d.Today.Vehicles[d.route.Vehicle].Type, path.Line)
}

func (d dispatch) noteClosures(ahead network.Path) (found bool) {
	if !d.hasPaths(d.route.Vehicle) {
		return false
	}
	for _, name := range d.blocking(ahead) {
		d.Closures = append(d.Closures, Closure{name, d.route.Vehicle, d.from.Site, d.to.Site})
		found = true
	}
	return found
}

func (d dispatch) end() {
	_, arrives := d.today()
	switch isOffSite := d.to.Position != nil && d.to.Mark != plan.Fetched; {
	case d.from.Depart >= d.At || d.to.Arrive <= d.At && !isOffSite:
	case *d.way != nil && d.hasPaths(d.route.Vehicle):
		d.endOnPath(isOffSite)
	case d.to.Mark.EndsLeg() || *d.way != nil && (*d.way).Rerouted:
	case math.IsInf(arrives, 1) || d.to.Mark == siteGone:
		d.turn(plan.Pause(d.Today, d.from.Site, d.kind.Arrival(d.At, d.kind.Driving(d.from.Depart, d.At)), plan.TurnedBack))
	default:
		d.arriveAt(max(arrives+d.to.Delay, d.At))
	}
}

func (d dispatch) arriveAt(time float64) {
	arrival := &d.route.Duration
	if d.next < len(d.route.Stops) {
		arrival = &d.route.Stops[d.next].Arrive
	}
	if math.Abs(*arrival-time) > 1e-6 {
		*arrival, d.isChanged = time, true
	}
}

// turn ends the leg elsewhere. The stop that it was for stays ahead, unless it only stood for the end of a leg.
func (d dispatch) turn(end plan.Stop) {
	d.isChanged = true
	if d.next < len(d.route.Stops) {
		d.route.Stops[d.next].Position = nil
	}
	if d.to.Mark.EndsLeg() || d.to.Mark == siteGone {
		d.route.Stops[d.next] = end
	} else {
		d.route.Stops = slices.Insert(d.route.Stops, d.next, end)
	}
}

// endOnPath finds the vehicle at the point from which it would arrive as planned. Only what lies ahead of that counts.
func (d dispatch) endOnPath(isOffSite bool) {
	way, toGo := *d.way, d.kind.Driving(d.At, d.to.Arrive)
	done := max(way.Duration()-toGo, 0)
	if minutes := d.minutes(); !way.Rerouted && minutes > 0 { // the path may have been found at another speed
		done = way.Duration() * max(1-toGo/minutes, 0)
	}
	behind, ahead := pathOf(way).Split(done)
	known := len(d.Closures)
	isBlocked := !isOffSite && d.noteClosures(ahead)
	_, todaysArrival := d.today()
	isAsPlanned := math.Abs(todaysArrival+d.to.Delay-d.to.Arrive) < 1e-4
	hasGoal := d.to.Mark != siteGone && d.to.Mark != plan.Trapped
	if isAsPlanned && !isBlocked && !isOffSite && hasGoal && !d.isDeadEnd(d.to.Site, d.to.Arrive) {
		d.keepWay(isAsPlanned)
		return
	}
	free := max(d.At, d.Past().Delays[d.route.Vehicle]-ahead.Minutes[len(ahead.Minutes)-1]+ahead.Minutes[0])
	onward := d.onwardTo(d.route.Vehicle, behind, free, func(network.Onward) int { return d.to.Site })
	arrives := d.kind.Arrival(free, onward.Minutes[d.to.Site])
	switch {
	case !hasGoal || math.IsInf(arrives, 1) || d.isDeadEnd(d.to.Site, arrives) && d.reachesRefuge(onward):
		d.divert(behind, free)
	case math.Abs(arrives-d.to.Arrive) < sameTime && !isOffSite && (!isBlocked || slices.Equal(d.blocking(ahead), d.blocking(onward.Path(d.to.Site)))):
		if len(onward.Through) == 0 {
			d.Closures = d.Closures[:known] // they only slow it, as they did before
		}
		d.keepWay(isAsPlanned)
	default:
		*d.way = rerouted(behind, onward.Path(d.to.Site))
		d.arriveAt(arrives)
		d.isChanged = true
		if d.next < len(d.route.Stops) {
			d.route.Stops[d.next].Position = nil
		}
	}
}

// keepWay leaves the vehicle on its path. Unless that is marked, the results draw today's, which may be another of the same time.
func (d dispatch) keepWay(takesTodaysTime bool) {
	way := **d.way
	way.Rerouted = way.Rerouted || !takesTodaysTime || !d.isTodaysPath(way.Line)
	*d.way = &way
}

func (d dispatch) isTodaysPath(line orb.LineString) bool {
	const rounding = 1e-6 // degrees, since a plan keeps seven decimals
	today := d.Travel.PathsAt([]network.TimedLeg{d.timed(d.Today.Vehicles[d.route.Vehicle].Type)})
	return slices.EqualFunc(line, today[0].Line, func(a, b orb.Point) bool { return planar.Distance(a, b) < rounding })
}

// divert sends the vehicle to another site or, if it has no open way at all, leaves it where it is.
func (d dispatch) divert(behind network.Path, free float64) {
	onward := d.onwardTo(d.route.Vehicle, behind, free, func(ways network.Onward) int { return d.bestServed(ways.Minutes, free) })
	site := d.bestServed(onward.Minutes, free)
	end := plan.Pause(d.Today, d.from.Site, d.At, plan.Trapped)
	if site == none {
		end.Way, end.Position = rerouted(behind, network.Path{}), new([2]float64(behind.Line[len(behind.Line)-1]))
	} else {
		end = plan.Pause(d.Today, site, d.kind.Arrival(free, onward.Minutes[site]), plan.Diverted)
		end.Way = rerouted(behind, onward.Path(site))
	}
	if site == d.from.Site {
		end.Mark = plan.TurnedBack
	}
	end.Delay = plan.Rounded(end.Arrive - d.kind.Arrival(d.from.Depart, end.Way.Duration()))
	d.turn(end)
}

// bestServed returns the nearest site among those that suit the vehicle's load best, or none.
func (d dispatch) bestServed(minutes []float64, free float64) int {
	aboard, moved := plan.Aboard(d.Today, d.route.Stops[:d.next]), plan.Moved(d.Today, d.Routes, d.At)
	ranks, best := make([]int, len(minutes)), none
	for site := range minutes {
		if math.IsInf(minutes[site], 1) {
			continue
		}
		ranks[site] = d.rank(site, aboard, moved[site], d.kind.Arrival(free, minutes[site]))
		if best == none || cmp.Or(ranks[site]-ranks[best], cmp.Compare(minutes[site], minutes[best])) < 0 {
			best = site
		}
	}
	return best
}

// How well a site suits a vehicle, the best first.
const (
	sheltersPeople = iota
	handsPeopleOnAsPlanned
	handsPeopleOn
	takesGoodsAsPlanned
	needsGoods
	takesGoods
	isNextInPlan
	isOwnDepot
	isAnywhere
)

func (d dispatch) rank(site int, aboard, taken []float64, arrives float64) int {
	s, vehicle := &d.Today.Sites[site], d.Today.Vehicles[d.route.Vehicle]
	ahead := d.route.Stops[d.next:]
	rank := isAnywhere
	offer := func(other int, applies bool) {
		if applies {
			rank = min(rank, other)
		}
	}
	offer(isOwnDepot, site == vehicle.Depot)
	offer(isNextInPlan, slices.Max(aboard) == 0 && slices.ContainsFunc(ahead, func(stop plan.Stop) bool { return stop.Site == site && stop.Loads() }))
	for c, cargo := range d.Today.Cargo {
		if aboard[c] == 0 || d.Today.Bars(vehicle, site) || arrives > s.Closes.OrNever() {
			continue
		}
		hasRoom := s.Quantity[c]-plan.Used(s.Kind, cargo, taken[c]) > plan.Negligible
		isPlanned := hasRoom && slices.ContainsFunc(ahead, func(stop plan.Stop) bool { return stop.Site == site && stop.Load[c] < 0 })
		isPort := s.Kind == problem.Port && hasRoom
		offer(sheltersPeople, cargo.Pickup && s.Kind == problem.ReliefCentre && hasRoom)
		offer(handsPeopleOnAsPlanned, cargo.Pickup && isPort && isPlanned)
		offer(handsPeopleOn, cargo.Pickup && isPort)
		offer(takesGoodsAsPlanned, !cargo.Pickup && isPlanned)
		offer(needsGoods, !cargo.Pickup && s.Kind == problem.Node && hasRoom)
		offer(takesGoods, !cargo.Pickup && (isPort || s.Kind == problem.Warehouse))
	}
	if rank < isAnywhere && d.isDeadEnd(site, arrives) {
		return isAnywhere
	}
	return rank
}
