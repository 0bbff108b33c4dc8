package scenario

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/model/problem"
)

// The keys and fields of rule 24.
const (
	dailyKey      = "daily"
	keepsKey      = "keeps" // of a cargo, and of a node
	daysLeftField = "days_left"
)

const usualKeeps = 3 // days' worth

// dailyAmount lets a node need half a kit a day.
var dailyAmount = record.Range{Max: limits.Quantity, Counted: true}

// readDaily follows the reading of the latest cargo's kind.
func (r *reader) readDaily(rec record.Record) {
	c, keeps := &r.Cargo[len(r.Cargo)-1], 0.0
	if r.heedsFormat3Keys(rec, dailyKey, keepsKey) {
		c.Daily, keeps = rec.Flag(dailyKey, false), keepsIn(rec)
	}
	switch {
	case c.Daily && c.Pickup:
		rec.Field(dailyKey).Faultf(`only a delivery can be a daily need; remove "daily", and give each node all that is to be fetched`)
	case c.Daily && r.Days == 0:
		rec.Field(dailyKey).Faultf(`a daily need lasts for a number of days; give the scenario "days", such as "days": 14`)
	case !c.Daily && keeps > 0:
		rec.Field(keepsKey).Warnf(`this is ignored, since the cargo is not needed each day; if it is, add "daily": true`)
	}
	r.CargoKeeps = append(r.CargoKeeps, cmp.Or(keeps, usualKeeps))
}

// keepsIn returns 0 where the storage is not given.
func keepsIn(rec record.Record) float64 {
	f := rec.Get(keepsKey)
	if keeps, err := f.Number(); err == nil && keeps < 1 {
		rec.Field(f.Name).Faultf("%s is less than one day's need, which every node must be able to take; "+
			"give its storage in days' worth, 1 or more, or leave it empty", f.Value)
		return 0
	}
	return rec.Number(keepsKey, record.Amount, 0)
}

// readDailyNeeds turns a node's figures for one day into those for the whole operation.
func (r *reader) readDailyNeeds(rec record.Record, s *Site) {
	keeps, daysLeft := keepsIn(rec), rec.Number(daysLeftField, record.Amount, 0)
	for c, cargo := range r.Cargo {
		perDay := s.Quantity[c]
		if !cargo.Daily || perDay == 0 {
			continue
		}
		if s.Daily == nil {
			s.Daily = make([]problem.DailyNeed, len(r.Cargo))
		}
		s.Daily[c] = problem.DailyNeed{PerDay: perDay, Room: cmp.Or(keeps, r.CargoKeeps[c]) * perDay, Held: daysLeft * perDay}
		s.Quantity[c] = s.Daily[c].ToBring(r.Days)
	}
	r.doubtDailyNeeds(rec, s, keeps+daysLeft > 0)
}

func (r *reader) doubtDailyNeeds(rec record.Record, s *Site, hasStorage bool) {
	if hasStorage && !slices.ContainsFunc(r.Cargo, func(c problem.Cargo) bool { return c.Daily }) {
		rec.Field(rec.Get(keepsKey, daysLeftField).Name).Warnf(`this is ignored, since no cargo is needed each day; if one is, give it "daily": true`)
	}
	if s.Daily != nil && s.Simultaneous && r.Days > 1 {
		rec.Field("split").Warnf("the node takes one visit in the whole operation, so it gets no more than it can store; " +
			"set this to true if it may be visited again")
	}
	for _, need := range s.Daily {
		if need.Held > need.Room {
			rec.Field(daysLeftField).Warnf(`the node holds more than it can store, so it gets nothing until there is room; ` +
				`check that this is in days' worth, and not in units, and check "keeps"`)
		}
		if need.PerDay > 0 && need.Room < 1 && r.quantity.Whole {
			rec.Warnf(`the node can store less than one unit of a daily need, so none can be brought; raise "keeps", or count in smaller units`)
		}
	}
}

// StatedNeed returns a site's figure for a cargo as its layer gives it: for a daily need, that of one day.
func (s *Site) StatedNeed(cargo int) float64 {
	return cmp.Or(s.DailyNeedOf(cargo).PerDay, s.Quantity[cargo])
}

func (w *writer) dailyCargo(cargo int) properties {
	if !w.Cargo[cargo].Daily {
		return nil
	}
	return properties{{dailyKey, true}, {keepsKey, w.keepsOf(cargo)}}
}

func (w *writer) keepsOf(cargo int) float64 {
	if cargo < len(w.CargoKeeps) {
		return w.CargoKeeps[cargo]
	}
	return usualKeeps
}

// storage goes by the first daily need that is unusual, since a node's fields hold for all of them.
func (w *writer) storage(s problem.Site) properties {
	const digits = 1e9 // the division must not turn 2 into 1.9999999999999998
	var keeps, daysLeft float64
	for cargo, need := range s.Daily {
		if need.PerDay > 0 && need.Room != w.keepsOf(cargo)*need.PerDay {
			keeps = cmp.Or(keeps, math.Round(need.Room/need.PerDay*digits)/digits)
		}
		if need.PerDay > 0 {
			daysLeft = cmp.Or(daysLeft, math.Round(need.Held/need.PerDay*digits)/digits)
		}
	}
	return properties{}.withLimit(keepsKey, keeps, 0).withLimit(daysLeftField, daysLeft, 0)
}
