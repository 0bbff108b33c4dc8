package network

import (
	"fmt"
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/input/scenario/condition"
	"reliefroute/gohelper/internal/input/scenario/profile"
)

// shownDoubts is how many places of one kind are named for a vehicle type.
const shownDoubts = 5

// Trip is a leg as some vehicle makes it.
type Trip struct {
	Leg
	Vehicle string  // for people; empty if there is no plan yet
	Depart  float64 // minutes from the start; NaN if there is no plan yet
	Arrive  float64
}

// doubt is a place that may stop a vehicle, for all that the scenario says.
type doubt struct {
	kind         string // what the remedy is about
	what, remedy string
}

// passing is a step of a leg on a line with limits.
type passing struct {
	line
	step
	after float64 // minutes since the leg's start
}

// Doubts warns of the trips that meet a limit for which their type gives no figure or answer, or a line that may be closed at the time.
func (t *Travel) Doubts(trips []Trip) finding.List {
	trips = slices.DeleteFunc(slices.Clone(trips), t.hasNoDoubts())
	legs := make([]TimedLeg, len(trips))
	for i, trip := range trips {
		legs[i] = TimedLeg{trip.Leg, trip.Depart, trip.Arrive}
	}
	met := make([][]passing, len(trips))
	t.searchTimedLegs(legs, func(s *search, alike []int) {
		passed := s.passingsTo(legs[alike[0]].To)
		for _, i := range alike {
			met[i] = passed
		}
	})
	log := doubtLog{places: map[doubtPlace]*doubtEntry{}}
	for i, trip := range trips {
		for _, p := range met[i] {
			for _, d := range t.doubtsAt(trip.VehicleType, p.Line, p.backward, trip.Depart+p.after) {
				log.add(trip, p, d)
			}
		}
	}
	return log.findings(t.scenario)
}

// hasNoDoubts returns a test for the trips that need no tracing, since nothing on their type's lines could be in doubt.
func (t *Travel) hasNoDoubts() func(Trip) bool {
	free := make([]bool, len(t.routers))
	for kind, r := range t.routers {
		seen := map[*profile.Limits]bool{nil: true}
		free[kind] = !slices.ContainsFunc(r.access.lines, func(l line) bool {
			if seen[l.Limits] {
				return false
			}
			seen[l.Limits] = true
			return l.Limits.Times != "" || len(t.doubtsAt(kind, l.Line, false, math.NaN()))+len(t.doubtsAt(kind, l.Line, true, math.NaN())) > 0
		})
	}
	return func(trip Trip) bool { return free[trip.VehicleType] }
}

// passingsTo returns the first step on each line with limits, on the path to a site, if the last run has reached it.
func (s *search) passingsTo(site int) []passing {
	if math.IsInf(s.minutes[site], 1) {
		return nil
	}
	var passed []passing
	minutes := 0.0
	for _, step := range s.stepsTo(site, nil) {
		if step.segment != none {
			l := s.access.lineOf(step.segment)
			if l.Limits != nil && (len(passed) == 0 || passed[len(passed)-1].line != l) {
				passed = append(passed, passing{l, step, minutes})
			}
		}
		minutes += step.minutes
	}
	return passed
}

// doubtsAt returns those about a type on a line with limits, at some minutes from the start or, if that is NaN, at any time.
func (t *Travel) doubtsAt(vehicleType int, l *scenario.Line, backward bool, minutes float64) []doubt {
	s, kind := t.scenario, &t.scenario.VehicleTypes[vehicleType]
	var doubts []doubt
	traveller := s.Traveller(kind)
	if l.Limits.TimesFor&traveller != 0 {
		doubts = closureAt(s, l.Limits, minutes)
	}
	if traveller&profile.Motor == 0 {
		return doubts
	}
	ask := func(holds bool, key, what, answer string) {
		if !holds {
			return
		}
		remedy := fmt.Sprintf("Give type %q %s", kind.ID, answer)
		if s.Format < 3 {
			remedy = fmt.Sprintf(`Set "format": 3, and give type %q %s`, kind.ID, answer)
		}
		doubts = append(doubts, doubt{key, what, remedy})
	}
	way := l.Limits.Way(backward)
	ask(kind.Height == 0 && way.Height > 0 && way.Height < clearMetres, "low places", fmt.Sprintf("is %.4g m high (maxheight)", way.Height), `its "height" in metres`)
	ask(kind.Width == 0 && way.Width > 0 && way.Width < roomyMetres, "narrow places", fmt.Sprintf("is %.4g m wide (maxwidth)", way.Width), `its "width" in metres`)
	ask(kind.AxleLoad == 0 && way.AxleLoad > 0 && (kind.GrossWeight == 0 || way.AxleLoad < kind.GrossWeight), "limits of axle load",
		fmt.Sprintf("bears %.4g t on an axle (maxaxleload)", way.AxleLoad), `its "axle_load" in tonnes`)
	ask(kind.Fords == scenario.Unsaid && l.Limits.Ford != "", "fords", "is a ford ("+l.Limits.Ford+")", `"fords": true, or false to keep it out of fords`)
	ask(kind.FourWheelDrive == scenario.Unsaid && l.Limits.FourWheelDrive != "", "roads for four-wheel drive",
		"needs four-wheel drive ("+l.Limits.FourWheelDrive+")", `"four_wheel_drive": true, or false to keep it off such roads`)
	if l.Limits.Doubt != "" {
		doubts = append(doubts, doubt{"doubtful places", l.Limits.Doubt, keepOff})
	}
	return doubts
}

const keepOff = "If the vehicle cannot pass, put a hazard there"

// closureAt returns a doubt if a line is, or may be, closed at some minutes from the start. Before there is a plan, those are NaN.
func closureAt(s *scenario.Scenario, limits *profile.Limits, minutes float64) []doubt {
	const kind = "places that are closed at times"
	at := s.Moment(0)
	if !math.IsNaN(minutes) {
		at = s.Moment(minutes)
	}
	values := condition.Values("yes", condition.Parse(limits.Times), at)
	switch {
	case !slices.ContainsFunc(values, profile.Bars):
		return nil
	case len(values) == 1 && !at.IsZero():
		return []doubt{{kind, fmt.Sprintf("is closed on %s (%s)", at.Format("Monday "+time.DateOnly+" at 15:04"), limits.TimesBy),
			"Change the type's hours, or put a hazard there"}}
	case at.IsZero() && s.Format >= 3:
		return []doubt{{kind, "may be closed (" + limits.TimesBy + ")", `A "start_time" settles what depends on the date. ` + keepOff}}
	}
	return []doubt{{kind, "may be closed (" + limits.TimesBy + ")", keepOff}}
}
