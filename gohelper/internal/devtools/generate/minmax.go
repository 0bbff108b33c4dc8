package generate

import (
	"errors"
	"fmt"
)

// MinMax returns the files of a scenario that is the min-max multiple travelling salesman problem: vehicles leave one
// depot, visit every node of a square once between them, and return. The cargo is weightless and takes no handling.
func MinMax(nodes, vehicles int, seed uint64) (map[string][]byte, error) {
	if nodes < 1 || vehicles < 1 {
		return nil, errors.New("a scenario needs at least 1 node and 1 vehicle")
	}
	const width = 100
	f := newFolder(object{
		"name":          fmt.Sprintf("Min-max tours of %d nodes, seed %d", nodes, seed),
		"cargo":         []object{{"id": "visit", "kind": "delivery", "weight": 0, "volume": 0}},
		"networks":      []object{{"id": "plain", "direct": true}},
		"vehicle_types": []object{{"id": "van", "networks": []string{"plain"}, "speed": 60, "returns": true, "handling": object{"visit": 0}}},
	})
	centre, d := km{width / 2, width / 2}, newDice(seed)
	f.addSite("depots", centre, object{"van": vehicles})
	f.addSite("warehouses", centre, object{"visit": nodes})
	for range nodes {
		f.addSite("nodes", km{width * d.Float64(), width * d.Float64()}, object{"visit": 1, "split": false})
	}
	return f.files()
}
