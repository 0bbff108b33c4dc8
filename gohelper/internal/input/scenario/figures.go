package scenario

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// Beyond these, a figure is far more often a slip of units than true.
const (
	longestLoading     = 8 * 60  // minutes to fill one vehicle
	longestShipLoading = 72 * 60 // the same for a ship or train
	shipWeight         = 100_000 // the max_weight from which it is one, in kilograms
	mostLoads          = 1000    // for one demand
	manyLoads          = 200     // for one demand, where they also make manyTrips for each vehicle
	manyTrips          = 100
	manyUnits          = 1000      // that one vehicle takes at once because nothing limits it
	slowest, fastest   = 1, 1200   // km/h
	longestStop        = 8 * 60    // minutes, before any cargo moves
	leastEndurance     = 15        // minutes
	latestStart        = 30 * 1440 // minutes
)

// figureCheck looks for figures that are valid and can hardly be meant.
type figureCheck struct {
	*reader
	file   logbook.Place
	counts []int     // of vehicles, by type
	demand []float64 // by cargo
}

// checkFigures passes over a schematic scenario, whose numbers need not be in any real unit.
func (r *reader) checkFigures(file logbook.Place) {
	if r.Schematic || r.log.Faults() > 0 {
		return
	}
	c := figureCheck{r, file, make([]int, len(r.VehicleTypes)), make([]float64, len(r.Cargo))}
	for _, s := range r.Sites {
		for t, count := range s.Vehicles {
			c.counts[t] += count
		}
		for cargo, quantity := range s.Quantity {
			if s.Kind == problem.Node {
				c.demand[cargo] += quantity
			}
		}
	}
	for cargo := range r.Cargo {
		if carriers := c.carriers(cargo); len(carriers) > 0 && c.demand[cargo] > 0 {
			c.checkUnit(cargo, carriers)
			c.checkLoads(cargo, carriers)
			for _, t := range carriers {
				c.checkLoading(cargo, t)
			}
		}
	}
	for t, count := range c.counts {
		if count > 0 {
			c.checkType(t)
		}
	}
	for _, s := range r.Sites {
		checkStop(r.log.File(s.File).Feature(s.ID).At(s.Point).Field("stop_time"), s.StopTime)
	}
}

// carriers returns the types that take a cargo and have vehicles.
func (c figureCheck) carriers(cargo int) []int {
	var types []int
	for t := range c.VehicleTypes {
		if c.counts[t] > 0 && c.VehicleTypes[t].Carries(cargo) {
			types = append(types, t)
		}
	}
	return types
}

// fit returns the units of a cargo that fill a vehicle.
func (c figureCheck) fit(cargo, t int) float64 {
	p := problem.Problem{Cargo: c.Cargo, Continuous: !c.quantity.Whole}
	return p.Fit(cargo, c.VehicleTypes[t].MaxWeight, c.VehicleTypes[t].MaxVolume)
}

func (c figureCheck) typePlace(t int) logbook.Place {
	return c.file.Feature(typeList.noun + " " + text.Quote(c.VehicleTypes[t].ID))
}

func (c figureCheck) checkLoading(cargo, t int) {
	kind, what := c.VehicleTypes[t], c.Cargo[cargo]
	if what.Weight == 0 && what.Volume == 0 && c.demand[cargo] < manyUnits {
		return // a task may well take a day
	}
	fit := c.fit(cargo, t)
	units, longest := min(fit, c.demand[cargo]), float64(longestLoading)
	if kind.MaxWeight >= shipWeight && !math.IsInf(kind.MaxWeight, 1) {
		longest = longestShipLoading
	}
	if minutes := units * kind.Handling[cargo]; minutes > longest {
		c.typePlace(t).Field("handling."+what.ID).Warnf("loading one vehicle takes %.0f hours (%.0f units at %g min each), and unloading as long; "+
			"handling is the minutes for one unit, so divide the time for a full load by the units in it", minutes/60, units, kind.Handling[cargo])
	}
	if limited := !math.IsInf(min(kind.MaxWeight, kind.MaxVolume), 1); limited && math.IsInf(fit, 1) && units >= manyUnits {
		c.typePlace(t).Warnf(`one vehicle can take all %.0f units of %s at once, since none of its limits applies to that cargo; `+
			`give the cargo a "weight" and the type a "max_weight", or both a volume`, units, text.Quote(what.ID))
	}
}

// loadsFor returns the loads that a site's demand takes in the largest vehicle that may call there, and how many vehicles may.
func (c figureCheck) loadsFor(s Site, cargo int, carriers []int) (loads float64, vehicles int) {
	isOn := func(n int) bool {
		return slices.Contains(s.Networks, n) || len(s.Networks) == 0 && !c.Networks[n].ListedOnly
	}
	largest := 0.0
	for _, t := range carriers {
		if slices.ContainsFunc(c.VehicleTypes[t].Networks, isOn) {
			largest, vehicles = max(largest, c.fit(cargo, t)), vehicles+c.counts[t]
		}
	}
	if s.Kind != problem.Node || largest == 0 { // a shortage has a reason of its own
		return 0, 0
	}
	return math.Ceil(s.StatedNeed(cargo) / largest), vehicles
}

func (c figureCheck) checkLoads(cargo int, carriers []int) {
	var worst Site
	most, count := 0.0, 0
	for _, s := range c.Sites {
		if loads, vehicles := c.loadsFor(s, cargo, carriers); loads >= mostLoads || loads >= max(manyLoads, manyTrips*float64(vehicles)) {
			if count++; loads > most {
				worst, most = s, loads
			}
		}
	}
	if count == 0 {
		return
	}
	others := ""
	if count > 1 {
		others = fmt.Sprintf(", and %d more need hundreds or thousands", count-1)
	}
	c.log.File(worst.File).Feature(worst.ID).At(worst.Point).Field(c.nodeColumns.Column(c.Cargo[cargo].ID)).Warnf(
		"this one site needs %.0f loads of the largest vehicle for its %.0f units%s; check the number, "+
			"and that the cargo's weight and volume are those of one unit as this field counts it", most, worst.StatedNeed(cargo), others)
}

func (c figureCheck) checkType(t int) {
	kind := c.VehicleTypes[t]
	onMap := slices.ContainsFunc(kind.Networks, func(n int) bool { return c.Networks[n].Kind != MatrixNetwork })
	flies := slices.ContainsFunc(kind.Networks, func(n int) bool { return c.Networks[n].Kind == DirectNetwork })
	// On lines a high speed only leaves it to each line's own.
	if onMap && kind.Speed < slowest || flies && kind.Speed > fastest {
		c.typePlace(t).Field("speed").Warnf("%g km/h can hardly be a vehicle's speed; check that it is in km/h", kind.Speed)
	}
	if kind.Start > latestStart {
		c.typePlace(t).Field("start").Warnf("the type waits %.0f days before it leaves; give the minutes from the start of the operation", kind.Start/1440)
	}
	if kind.Endurance > 0 && kind.Endurance < leastEndurance {
		c.typePlace(t).Field("endurance").Warnf("a full tank lasts only %g minutes; check that this is in minutes, and not hours", kind.Endurance)
	}
	checkStop(c.typePlace(t).Field("stop_time"), kind.StopTime)
	checkStop(c.typePlace(t).Field("refuel_time"), kind.RefuelTime)
}

func checkStop(place logbook.Place, minutes float64) {
	if minutes > longestStop {
		place.Warnf("this takes %.0f hours each time; check that it is in minutes, and note that 15:00 is 15 hours", minutes/60)
	}
}
