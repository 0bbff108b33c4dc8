package plan

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// This file holds what rule 17 asks of a continued plan on its own.

func (v *verifier) isPast(time float64) bool { return v.past != nil && time < v.past.Now() }

// isExempt reports whether a stop's work is not held to today's cargo, times and hours.
func (v *verifier) isExempt(s *Stop) bool {
	return v.isPast(s.Begin) || s.Mark == Left || s.Mark == Lost
}

func (j *journey) hasNoChoice() bool {
	return j.index >= 0 && j.index < len(j.route.Stops) && j.route.Stops[j.index].Mark == ForcedNight
}

func pilesOf(pl Plan) map[int]bool {
	piles := map[int]bool{}
	for i := 0; pl.Past != nil && i < len(pl.Routes); i++ {
		for _, s := range pl.Routes[i].Stops {
			if s.Mark == Left {
				piles[s.Site] = true
			}
		}
	}
	return piles
}

// hasErrandAt reports whether cargo that was left at another fleet's depot takes the vehicle there, or has done so.
func (j *journey) hasErrandAt(depot int, left float64) bool {
	return j.piles[depot] || j.isPast(left) || j.underWay && j.site == depot
}

// checkLegUnderWay judges a leg begun in the past, which today's travel time would end at due.
// Only the map can tell the time of one that was rerouted, so that is left to VerifyHistory.
func (j *journey) checkLegUnderWay(to Stop, due float64) {
	now := j.past.Now()
	due = max(due+to.Delay, now)
	switch {
	case to.Mark == TurnedBack || to.Way.isRerouted() || to.Arrive <= now+durationSlack:
	case math.IsInf(due, 1):
		j.fault(17, "the leg can no longer be travelled, so the vehicle must turn back")
	case !near(to.Arrive, due, durationSlack):
		j.fault(17, "arrives at %.6f, but today's travel time gives %.6f", to.Arrive, due)
	}
}

// checkMark keeps marks, delays and endings from excusing more than the moment brought about.
func (j *journey) checkMark(s Stop, left float64) {
	if j.past == nil {
		if s.Mark != "" && (s.Mark != Fetched || !j.underWay) || s.Delay != 0 || j.route.Ending != "" {
			j.fault(17, "only a continued plan has marks, delays and endings")
		}
		return
	}
	origin := j.vehicle.Depot
	if j.index > 0 {
		origin = j.route.Stops[j.index-1].Site
	}
	switch {
	case !slices.Contains([]Mark{"", Left, Fetched, Lost, Missed, TurnedBack, Diverted, Trapped, ForcedNight}, s.Mark):
		j.fault(17, "there is no mark %q", s.Mark)
	case s.Mark == Fetched && slices.Min(s.Load) < 0, (s.Mark == Left || s.Mark == Lost) && s.Loads(),
		s.Mark != "" && !s.Mark.Aside() && s.Works():
		j.fault(17, "its work does not fit the mark %q", s.Mark)
	case (s.Mark == TurnedBack || s.Mark == Trapped) && s.Site != origin:
		j.fault(17, "a vehicle that turns back returns to where it came from")
	case (s.Mark.EndsLeg() || s.Mark == Missed || s.Delay != 0) && !j.isPast(left) && !j.isPast(s.Begin), s.Delay < 0:
		j.fault(17, "only in the past can a vehicle be delayed, miss a stop or turn back")
	case s.Mark != "" && s.Mark != Fetched && j.hasMovedOn():
		j.fault(17, "the mark %q is only for where the moment finds a vehicle", s.Mark)
	}
	j.checkReadiness(s, left, origin)
}

// hasMovedOn reports whether the vehicle has begun a leg since the moment.
func (j *journey) hasMovedOn() bool {
	site, left := j.vehicle.Depot, j.route.Start
	for _, s := range j.route.Stops[:j.index+1] {
		if s.Site != site && !j.isPast(left) {
			return true
		}
		site, left = s.Site, s.Depart
	}
	return false
}

// checkReadiness holds a vehicle that is late or out of service to doing nothing new.
func (j *journey) checkReadiness(s Stop, left float64, origin int) {
	ready := j.past.Delays[j.route.Vehicle]
	setsOut, works := s.Site != origin && !j.isPast(left), s.Works() && !j.isExempt(&s)
	switch {
	case (setsOut || works) && j.route.Ending == OutOfService:
		j.fault(17, "the vehicle is out of service")
	case setsOut && !notBefore(left, ready), works && !notBefore(s.Begin, ready):
		j.fault(17, "the vehicle is reported to be late, and can do nothing before %.3f", ready)
	}
}

// checkStranded makes sure that cargo is fetched only once it was left, and that what stays behind is listed.
func (v *verifier) checkStranded(pl Plan) {
	if v.past == nil {
		return
	}
	var aside []Stop
	for _, r := range pl.Routes {
		if !slices.Contains([]Ending{"", OutOfService, CutOff, OutOfFuel}, r.Ending) {
			v.fail(17, "%s: there is no ending %q", v.p.VehicleLabel(r.Vehicle), r.Ending)
		}
		for _, s := range r.Stops {
			if s.Mark == Left {
				s.Begin -= timeSlack
			}
			if s.Mark == Left || s.Mark == Fetched {
				aside = append(aside, s)
			}
		}
	}
	slices.SortFunc(aside, func(a, b Stop) int { return cmp.Compare(a.Begin, b.Begin) })
	lying := Moved(v.p, nil, 0)
	for _, s := range aside {
		for c, load := range s.Load {
			lying[s.Site][c] -= load
			if load > 0 && lying[s.Site][c] < -quantitySlack {
				v.fail(17, "more %s is fetched at %s, at minute %.3f, than was left there", v.p.Cargo[c].ID, v.p.Sites[s.Site].ID, s.Begin)
			}
		}
	}
	for _, lot := range v.past.Stranded {
		lying[lot.Site][lot.Cargo] -= lot.Quantity
	}
	for site, taken := range Moved(v.p, pl.Routes, math.Inf(1)) {
		for c, unlisted := range lying[site] {
			if v.p.Sites[site].Kind == problem.Port {
				unlisted -= taken[c]
			}
			if !near(unlisted, 0, quantitySlack) {
				v.fail(9, "the %s that stays at %s differs by %g from what is listed as stranded", v.p.Cargo[c].ID, v.p.Sites[site].ID, math.Abs(unlisted))
			}
		}
	}
}
