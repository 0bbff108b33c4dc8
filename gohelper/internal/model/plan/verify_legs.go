package plan

import "math"

// This file holds legs to rules 13, 15 and 21 to 23. It goes from rest to rest, where the timers count worked minutes.

// driving returns the minutes of a leg that are no rest.
func (j *journey) driving(departs, arrives float64) float64 {
	minutes := arrives - departs
	for _, rest := range Rests(j.kind, departs, arrives) {
		minutes -= rest.Until - rest.From
	}
	return minutes
}

// arrival returns when a leg ends, or +Inf. That is the stated time if the quickest way that is open until then takes just so long.
func (j *journey) arrival(to int, departs, stated, slack float64) float64 {
	if j.kind.Changing == nil && !j.kind.RestsOnRoad {
		return departs + j.kind.Times.At(j.site, to)
	}
	if near(j.driving(departs, stated), j.kind.During(j.site, to, departs, stated), slack) {
		return stated
	}
	arrives := departs
	for {
		minutes := max(j.kind.Times.At(j.site, to), j.kind.During(j.site, to, departs+timeSlack, arrives-timeSlack))
		if math.IsInf(minutes, 1) {
			return minutes
		}
		later := j.afterDriving(departs, minutes)
		if !(later > arrives) {
			return arrives
		}
		arrives = later
	}
}

// afterDriving returns when so many minutes of travel are over.
func (j *journey) afterDriving(departs, minutes float64) float64 {
	arrives := departs + minutes
	for rests := Rests(j.kind, departs, arrives); len(rests) > 0; rests = Rests(j.kind, departs, arrives) {
		minutes -= rests[0].From - departs
		departs, _ = j.kind.Hours.After(rests[0].From)
		arrives = departs + minutes
	}
	return arrives
}

// legRule returns the rule that a leg with a wrong time breaks.
func (j *journey) legRule(to int, departs, arrives float64) int {
	if j.kind.During(j.site, to, departs, arrives) > j.kind.Times.At(j.site, to) {
		return 23
	}
	return 2
}

// travel holds a leg to the type's hours, its tank and its hard ends.
func (j *journey) travel(to int, depart, arrive float64) {
	j.site = to
	if !(arrive-depart > timeSlack) {
		return
	}
	minutes := j.driving(depart, arrive)
	j.travelled += minutes
	j.driven += minutes
	if j.isPast(depart) {
		return
	}
	j.checkLegHours(depart, arrive)
	if j.travelled > j.kind.Range()+limitSlack && !j.dry {
		j.fault(15, "it has travelled %.3f minutes on one tank, above its endurance of %g", j.travelled, j.kind.Endurance)
		j.dry = true
	}
	if j.kind.MaxTravel > 0 && j.driven > j.kind.MaxTravel+durationSlack && !j.spent {
		j.fault(22, "it has travelled %.3f minutes in all, above its max_travel of %g", j.driven, j.kind.MaxTravel)
		j.spent = true
	}
	j.checkLastMinute(arrive)
}

func (j *journey) checkLegHours(depart, arrive float64) {
	switch {
	case !j.kind.RestsOnRoad:
		if !within(j.kind.Hours, depart, arrive, timeSlack) {
			j.fault(13, "it travels from %.3f to %.3f, which no window of its hours holds", depart, arrive)
		}
	case !within(j.kind.Hours, depart, depart, timeSlack) || !within(j.kind.Hours, arrive, arrive, durationSlack):
		j.fault(21, "it travels from %.3f to %.3f, but must set out and arrive in its hours", depart, arrive)
	}
	for _, rest := range Rests(j.kind, depart, arrive) {
		if j.pickups > quantitySlack && j.p.IsNight(rest.From, rest.Until) {
			j.fault(21, "it spends the night from %.3f to %.3f on the road, with pickup cargo aboard", rest.From, rest.Until)
		}
	}
}

// checkLastMinute finds fault, once, with a vehicle that is still out at a time.
func (j *journey) checkLastMinute(time float64) {
	if last := j.p.LastMinute(j.vehicle.Type); time > last+durationSlack && !j.overdue {
		j.fault(22, "it is still out at %.3f, but its route must end by %.3f", time, last)
		j.overdue = true
	}
}
