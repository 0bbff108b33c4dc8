package generate

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

// Size is how much there is of everything in a large scenario.
type Size struct {
	Nodes, Vehicles, Ports, Cargo int
}

// islands has two ports to an island. Without two ports there is no way between islands, so there is only one.
func (s Size) islands() int {
	if s.Ports < 2 {
		return 1
	}
	return max(s.Ports/2, 2)
}

// Large returns the files of a scenario whose demand can all be met: islands with road grids, and boats between their
// ports. The main island has the relief centres and most of the stock, so cargo for the others changes vehicle twice.
// A quarter of the nodes are simultaneous.
func Large(size Size, seed uint64) (map[string][]byte, error) {
	a, err := newArchipelago(size, seed)
	if err != nil {
		return nil, err
	}
	return a.files()
}

func newArchipelago(size Size, seed uint64) (*archipelago, error) {
	if size.Nodes < 1 || size.Cargo < 1 || size.Ports < 0 {
		return nil, errors.New("a scenario needs at least 1 node and 1 cargo type, and 0 or more ports")
	}
	if least := size.islands() + min(size.islands()-1, 1); size.Vehicles < least {
		return nil, fmt.Errorf("%d ports need at least %d vehicles: a truck on each island, and a boat between them", size.Ports, least)
	}
	a := &archipelago{Size: size, dice: newDice(seed), cargo: largeCargo(size.Cargo)}
	a.folder = newFolder(a.describe(seed))
	for i := range size.islands() {
		a.addIsland(i)
	}
	a.addPortsAndDepots()
	a.addStores(a.addNodes())
	return a, nil
}

type archipelago struct {
	Size
	dice
	*folder
	cargo     []largeCargoType
	junctions [][]km // by island
}

type largeCargoType struct {
	id             string
	pickup         bool
	weight, volume float64
}

// largeCargo makes two in every five a pickup.
func largeCargo(count int) []largeCargoType {
	kinds := []largeCargoType{
		{"water", false, 200, 0.3}, {"evacuees", true, 90, 1}, {"food", false, 120, 0.5},
		{"medicine", false, 15, 0.1}, {"livestock", true, 300, 1.5},
	}
	cargo := make([]largeCargoType, count)
	for i := range cargo {
		if cargo[i] = kinds[i%len(kinds)]; i >= len(kinds) {
			cargo[i].id += fmt.Sprint(i/len(kinds) + 1)
		}
	}
	return cargo
}

const truckWeight, truckVolume = 8000, 30

func (a *archipelago) describe(seed uint64) object {
	var cargo []object
	truck, van, bus, boat := object{}, object{}, object{}, object{}
	for _, c := range a.cargo {
		kind := "delivery"
		if truck[c.id], boat[c.id] = 0.4, 0.1; c.pickup {
			kind, bus[c.id] = "pickup", 0.2
		} else {
			van[c.id] = 0.25
		}
		cargo = append(cargo, object{"id": c.id, "kind": kind, "weight": c.weight, "volume": c.volume})
	}
	kind := func(id, network string, speed, weight, volume, start float64, returns bool, handling object) object {
		return object{
			"id": id, "networks": []string{network}, "speed": speed, "max_weight": weight, "max_volume": volume,
			"start": start, "returns": returns, "handling": handling,
		}
	}
	kinds := []object{
		kind("truck", "roads", 50, truckWeight, truckVolume, 0, true, truck),
		kind("van", "roads", 70, 2000, 10, 0, true, van),
		kind("boat", "sea", 30, 40000, 150, 15, true, boat),
	}
	if len(bus) > 0 {
		kinds = append(kinds, kind("bus", "roads", 60, 4500, 45, 5, false, bus))
	}
	return object{
		"name":  fmt.Sprintf("Islands with %d nodes, seed %d", a.Nodes, seed),
		"cargo": cargo, "vehicle_types": kinds,
		"networks": []object{
			{"id": "roads", "lines": "roads.geojson", "speed_field": "speed"},
			{"id": "sea", "direct": true, "listed_only": true},
		},
	}
}

// side is the junctions along an island, which are about a kilometre apart.
const side = 16

