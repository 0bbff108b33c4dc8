package instance

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Point is a stock point: an account of cargo that stops load from and unload to. Each site has one, with its own index.
// Cargo under way is booked apart from what its site has anyway, and those points follow.
type Point struct {
	Site int32
	Kind Kind
	// Single says that it takes one visit.
	Single bool
	// Opens is the minute of the plan from which cargo can move.
	Opens float64
}

// Kind is the part that a point plays.
type Kind uint8

// The kinds of point.
const (
	Store  Kind = iota // has stock or room that may be left over; a depot is one without any
	Node               // has a need; so has a warehouse that is to take goods back
	Port               // must end empty
	Aside              // a lot that was left at a site, and must be fetched
	Aboard             // a vehicle's load at its outset; only its first stop is there, and takes no time
)

type points struct {
	Points []Point
	Nodes  []int32 // those with a need
	Ports  []int32
	// Needy are the points that have a need to begin with: the nodes, and wherever else pickups lie or kept stops want cargo.
	Needy []int32
	// Stores is, by cargo, the points other than ports that have stock of it, or room for it.
	Stores [][]int32
	// Demands counts the pairs of a needy point and a cargo that it needs.
	Demands int
	// Serving is, by cargo, the sign of the load with which a vehicle serves a node.
	Serving []float64
	// PortLots is, by the Entry of a port and a cargo, the lots in its stock, earliest first.
	PortLots map[int][]problem.Lot

	kinds []Kind
	opens []float64 // by the clock
	// spare is by point and cargo; see SpareAtFirst.
	spare          []float64
	aside, returns map[int]int32 // by site
	aboard         map[int]int32 // by vehicle
}

func (in *Instance) indexPoints() {
	for _, cargo := range in.Cargo {
		sign := -1.0
		if cargo.Pickup {
			sign = 1
		}
		in.Serving = append(in.Serving, sign)
	}
	in.addSites()
	in.addCargoUnderWay()
	for v := range in.Vehicles {
		for _, call := range in.KeptCalls(int32(v)) {
			for c, load := range call.Load {
				in.spare[in.Entry(call.Point, int32(c))] += load * in.Serving[c]
			}
		}
	}
	in.listPoints()
}

func (in *Instance) addSites() {
	kinds := map[problem.SiteKind]Kind{problem.Node: Node, problem.Port: Port}
	for i, site := range in.Sites {
		point := in.addPoint(i, kinds[site.Kind])
		in.Points[point].Single = site.Simultaneous
		for c, quantity := range site.Quantity {
			switch site.Kind {
			case problem.Node:
				in.spare[in.Entry(point, int32(c))] = -quantity
			case in.Cargo[c].StoreKind():
				in.spare[in.Entry(point, int32(c))] = quantity
			}
		}
	}
}

func (in *Instance) addPoint(site int, kind Kind) int32 {
	in.Points = append(in.Points, Point{Site: int32(site), Kind: kind, Opens: in.Sites[site].Opens})
	in.kinds = append(in.kinds, kind)
	in.spare = append(in.spare, make([]float64, len(in.Cargo))...)
	return int32(len(in.Points) - 1)
}

func (in *Instance) addCargoUnderWay() {
	in.aside, in.returns = map[int]int32{}, map[int]int32{}
	in.aboard, in.PortLots = map[int]int32{}, map[int][]problem.Lot{}
	pointFor := func(known map[int]int32, key, site int, kind Kind) int32 {
		if _, found := known[key]; !found {
			known[key] = in.addPoint(site, kind)
		}
		return known[key]
	}
	put := func(point int32, cargo int, quantity float64) {
		in.spare[in.Entry(point, int32(cargo))] -= quantity * in.Serving[cargo]
	}
	for v := range in.Vehicles {
		outset := in.OutsetOf(v)
		for cargo, quantity := range outset.Load {
			if quantity > Negligible {
				point := pointFor(in.aboard, v, outset.Site, Aboard)
				in.Points[point].Opens = 0
				put(point, cargo, quantity)
			}
		}
	}
	byTime := func(a, b problem.Lot) int { return cmp.Compare(a.Ready, b.Ready) }
	for _, lot := range slices.SortedStableFunc(slices.Values(in.Lots), byTime) {
		point := int32(lot.Site)
		if entry := in.Entry(point, int32(lot.Cargo)); lot.Aside {
			point = pointFor(in.aside, lot.Site, lot.Site, Aside)
			in.Points[point].Opens = max(in.Points[point].Opens, lot.Ready)
		} else {
			in.PortLots[entry] = append(in.PortLots[entry], lot)
		}
		put(point, lot.Cargo, lot.Quantity)
	}
	for _, lot := range in.Returns {
		put(pointFor(in.returns, lot.Site, lot.Site, Node), lot.Cargo, -lot.Quantity)
	}
}

