package generate

import (
	"maps"

	"reliefroute/gohelper/internal/model/calendar"
)

// LargeDays returns Large's scenario of the same seed in format 2, with all of rules 12 to 16. Its demand can still all be met.
func LargeDays(size Size, seed uint64) (map[string][]byte, error) {
	a, err := newArchipelago(size, seed)
	if err != nil {
		return nil, err
	}
	a.dice = rulesDice(seed)
	a.addFleetRules()
	a.addPlaceRules()
	return a.files()
}

func (a *archipelago) addFleetRules() {
	a.document["format"], a.document["start_time"] = 2, calendar.FormatDateTime(Start)
	rules := map[any]object{
		"truck": {"stop_time": 5, "hours": "06:00-18:00", "endurance": 240, "refuel_time": 15},
		"van":   {"stop_time": 3, "hours": "07:00-12:00,13:00-19:00"},
		"bus":   {"stop_time": 4, "hours": "12:00-01:00", "overnight": "anywhere"},
		"boat":  {"stop_time": 15, "hours": "06:00-20:00", "endurance": 600, "refuel_time": 30},
	}
	kinds, _ := a.document["vehicle_types"].([]object)
	for _, kind := range kinds {
		maps.Copy(kind, rules[kind["id"]])
	}
	cargo, _ := a.document["cargo"].([]object)
	for _, c := range cargo {
		if c["id"] == "medicine" {
			c["due"] = 2 * calendar.Day
		}
	}
}

func (a *archipelago) addPlaceRules() {
	each := func(layer string, add func(index int, fields object)) {
		if a.layers[layer] != nil {
			for i, site := range a.layers[layer].Features {
				add(i, site.Properties)
			}
		}
	}
	each("ports", func(_ int, fields object) { fields["overnight"], fields["refuel"] = "boat", "boat" })
	each("warehouses", func(i int, fields object) {
		if fields["hours"], fields["refuel"] = "06:00-22:00", "truck"; i == 1 {
			fields["opens"] = calendar.Day + 120
		}
	})
	each("nodes", func(_ int, fields object) {
		if a.chance(0.15) {
			fields["hours"] = "08:00-17:00"
		}
		if a.chance(0.2) {
			fields["stop_time"] = a.pick(2, 5, 10)
		}
		if a.chance(0.1) {
			fields["due"] = a.roll(5)*calendar.Day + calendar.Day/2
		}
	})
}
