package scenario_test

import (
	"testing"

	"reliefroute/gohelper/internal/model/problem"
)

func (f folder) withKeys(keys string) folder {
	return f.replace(document, `"name": "Valley"`, `"name": "Valley", `+keys)
}

func (f folder) withWaterKeys(keys string) folder {
	return f.replace(document, `"kind": "delivery"`, `"kind": "delivery", `+keys)
}

// dailyValley lets the mill be visited again.
func dailyValley(t testing.TB) folder {
	return valley3(t).withKeys(`"days": 4`).withWaterKeys(`"daily": true`).replace("nodes.csv", "river,false", "river,true")
}

func TestHardEndsAndRates(t *testing.T) {
	s := valley3(t).withKeys(`"days": 3, "currency": "BRL"`).withNodeField("closes", "14:00").
		withTruckKeys(`"until": "2026-03-15T06:00", "max_travel": "8:00", "cost_per_hour": 40, "cost_per_km": 0.5, "overnight": "road"`).read()
	truck := s.VehicleTypes[0]
	expect(t, []any{truck.Until, truck.MaxTravel, truck.Rates, truck.RestsOnRoad, truck.SleepsAnywhere}, "[{1440 true} 480 {40 0 0.5} true true]")
	expect(t, []any{siteOf(t, s, "N1").Closes, siteOf(t, s, "7").Closes, s.Currency}, "[{480 true} {0 false} BRL]")
	expect(t, s.Problem(make([]*problem.Matrix, 2)).LastMinute(1), "3960")
	again := rewritten(t, s).read()
	expectSame(t, again, s)
	expect(t, []any{again.Days, again.Currency}, "[3 BRL]")
}

func TestDailyNeeds(t *testing.T) {
	s := dailyValley(t).withNodeField("keeps", "2").withNodeField("days_left", "0.5").read()
	forest, mill := siteOf(t, s, "N1"), siteOf(t, s, "7")
	expectEqual(t, forest.Daily[0], problem.DailyNeed{PerDay: 1200, Room: 2400, Held: 600})
	expectEqual(t, mill.Daily[0], problem.DailyNeed{PerDay: 3, Room: 9})
	expect(t, []any{forest.Quantity, mill.Quantity}, "[[4200 5] [12 0]]")
}

func TestNeedsPerHead(t *testing.T) {
	for column, want := range map[string]string{"Population": "[40.5 0]", "Total IDPs": "[40.5 0]", "Households": "[]", "pallets": "[]"} {
		product := `{"file": "nodes.csv", "fields": {"water": {"field": "` + column + `", "times": 15}}}`
		s := dailyValley(t).withNodeField(column, "40.5").replace(document, `"nodes.csv"`, product).read()
		expect(t, []any{siteOf(t, s, "N1").Heads, siteOf(t, s, "N1").Daily[0].PerDay}, "["+want+" 608]")
		expectSame(t, rewritten(t, s).read(), s)
	}
	said := `{"file": "nodes.csv", "fields": {"water": {"field": "Жители", "times": 15, "per_head": true}}}`
	s := dailyValley(t).withNodeField("Жители", "40").replace(document, `"nodes.csv"`, said).read()
	expect(t, []any{siteOf(t, s, "N1").Heads, s.PerHead}, "[[40 0] [15 0]]")
}

func TestBadEndsAndDailyNeeds(t *testing.T) {
	for want, f := range map[string]folder{
		`give the scenario "days"`:           valley3(t).withWaterKeys(`"daily": true`),
		"only a delivery can be":             dailyValley(t).replace(document, `"kind": "pickup"`, `"kind": "pickup", "daily": true`),
		"is less than one day's need":        dailyValley(t).withWaterKeys(`"keeps": 0.5`),
		`N1, field "keeps"`:                  dailyValley(t).withNodeField("keeps", "0"),
		"give 366 or less":                   valley3(t).withKeys(`"days": 400`),
		"before it opens":                    valley3(t).withNodeField("opens", "600").withNodeField("closes", "60"),
		"could never set out":                valley3(t).withTruckKeys(`"until": "2026-03-13T06:00"`),
		"with 0 the type cannot move":        valley3(t).withTruckKeys(`"max_travel": 0`),
		"this key belongs to format 3":       valley2(t).withTruckKeys(`"cost_per_day": 5`),
		"rests on the road belong to format": valley2(t).withTruckKeys(`"overnight": "road"`),
	} {
		f.refused(want)
	}
}

func TestDoubtfulEndsAndDailyNeeds(t *testing.T) {
	for want, f := range map[string]folder{
		"if these times hold each day":     valley3(t).withNodeField("opens", "08:00").withNodeField("closes", "17:00"),
		"has passed at the start":          valley3(t).withNodeField("closes", "05:30"),
		"nobody can work here":             valley3(t).withNodeField("closes", "0"),
		"and not hours":                    valley3(t).withTruckKeys(`"max_travel": 40`),
		"no cargo is needed each day":      valley3(t).withNodeField("days_left", "2"),
		`give the vehicle type an "until"`: valley3(t).withFields("depots", "D1", `"closes": 90`),
	} {
		f.read(want)
	}
}
