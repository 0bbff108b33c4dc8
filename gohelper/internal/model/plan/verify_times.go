package plan

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// journey follows one vehicle along its route, by the times that the plan states.
type journey struct {
	*verifier
	route   Route
	vehicle problem.Vehicle
	kind    *problem.VehicleType

	index     int     // of the stop that it is at or bound for
	site      int     // where it is
	travelled float64 // minutes since its tank was full
	dry       bool    // this tank has been found too small
	pickups   float64 // units aboard that need shelter
	driven    float64 // minutes of travel in all
	// These say that it has been found to travel for too long, and to be out too late.
	spent, overdue bool
}

// VerifyTimes checks the rules that bear on one route's times alone.
func VerifyTimes(p *problem.Problem, r Route) []Fault {
	v := Terms{Pauses: true}.verifierOf(p, Plan{})
	v.checkTimes(r)
	return v.faults
}

// checkTimes checks rules 1 to 3, 11 to 15 and 21 to 23.
func (v *verifier) checkTimes(r Route) {
	j := v.journeyOf(r)
	if len(r.Stops) == 0 && (j.vehicle.Outset == nil || r.Duration == 0) {
		j.endAt(0)
		return
	}
	j.goHome(j.makeStops())
	if v.past == nil {
		j.checkLastMinute(r.Duration)
	}
}

func (v *verifier) journeyOf(r Route) *journey {
	outset := v.p.OutsetOf(r.Vehicle)
	return &journey{
		verifier: v, route: r, vehicle: v.p.Vehicles[r.Vehicle], kind: v.p.TypeOf(r.Vehicle),
		index: -1, site: outset.Site, travelled: outset.Travelled, driven: outset.Driven,
	}
}

// makeStops returns when the vehicle leaves the last.
func (j *journey) makeStops() float64 {
	j.setOut(j.p.OutsetOf(j.route.Vehicle))
	left := j.route.Start
	for i, s := range j.route.Stops {
		j.index = i
		j.call(s, left)
		left = s.Depart
	}
	j.index = len(j.route.Stops)
	return left
}

func (j *journey) fault(rule int, format string, args ...any) {
	j.failAt(rule, j.route, j.index, format, args...)
}

func (j *journey) setOut(outset problem.Outset) {
	j.pickups = j.p.Pickups(outset.Load)
	switch start := j.route.Start; {
	case j.isPast(start):
	case !notBefore(start, outset.Time):
		j.fault(1, "it starts at %.6f, but is not ready until %.6f", start, outset.Time)
	case !j.Pauses && !near(start, outset.Time, timeSlack):
		j.fault(1, "it starts at %.6f, and not at its type's start, %.6f", start, outset.Time)
	}
	j.stand(outset.Time, j.route.Start)
}

func (j *journey) call(s Stop, left float64) {
	site := &j.p.Sites[s.Site]
	switch {
	case site.Kind == problem.Depot && !j.Pauses:
		j.fault(1, "a depot is never a stop")
	case site.Kind == problem.Depot && s.Site != j.vehicle.Depot && !j.hasErrandAt(s.Site, left):
		j.fault(1, "only its own depot can be a stop")
	}
	switch due := j.arrival(s.Site, left, s.Arrive-s.Delay, timeSlack); {
	case j.isPast(left):
		if !notBefore(s.Arrive, left) {
			j.fault(2, "arrives at %.6f, before it has left the site before", s.Arrive)
		}
		j.checkLegUnderWay(s, due)
	case !j.kind.Times.Has(j.site, s.Site):
		j.fault(2, "the vehicle has no way there from the site before")
	case math.IsInf(due, 1):
		j.fault(23, "it sets out at %.3f, but no way there stays open until it arrives", left)
	case !near(s.Arrive, due, timeSlack):
		j.fault(j.legRule(s.Site, left, max(s.Arrive, due)), "arrives at %.6f, but the travel time gives %.6f", s.Arrive, due)
	}
	j.travel(s.Site, left, s.Arrive-s.Delay) // a delay burns no fuel
	j.checkSpan(s)
	j.checkMark(s, left)
	// A stop that is under way goes on to its finish, even if a report has left it nothing to move.
	if isBegun := j.isPast(s.Begin) && s.Finish > s.Begin; !s.Works() && !isBegun {
		j.stand(s.Arrive, s.Depart)
		return
	}
	j.stand(s.Arrive, s.Begin)
	j.work(s)
	j.stand(s.Finish, s.Depart)
}

