package instance

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// Fleet is interchangeable vehicles.
type Fleet struct {
	*problem.CompiledFleet
	Kind   *problem.VehicleType
	Origin int32   // the point at which its routes start,
	Start  float64 // and when, by the clock
	Home   int32   // where its routes end: the depot, or None
	Last   float64 // by when they must, by the clock; or +Inf
	// IsAway says that it has a way home even if it makes no stop, IsLoaded that it has cargo aboard,
	// and IsKept that its stops are not the search's to change.
	IsAway, IsLoaded, IsKept bool

	Tariff Tariff // only in a priced instance

	Reaches []bool  // by point: it can work there
	Ports   []int32 // that it reaches
	barred  []bool  // by point; nil where no rule bars it from any

	times *problem.Matrix
	sites []int32   // by point
	opens []float64 // by point
	// entry is, by point, what a stop there takes before any cargo moves. It is +Inf where no way leads.
	entry []float64
	// Symmetric says that the way back seems to take as long as the way there.
	Symmetric bool
}

// Capacity returns what one of its vehicles takes.
func (f *Fleet) Capacity() Bulk {
	return Bulk{f.Kind.MaxWeight, f.Kind.MaxVolume}
}

// SharesOf returns those of its vehicles' weight and volume that some bulk takes.
func (f *Fleet) SharesOf(b Bulk) Bulk {
	return Bulk{b.Weight / max(f.Kind.MaxWeight, Negligible), b.Volume / max(f.Kind.MaxVolume, Negligible)}
}

// LoadsIn returns how many of its vehicles some bulk fills.
func (f *Fleet) LoadsIn(b Bulk) float64 {
	shares := f.SharesOf(b)
	return max(shares.Weight, shares.Volume)
}

// HandlingOf returns the minutes that it takes to load or unload some quantities, by cargo.
func (f *Fleet) HandlingOf(load []float64) (minutes float64) {
	for c, quantity := range load {
		if quantity != 0 {
			minutes += math.Abs(quantity) * f.Kind.Handling[c]
		}
	}
	return minutes
}

// Shuttles reports whether it can go back and forth between two points with a cargo.
func (f *Fleet) Shuttles(a, b, cargo int32) bool {
	return f.Reaches[a] && f.Reaches[b] && f.Loads[cargo] > 0 && quick.IsFinite(f.Travel(a, b)+f.Travel(b, a))
}

// Travel is the time from leaving one point until cargo can move at another, so the stop time is part of it.
// Going to None, the end of an open route, takes no time.
func (f *Fleet) Travel(from, to int32) float64 {
	if to == None || to == from {
		return 0
	}
	return f.times.At(int(f.sites[from]), int(f.sites[to])) + f.entry[to]
}

// Toward is Travel for pricing. Reading it from the second point's row, where the times onward are, spares the cache.
func (f *Fleet) Toward(from, to int32) float64 {
	if f.Symmetric && from != to {
		return f.times.At(int(f.sites[to]), int(f.sites[from])) + f.entry[to]
	}
	return f.Travel(from, to)
}

// Release returns the time before which no cargo moves at a point: its opening, and the stop time.
func (f *Fleet) Release(point int32) float64 {
	if f.opens[point] == 0 {
		return 0
	}
	return f.opens[point] + f.entry[point]
}

// IsBarred reports whether a rule keeps the fleet from working at a point.
func (f *Fleet) IsBarred(point int32) bool { return f.barred != nil && f.barred[point] }

// StopTime returns the part of the travel to a point that is spent there.
func (f *Fleet) StopTime(point int32) float64 { return f.entry[point] }

// FleetFor returns a vehicle's fleet.
func (in *Instance) FleetFor(vehicle int32) *Fleet { return &in.Fleets[in.FleetOf[vehicle]] }

// Handling returns, by cargo, a vehicle's minutes for each unit.
func (in *Instance) Handling(vehicle int32) []float64 { return in.FleetFor(vehicle).Kind.Handling }

func (in *Instance) indexFleets() {
	in.FleetOf = make([]int32, len(in.Vehicles))
	sites, entries := make([]int32, len(in.Points)), map[int][]float64{}
	for i, point := range in.Points {
		sites[i] = point.Site
	}
	tested := testedSites{}
	for i := range in.Tables.Fleets {
		f := in.newFleet(&in.Tables.Fleets[i])
		if entries[f.Type] == nil {
			entries[f.Type] = in.entriesOf(f.Type)
		}
		f.sites, f.entry = sites, entries[f.Type]
		f.opens = in.opens
		in.findReach(&f, tested)
		f.Symmetric = seemsSymmetric(f.times, len(in.Sites))
		for _, v := range f.Vehicles {
			in.FleetOf[v] = int32(i)
		}
		in.Fleets = append(in.Fleets, f)
	}
}