// addIsland lays a warped grid of roads: the main island in the middle, and the others in a ring around it.
func (a *archipelago) addIsland(index int) {
	var corner km
	if index > 0 {
		others := float64(a.islands() - 1)
		radius, angle := max(36, 4.5*others), 2*math.Pi*float64(index)/others
		corner = km{radius * math.Cos(angle), radius * math.Sin(angle)}
	}
	var grid []km
	for i := range side * side {
		grid = append(grid, corner.plus(float64(i%side)+0.5*a.Float64(), float64(i/side)+0.5*a.Float64()))
	}
	for i := range side {
		var across, down orb.LineString
		for j := range side {
			across, down = append(across, grid[i*side+j].point()), append(down, grid[j*side+i].point())
		}
		a.add("roads", across, object{"speed": a.pick(30, 40, 70)})
		a.add("roads", down, object{"speed": a.pick(30, 40, 70)})
	}
	a.junctions = append(a.junctions, grid)
}

// somewhere returns a place beside a road.
func (a *archipelago) somewhere(island int) km {
	return a.junctions[island][a.IntN(len(a.junctions[island]))].plus(0.6*a.Float64()-0.3, 0.6*a.Float64()-0.3)
}

func (a *archipelago) addPortsAndDepots() {
	islands, boats := a.islands(), 0
	if islands > 1 {
		boats = min(max(a.Vehicles/6, 1), a.Vehicles-islands)
	}
	for i := range a.Ports {
		// Ports lie on the first and last road of an island's grid.
		grid := a.junctions[i%islands]
		at := grid[a.IntN(side)]
		if i/islands%2 == 1 {
			at = grid[len(grid)-1-a.IntN(side)]
		}
		a.addSite("ports", at, object{"networks": "roads,sea"})
		if i == 0 && boats > 0 {
			a.addSite("depots", at, object{"networks": "sea", "boat": boats})
		}
	}
	turns := []string{"truck", "van", "truck", "bus"}
	if a.Cargo < 2 {
		turns = turns[:3]
	}
	fleets := make([]map[string]int, islands)
	for i := range a.Vehicles - boats {
		// After a truck for each, the main island gets a third, because all cargo crosses it.
		island := i
		if i < islands {
			fleets[i] = map[string]int{}
		} else if island = (i - i/3) % islands; i%3 == 0 {
			island = 0
		}
		count := 0
		for _, n := range fleets[island] {
			count += n
		}
		fleets[island][turns[count%len(turns)]]++
	}
	for island, fleet := range fleets {
		fields := object{}
		for kind, count := range fleet {
			fields[kind] = count
		}
		a.addSite("depots", a.somewhere(island), fields)
	}
}

// addNodes returns the demand for each cargo. A simultaneous node's fits in a truck.
func (a *archipelago) addNodes() []int {
	demand := make([]int, len(a.cargo))
	for i := range a.Nodes {
		split, sure := a.chance(0.75), a.IntN(len(a.cargo))
		fields, weight, volume := object{"split": split}, 0.0, 0.0
		for j := range a.cargo {
			index := (sure + j) % len(a.cargo)
			c, units := a.cargo[index], a.roll(6)
			if split && a.chance(0.03) {
				units *= 8
			}
			w, v := weight+float64(units)*c.weight, volume+float64(units)*c.volume
			if (j == 0 || a.chance(0.4)) && (split || (w <= truckWeight && v <= truckVolume)) {
				fields[c.id], weight, volume = units, w, v
				demand[index] += units
			}
		}
		a.addSite("nodes", a.somewhere(i%a.islands()), fields)
	}
	return demand
}

// addStores gives no store enough for all, so that the choice between them matters.
func (a *archipelago) addStores(demand []int) {
	add := func(layer string, island int, pickup bool, share float64) {
		fields := object{}
		for i, c := range a.cargo {
			if c.pickup == pickup {
				fields[c.id] = math.Ceil(share * float64(demand[i]))
			}
		}
		if len(fields) > 0 {
			a.addSite(layer, a.somewhere(island), fields)
		}
	}
	for range 3 {
		add("warehouses", 0, false, 0.4)
		add("relief_centres", 0, true, 0.4)
	}
	for island := 2; island < a.islands(); island += 3 {
		add("warehouses", island, false, 0.5/float64(a.islands()))
	}
}