func (j *journey) goHome(left float64) {
	if !j.p.GoesHome(j.vehicle) || j.route.Ending != "" {
		j.endAt(left)
		return
	}
	switch due := j.arrival(j.vehicle.Depot, left, j.route.Duration, durationSlack); {
	case j.isPast(left):
		j.endAt(max(left, j.route.Duration))
		j.checkLegUnderWay(Stop{Site: j.vehicle.Depot, Arrive: j.route.Duration, Way: j.route.WayHome}, due)
	case !j.kind.Times.Has(j.site, j.vehicle.Depot):
		j.fail(2, "%s has no way back to its depot", j.p.VehicleLabel(j.route.Vehicle))
	case math.IsInf(due, 1):
		j.fault(23, "it sets out at %.3f, but no way to its depot stays open until it arrives", left)
	default:
		j.endAt(due)
		j.travel(j.vehicle.Depot, left, due)
	}
}

func (j *journey) endAt(end float64) {
	if !near(j.route.Duration, end, durationSlack) {
		j.fail(11, "%s has duration %.3f, but its route ends at %.3f", j.p.VehicleLabel(j.route.Vehicle), j.route.Duration, end)
	}
}

// checkSpan makes sure that a stop's times are in order, and leave room for its work.
func (j *journey) checkSpan(s Stop) {
	handling, work := Handling(j.p, j.route.Vehicle, s), Work(j.p, j.route.Vehicle, s)
	if j.isExempt(&s) {
		handling, work = 0, 0
	}
	switch {
	case !notBefore(s.Depart, s.Arrive+handling):
		j.fault(3, "leaves at %.6f, but handling takes until %.6f", s.Depart, s.Arrive+handling)
	case !notBefore(s.Begin, s.Arrive) || !notBefore(s.Finish, s.Begin) || !notBefore(s.Depart, s.Finish):
		j.fault(3, "arrive, begin, finish and depart are out of order: %.6f, %.6f, %.6f, %.6f", s.Arrive, s.Begin, s.Finish, s.Depart)
	case !notBefore(s.Finish, s.Begin+work):
		j.fault(12, "finishes at %.6f, but its work takes until %.6f", s.Finish, s.Begin+work)
	}
}

func (j *journey) work(s Stop) {
	j.pickups += j.p.Pickups(s.Load)
	if s.Refuel {
		j.fillTank()
	}
	if j.isExempt(&s) {
		return
	}
	site := &j.p.Sites[s.Site]
	if s.Refuel && s.Site != j.vehicle.Depot && !site.Refuel.Allows(j.vehicle.Type) {
		j.fault(15, "there is no fuel for it here")
	}
	if !within(j.kind.Hours, s.Begin, s.Finish, timeSlack) {
		j.fault(13, "it works from %.3f to %.3f, which no window of its hours holds", s.Begin, s.Finish)
	}
	if site.Opens > 0 && s.Begin < site.Opens-timeSlack {
		j.fault(14, "it begins at %.3f, but the site opens at %.3f", s.Begin, site.Opens)
	} else if !within(site.Hours, s.Begin, s.Finish, timeSlack) {
		j.fault(14, "it works from %.3f to %.3f, which no window of the site's hours holds", s.Begin, s.Finish)
	}
	if site.Closes.Set && s.Finish > site.Closes.Minute+timeSlack {
		j.fault(22, "it finishes at %.3f, but the site closes at %.3f", s.Finish, site.Closes.Minute)
	}
	j.checkLastMinute(s.Finish)
}

// stand holds a pause to rule 13. Off hours where there is fuel fill the tank.
func (j *journey) stand(from, to float64) {
	if !OffHours(j.kind, from, to) {
		return
	}
	if j.p.FillsInOffHours(j.vehicle, j.site, from) {
		j.fillTank()
	}
	if j.isPast(from) && !OffHours(j.kind, j.past.Now(), to) || j.hasNoChoice() {
		return
	}
	if !j.p.MaySleep(j.vehicle, j.site) && j.route.Ending == "" {
		j.fault(13, "it stands from %.3f to %.3f, but may not spend its off hours here", from, to)
	}
	if j.pickups > quantitySlack && !j.isBreakByDay(from, to) {
		j.fault(13, "it stands from %.3f to %.3f, through its off hours, with pickup cargo aboard", from, to)
	}
}

// isBreakByDay reports whether rule 21 lets pickups stay aboard through a pause.
func (j *journey) isBreakByDay(from, to float64) bool {
	return j.kind.RestsOnRoad && to-from < calendar.Day && j.p.MayCarryPickups(j.kind, from+durationSlack, to-durationSlack)
}

func (j *journey) fillTank() { j.travelled, j.dry = 0, false }

// within reports whether one window holds a span, give or take some slack.
// A time that is no number, or absurdly far off, lies in no window.
func within(hours calendar.Hours, from, to, slack float64) bool {
	const horizon = 1e12
	if hours == nil {
		return true
	}
	return math.Abs(from) < horizon && hours.Fit(from-slack, max(to-from-slack, 0)) <= from+slack
}