func (in *Instance) listPoints() {
	in.Stores = make([][]int32, len(in.Cargo))
	for point := range int32(len(in.Points)) {
		in.opens = append(in.opens, in.Clock.At(in.Points[point].Opens))
		before := in.Demands
		for c := range in.Cargoes() {
			switch spare := &in.spare[in.Entry(point, c)]; {
			case math.Abs(*spare) <= Negligible:
				*spare = 0
			case *spare < 0:
				in.Demands++
			case !in.IsPort(point):
				in.Stores[c] = append(in.Stores[c], point)
			}
		}
		if in.Demands > before {
			in.Needy = append(in.Needy, point)
		}
		if in.Demands > before && in.IsNode(point) {
			in.Nodes = append(in.Nodes, point)
		}
		if in.IsPort(point) {
			in.Ports = append(in.Ports, point)
		}
	}
}

// SpareAtFirst returns what a point can send towards the nodes once the kept stops are made: its stock of goods, or its
// room for pickups. Where that is negative, the point is in need.
func (in *Instance) SpareAtFirst(point, cargo int32) float64 { return in.spare[in.Entry(point, cargo)] }

// KindOf returns a point's kind.
func (in *Instance) KindOf(point int32) Kind { return in.kinds[point] }

// IsPort reports whether a point is a port.
func (in *Instance) IsPort(point int32) bool { return in.kinds[point] == Port }

// IsNode reports whether a point is a node.
func (in *Instance) IsNode(point int32) bool { return in.kinds[point] == Node }

// Transfers reports whether a port allows a cargo.
func (in *Instance) Transfers(port, cargo int32) bool { return in.Sites[port].Quantity[cargo] > 0 }

// Call is a stop of a given plan, at a point.
type Call struct {
	Point int32
	plan.Stop
}

// CallsOf returns the stops of a vehicle's route that move cargo, by points. The first takes over what it has aboard.
func (in *Instance) CallsOf(vehicle int32, stops []plan.Stop) (calls []Call) {
	if point, isLoaded := in.aboard[int(vehicle)]; isLoaded {
		calls = append(calls, Call{point, plan.Stop{Load: slices.Clone(in.OutsetOf(int(vehicle)).Load)}})
	}
	for _, stop := range stops {
		parts := map[int32][]float64{}
		var order []int32
		for cargo, load := range stop.Load {
			if load == 0 {
				continue
			}
			point := in.pointOf(&stop, cargo)
			if parts[point] == nil {
				parts[point] = make([]float64, len(in.Cargo))
				order = append(order, point)
			}
			parts[point][cargo] = load
		}
		slices.SortFunc(order, func(a, b int32) int { return int(b - a) }) // a return goes before a loading
		for _, point := range order {
			stop.Load = parts[point]
			calls = append(calls, Call{point, stop})
		}
	}
	return calls
}

func (in *Instance) pointOf(stop *plan.Stop, cargo int) int32 {
	if point, found := in.aside[stop.Site]; found && stop.Mark == plan.Fetched {
		return point
	}
	if point, found := in.returns[stop.Site]; found && stop.Load[cargo] < 0 {
		return point
	}
	return int32(stop.Site)
}

// KeptCalls returns those of a vehicle that keeps its stops, and otherwise nil.
func (in *Instance) KeptCalls(vehicle int32) []Call {
	kept := in.Vehicles[vehicle].Kept
	if kept == nil {
		return nil
	}
	var stops []plan.Stop
	for _, call := range kept.Calls {
		stop := plan.Stop{Site: call.Site, Load: call.Load}
		if call.Fetches {
			stop.Mark = plan.Fetched
		}
		stops = append(stops, stop)
	}
	return in.CallsOf(vehicle, stops)
}
