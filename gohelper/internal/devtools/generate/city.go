package generate

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

const (
	cityCamps                 = 350
	citySide                  = 25 // junctions, which are about a kilometre apart
	smallestCamp, largestCamp = 20, 36_000
	litresAHead               = 15
)

// City returns the files of a scenario in which 350 camps need water on each of so many days. Three sources have berths,
// and 40 tankers can bring under half of the need. A seed gives the same city whatever the days.
func City(days int, seed uint64) (map[string][]byte, error) {
	return newCity(describeCity(days, seed), litresAHead, seed).files()
}

// CityDay returns the same city as an ordinary scenario without hours, in which every camp needs a share of one day's water.
func CityDay(share float64, seed uint64) (map[string][]byte, error) {
	document := describeCity(1, seed)
	delete(document, "days")
	cargo, _ := document["cargo"].([]object)
	delete(cargo[0], "daily")
	kinds, _ := document["vehicle_types"].([]object)
	for _, kind := range kinds {
		delete(kind, "hours")
	}
	return newCity(document, share*litresAHead, seed).files()
}

func newCity(document object, litres float64, seed uint64) *city {
	c := &city{dice: newDice(seed), folder: newFolder(document)}
	c.document["format"] = 3
	c.addStreets()
	for _, at := range [][2]int{{4, 5}, {19, 8}, {11, 20}} {
		c.addSite("warehouses", c.junction(at[0], at[1]), object{"water": 1e9, "berths": c.pick(4, 5, 6), "stop_time": 3})
	}
	c.addSite("depots", c.junction(8, 9), object{"tanker": 16, "small_tanker": 6})
	c.addSite("depots", c.junction(16, 15), object{"tanker": 12, "small_tanker": 6})
	for camp := range cityCamps {
		c.addSite("nodes", c.junction(c.IntN(citySide), c.IntN(citySide)).plus(0.06*c.Float64(), 0.06*c.Float64()), object{
			"name": fmt.Sprintf("Camp %d", camp+1), "people": c.people(camp), "district": fmt.Sprintf("District %d", camp%7+1),
		})
	}
	if layers, ok := c.document["layers"].(object); ok {
		layers["nodes"] = object{"file": "nodes.geojson", "fields": object{"water": object{"field": "people", "times": litres}}}
	}
	return c
}

type city struct {
	dice
	*folder
	junctions []km
}

func describeCity(days int, seed uint64) object {
	tanker := func(id string, litres, perHour float64) object {
		return object{
			"id": id, "networks": []string{"roads"}, "speed": 30, "max_weight": litres, "handling": object{"water": 0.0015},
			"hours": "06:00-18:00", "stop_time": 5, "cost_per_hour": perHour, "cost_per_day": 2 * perHour,
		}
	}
	return object{
		"name": fmt.Sprintf("A city of camps, seed %d", seed), "start_time": Start.Format("2006-01-02T15:04"), "days": days, "currency": "USD",
		"cargo":         []object{{"id": "water", "kind": "delivery", "unit": "L", "weight": 1, "daily": true}},
		"vehicle_types": []object{tanker("tanker", 12_000, 40), tanker("small_tanker", 5_000, 25)},
		"networks":      []object{{"id": "roads", "lines": "roads.geojson", "speed_field": "speed"}},
	}
}

func (c *city) junction(column, row int) km { return c.junctions[row*citySide+column] }

func (c *city) addStreets() {
	for i := range citySide * citySide {
		c.junctions = append(c.junctions, km{float64(i%citySide) + 0.5*c.Float64(), float64(i/citySide) + 0.5*c.Float64()})
	}
	for i := range citySide {
		var across, down orb.LineString
		for j := range citySide {
			across, down = append(across, c.junction(j, i).point()), append(down, c.junction(i, j).point())
		}
		c.add("roads", across, object{"speed": c.pick(20, 25, 30)})
		c.add("roads", down, object{"speed": c.pick(20, 25, 30)})
	}
}

// people makes most camps small and a few very large. The first two are the smallest and the largest.
func (c *city) people(camp int) float64 {
	const median, spread = 450, 1.45
	if camp < 2 {
		return []float64{smallestCamp, largestCamp}[camp]
	}
	return min(max(math.Round(median*math.Exp(spread*c.NormFloat64())), smallestCamp), largestCamp)
}
