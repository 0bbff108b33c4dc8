package planfile

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/model/plan"
)

// Way is the path of some legs. A plan keeps its paths, since hazards change before it is continued.
type Way struct {
	VehicleType string  `json:"vehicle_type"`
	From        string  `json:"from"`
	To          string  `json:"to"`
	Metres      float64 `json:"metres"`
	// Line is in base 64. For each point it has three varints, each the change from the point before:
	// longitude and latitude in 1e-7 degrees, and the time of travel in 1e-4 minutes.
	Line     string      `json:"line"`
	Rerouted bool        `json:"rerouted,omitempty"`
	Roads    []plan.Road `json:"roads,omitempty"`
}

var lineUnits = [3]float64{1e7, 1e7, 1e4}

// WayIndex adds ways to a document, each only once.
type WayIndex struct {
	d       *Document
	numbers map[[4]string]int
	last    map[[3]string]int // by type and ends, as the index began
	routes  map[string]*Route // by label
}

// IndexWays starts from those that the document has.
func (d *Document) IndexWays() *WayIndex {
	x := &WayIndex{d, map[[4]string]int{}, d.lastWays(), map[string]*Route{}}
	for i, r := range d.Routes {
		x.routes[r.Label()] = &d.Routes[i]
	}
	for i, w := range d.Ways {
		x.numbers[w.key()] = i + 1
	}
	return x
}

func (w Way) key() [4]string {
	return [4]string{w.VehicleType, w.From, w.To, fmt.Sprint(w.Rerouted, w.Line)}
}

// AddPlanned makes a way the last that is listed for its type and ends.
func (x *WayIndex) AddPlanned(vehicleType, from, to string, way *plan.Way) {
	ends := [3]string{vehicleType, from, to}
	if number := x.add(vehicleType, from, to, way); number > 0 && number < x.last[ends] {
		x.d.Ways = append(x.d.Ways, x.d.Ways[number-1])
	}
}

// AddOwn gives a way to one leg, from 1, of a vehicle's route.
func (x *WayIndex) AddOwn(vehicle string, leg int, from, to string, way *plan.Way) {
	switch r := x.routes[vehicle]; {
	case r == nil:
	case leg <= len(r.Stops):
		r.Stops[leg-1].Way = x.add(r.VehicleType, from, to, way)
	default:
		r.WayHome = x.add(r.VehicleType, from, to, way)
	}
}

// add returns the number of a way, from 1; or 0 for nil.
func (x *WayIndex) add(vehicleType, from, to string, way *plan.Way) int {
	if way == nil || math.IsNaN(way.Metres) {
		return 0
	}
	w := Way{vehicleType, from, to, math.Round(way.Metres*10) / 10, encodeLine(way), way.Rerouted, way.Roads}
	key := w.key()
	if x.numbers[key] == 0 {
		x.d.Ways = append(x.d.Ways, w)
		x.numbers[key] = len(x.d.Ways)
	}
	return x.numbers[key]
}

// addBegun gives a route the ways of the legs that are begun before a time.
func (x *WayIndex) addBegun(route *Route, r plan.Route, now float64) {
	from := Stop{Site: route.Depot, Depart: route.Start}
	for i := 0; i < len(r.Stops) && from.Depart < now; i++ {
		stop := &route.Stops[i]
		stop.Way = x.add(route.VehicleType, from.Site, stop.Site, r.Stops[i].Way)
		from = *stop
	}
	if from.Depart < now {
		route.WayHome = x.add(route.VehicleType, from.Site, route.Depot, r.WayHome)
	}
}

func encodeLine(way *plan.Way) string {
	var packed []byte
	var before [3]int64
	for i, point := range way.Line {
		for k, value := range [3]float64{point[0], point[1], way.Minutes[i]} {
			units := int64(math.Round(value * lineUnits[k]))
			packed = binary.AppendVarint(packed, units-before[k])
			before[k] = units
		}
	}
	return base64.StdEncoding.EncodeToString(packed)
}

// decode returns nil for a line that is damaged.
func (w Way) decode() *plan.Way {
	way := &plan.Way{Metres: w.Metres, Rerouted: w.Rerouted, Roads: w.Roads}
	packed, err := base64.StdEncoding.DecodeString(w.Line)
	var units [3]int64
	for err == nil && len(packed) > 0 {
		for k := range units {
			change, size := binary.Varint(packed)
			if size <= 0 {
				return nil
			}
			units[k] += change
			packed = packed[size:]
		}
		way.Line = append(way.Line, orb.Point{float64(units[0]) / lineUnits[0], float64(units[1]) / lineUnits[1]})
		way.Minutes = append(way.Minutes, float64(units[2])/lineUnits[2])
	}
	isOffTheGlobe := func(p orb.Point) bool { return math.Abs(p.Lon()) > 360 || math.Abs(p.Lat()) > 90 }
	if len(way.Line) < 2 || way.Minutes[0] != 0 || !slices.IsSorted(way.Minutes) || slices.ContainsFunc(way.Line, isOffTheGlobe) {
		return nil
	}
	return way
}

// wayReader returns a function that decodes each way once, by its number.
func (d *Document) wayReader() func(number int) *plan.Way {
	decoded := map[int]*plan.Way{}
	return func(number int) *plan.Way {
		if decoded[number] == nil && number > 0 && number <= len(d.Ways) {
			decoded[number] = d.Ways[number-1].decode()
		}
		return decoded[number]
	}
}

func (d *Document) lastWays() map[[3]string]int {
	byEnds := map[[3]string]int{}
	for i, w := range d.Ways {
		if !w.Rerouted {
			byEnds[[3]string{w.VehicleType, w.From, w.To}] = i + 1
		}
	}
	return byEnds
}

// leadsElsewhere reports whether a planned way has other ends than its leg, since a stop has been moved by hand.
func (d *Document) leadsElsewhere(number int, from, to string) bool {
	if number < 1 || number > len(d.Ways) {
		return false
	}
	w := &d.Ways[number-1]
	return !w.Rerouted && (w.From != from || w.To != to)
}

// RoutesWithWays returns a copy of the routes in which the legs that had not begun have their ways too.
// Such a leg takes the last way that is listed for its type and ends, so that stops can be moved by hand.
func (d *Document) RoutesWithWays() []Route {
	routes, byEnds := slices.Clone(d.Routes), d.lastWays()
	for i := range routes {
		r, from := &routes[i], routes[i].Depot
		fill := func(number *int, to string) {
			if *number == 0 || d.leadsElsewhere(*number, from, to) {
				*number = byEnds[[3]string{r.VehicleType, from, to}]
			}
			from = to
		}
		r.Stops = slices.Clone(r.Stops)
		for j := range r.Stops {
			fill(&r.Stops[j].Way, r.Stops[j].Site)
		}
		fill(&r.WayHome, r.Depot)
	}
	return routes
}
