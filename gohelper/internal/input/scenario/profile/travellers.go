package profile

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const everyone = Motor | Walker | Vessel

var (
	travellers = []Traveller{Light, Heavy, Walker, Vessel}
	accessKeys = []string{"access", "vehicle", "motor_vehicle", "motorcar", "hgv", "foot", "boat", "motorboat"}
	directions = [2]string{":forward", ":backward"}
)

// users returns whom a network's lines are judged for. A light vehicle counts wherever a heavy one does,
// so that the lines in use, and where sites join them, do not change with the weight of the fleet.
func (s *Settings) users() Traveller {
	switch {
	case s.Profile == Road:
		return Light | s.Travellers&Heavy
	case s.Travellers&Motor != 0:
		return s.Travellers | Light
	case s.Travellers == 0:
		return Vessel
	}
	return s.Travellers
}

// chainOf returns the tags that can bar a traveller from the profile's lines, the most specific first.
func (s *Settings) chainOf(traveller Traveller) []string {
	switch {
	case !s.Format3, s.Profile != Road && s.Profile != Ferry:
		return habits[s.Profile].access
	case traveller == Heavy:
		return append([]string{"hgv"}, habits[Road].access...)
	case traveller == Light:
		return habits[Road].access
	case traveller == Walker:
		return habits[Foot].access
	}
	return habits[Ferry].access
}

// accessFor returns the tag that decides for a traveller in one direction, or an empty one.
func (j *judge) accessFor(traveller Traveller, direction string) text.Field {
	for _, key := range j.chainOf(traveller) {
		for _, name := range [2]string{key + direction, key} {
			if f := j.get(name); accessOf(f) != unstated {
				return f
			}
		}
	}
	return text.Field{}
}

// bar notes who is barred in each direction, and returns a tag that says so.
func (j *judge) bar() (by text.Field) {
	for i, way := range j.ways() {
		for _, traveller := range slices.Backward(travellers) {
			if j.users()&traveller == 0 {
				continue
			}
			f := j.accessFor(traveller, directions[i])
			if ferry := j.tags["ferry"]; f.Empty() && traveller&Motor != 0 && j.isFerry() && groups[valueKey(ferry.Value)] == paths {
				f = ferry // its class, as a road's would be
			} else if accessOf(f) != barred {
				continue
			}
			if j.ruleOn(j.source(f)) == 0 {
				way.Barred, by = way.Barred|traveller, j.use(f)
			}
		}
	}
	return by
}

func (j *judge) isFerry() bool { return j.class.group == ferries || j.Profile == Ferry }

// admitTravellers is the access of format 3. A line is left out if it bars all its users, and else closed to those that it bars.
func (j *judge) admitTravellers() {
	by, users := j.bar(), j.users()
	if j.limits.Along.Barred&j.limits.Against.Barred == users {
		reason := barredAccess
		if j.source(by) != by {
			reason = closedOnTheDates
		}
		j.refuseIf(true, reason, j.source(by))
		return
	}
	if !by.Empty() {
		j.limits.BarredBy = spell(j.source(by))
	}
	for _, traveller := range travellers {
		if users&traveller != 0 {
			j.heedConditions(traveller)
		}
	}
	j.weighBansOnLorries()
	saysNothing := j.isFerry() && users&Motor != 0 && j.accessFor(Light, "").Empty() && j.accessFor(Heavy, "").Empty()
	if key := j.keyOr("foot", "ferry"); accessOf(j.get(key)) == allowed && saysNothing {
		j.doubtPassage(key, "is a ferry that takes people (%s) and does not say that it takes vehicles")
	}
}

// weighBansOnLorries makes a weight limit of each, which draws the warning for a type that gives no weight.
func (j *judge) weighBansOnLorries() {
	for i, way := range j.ways() {
		f := j.accessFor(Heavy, directions[i])
		if j.Profile == Road && way.Barred&Light == 0 && accessOf(f) == barred && j.ruleOn(j.source(f)) == 0 {
			way.Barred &^= Heavy
			way.Weight = lowest(way.Weight, HeavyGoods)
		}
	}
}

// directTravellers makes a line one-way if one direction bars all its users, and heeds the costs of a table of edges.
func (j *judge) directTravellers() {
	if f := j.tags["oneway"]; j.source(f) != f {
		j.OnewayBy = spell(j.source(f))
	}
	if f := j.tags["oneway:hgv"]; j.Profile == Road {
		if direction := tags.Direction(j.use(f).Value); direction == tags.Forward || direction == tags.Backward {
			wrong := j.limits.Way(direction == tags.Forward)
			wrong.Weight = lowest(wrong.Weight, HeavyGoods)
		}
	}
	hasCosts := !j.tags[reverseCostKey].Empty()
	for i, way := range j.ways() {
		by := j.limits.BarredBy
		closed := way.Barred == j.users()
		if f := j.tags[[2]string{costKey, reverseCostKey}[i]]; hasCosts && !closed {
			closed, by = barsByCost(j.use(f).Value), spell(f)
		}
		if !closed {
			continue
		}
		open := [2]tags.Oneway{tags.Backward, tags.Forward}[i]
		if j.Oneway != tags.Both && j.Oneway != open {
			j.Reason, j.Value = barredAccess, by
		}
		j.Oneway, j.OnewayBy = open, by
		way.Barred = 0
	}
}

// barsByCost knows pgRouting's negative number, and the million that osm2po writes.
func barsByCost(v text.Value) bool {
	cost, err := v.Number()
	return err == nil && (cost < 0 || cost >= 1e6)
}
