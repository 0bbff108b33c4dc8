package scenario

import (
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/model/problem"
)

// The keys of rule 25.
const (
	currencyKey = "currency"
	perHourKey  = "cost_per_hour"
	perDayKey   = "cost_per_day"
	perKmKey    = "cost_per_km"
)

func (r *reader) ratesIn(rec record.Record) problem.Rates {
	if !r.heedsFormat3Keys(rec, perHourKey, perDayKey, perKmKey) {
		return problem.Rates{}
	}
	return problem.Rates{
		PerHour: rec.Number(perHourKey, record.Amount, 0),
		PerDay:  rec.Number(perDayKey, record.Amount, 0),
		PerKm:   rec.Number(perKmKey, record.Amount, 0),
	}
}

func rates(of problem.Rates) properties {
	return properties{}.withLimit(perHourKey, of.PerHour, 0).withLimit(perDayKey, of.PerDay, 0).withLimit(perKmKey, of.PerKm, 0)
}