func (in *Instance) hasChoiceOfTypes(point int32) bool {
	first := slices.IndexFunc(in.Fleets, func(f Fleet) bool { return f.Reaches[point] })
	return slices.ContainsFunc(in.Fleets, func(f Fleet) bool { return f.Reaches[point] && f.Type != in.Fleets[first].Type })
}

func (in *Instance) newFleet(compiled *problem.CompiledFleet) Fleet {
	first := compiled.Vehicles[0]
	outset, kind := in.OutsetOf(first), in.TypeOf(first)
	f := Fleet{CompiledFleet: compiled, Kind: kind, times: kind.Times, Origin: int32(outset.Site), Start: in.Clock.At(outset.Time), Home: None}
	f.IsKept = in.Vehicles[first].Kept != nil
	if point, isLoaded := in.aboard[first]; isLoaded {
		f.Origin, f.IsLoaded = point, true
	}
	if in.GoesHome(in.Vehicles[first]) {
		f.Home, f.IsAway = int32(f.Depot), outset.Site != f.Depot
	}
	return f
}

func (in *Instance) entriesOf(vehicleType int) []float64 {
	entries := make([]float64, len(in.Points))
	for i, point := range in.Points {
		switch {
		case point.Kind == Aboard:
			entries[i] = math.Inf(1)
		case point.Kind == Aside || in.Sites[point.Site].Kind != problem.Depot:
			entries[i] = in.StopTime(vehicleType, int(point.Site))
		}
	}
	return entries
}

// seemsSymmetric looks at each site's pairs with a few others.
func seemsSymmetric(times *problem.Matrix, sites int) bool {
	for a := range sites {
		for step := 1; step < sites; step += 1 + step/2 {
			b := (a + step) % sites
			if there, back := times.At(a, b), times.At(b, a); there != back && !(math.Abs(there-back) < 1e-4*min(there, back)) {
				return false
			}
		}
	}
	return true
}

// findReach narrows what the tables allow to the points for which an itinerary has the hours and the fuel.
func (in *Instance) findReach(f *Fleet, tested testedSites) {
	var hasItinerary []bool
	if in.Has(problem.Limiting) && !f.IsKept {
		hasItinerary = tested.forFleet(in, f)
	}
	for i, point := range in.Points {
		reaches := f.Works[point.Site] && (hasItinerary == nil || hasItinerary[point.Site])
		if point.Kind == Aboard {
			reaches = int32(i) == f.Origin && !f.IsKept
		}
		if point.Kind != Aboard && f.BarredBy(int(point.Site)) != nil {
			f.barred = append(f.barred, make([]bool, len(in.Points)-len(f.barred))...)
			f.barred[i] = true
		}
		f.Reaches = append(f.Reaches, reaches)
		if reaches && point.Kind == Port {
			f.Ports = append(f.Ports, int32(i))
		}
	}
}

// testedSites holds, by depot and type, the sites at which a vehicle from that depot can make a stop.
type testedSites map[[2]int][]bool

// forFleet tries a stop at each site. A vehicle that gets home can do what one from there can, and on its way a little more.
func (t testedSites) forFleet(in *Instance, f *Fleet) []bool {
	driver, works := itinerary.NewDriver(in.Problem, f.Vehicles[0]), make([]bool, len(in.Sites))
	if key := [2]int{f.Depot, f.Type}; f.Home != None {
		if t[key] == nil || in.Problem.Has(problem.SitePermits) {
			t[key] = make([]bool, len(in.Sites))
			in.tryStops(driver, itinerary.Position{Site: f.Depot, Begun: None}, t[key])
		}
		copy(works, t[key])
	}
	if f.Home == None || f.Outset != nil {
		in.tryStops(driver, EmptyOutset(driver), works)
	}
	return works
}

func (in *Instance) tryStops(driver *itinerary.Driver, from itinerary.Position, works []bool) {
	calls := []itinerary.Call{{Load: make([]float64, len(in.Cargo))}}
	for site := range works {
		if _, hasLot := in.aside[site]; !works[site] && (in.Sites[site].Kind != problem.Depot || hasLot) {
			calls[0].Site = site
			_, works[site] = driver.Drive(from, calls, true)
		}
	}
}

// EmptyOutset returns where a driver's route starts, before the stop that takes over its load.
func EmptyOutset(driver *itinerary.Driver) itinerary.Position {
	at := driver.Outset()
	at.Pickups = 0
	return at
}
