package replan

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// place is where one cargo lies for others to take on: at a port or, aside, wherever it was left.
type place struct {
	site, cargo int
	aside       bool
}

// replay goes through the past in the order in which it happened.
type replay struct {
	*Situation
	aboard [][]float64 // by vehicle and cargo
	// short are the places that have got less than planned. Elsewhere the past stands, whatever today's pace makes of it.
	short map[place]bool
}

// step is half a stop: it unloads as it begins, and has loaded as it finishes.
type step struct {
	vehicle, index int
	loads          bool
	time           float64
}

// followCargo cuts each stop of the past down to what it can have moved: no vehicle unloads what it never got,
// loads more than it has room for, or collects what never arrived.
func (s *Situation) followCargo(planned []plan.Route) {
	s.interrupted, s.transfers = map[int]plan.Stop{}, map[place][]plan.Transfer{}
	r := replay{Situation: s, short: s.shortPlaces(planned)}
	var next []step
	for v := range s.earlier {
		r.aboard = append(r.aboard, make([]float64, len(s.Today.Cargo)))
		next = append(next, r.stepAt(v, 0, false))
	}
	for len(next) > 0 {
		first := slices.MinFunc(next, func(a, b step) int { return cmp.Compare(a.time, b.time) })
		switch {
		case math.IsInf(first.time, 1):
			return
		case first.loads:
			r.load(first)
			next[first.vehicle] = r.stepAt(first.vehicle, first.index+1, false)
		default:
			r.unload(first)
			next[first.vehicle] = r.stepAt(first.vehicle, first.index, true)
		}
	}
}

// shortPlaces returns those of the deposits that the reports lessen or undo.
func (s *Situation) shortPlaces(planned []plan.Route) map[place]bool {
	short := map[place]bool{}
	for v := range planned {
		made := s.earlier[v].Stops[:s.begun(&s.earlier[v])]
		for i, stop := range planned[v].Stops[:s.begun(&planned[v])] {
			for c, load := range stop.Load {
				if load < 0 && (i >= len(made) || made[i].Load[c] != load) {
					short[place{stop.Site, c, stop.Mark.Aside()}] = true
				}
			}
		}
	}
	return short
}

// moment is how much later than a deposit a collection counts, if rounding is all that parts them.
const moment = 1e-4

func (r *replay) stepAt(vehicle, index int, loads bool) step {
	stops := r.earlier[vehicle].Stops
	switch {
	case index == len(stops) || stops[index].Begin >= r.At:
		return step{time: math.Inf(1)}
	case loads && stops[index].Loads() && r.takesFromOthers(&stops[index]):
		return step{vehicle, index, true, stops[index].Finish + moment}
	}
	return step{vehicle, index, loads, stops[index].Begin}
}

func (s *Situation) takesFromOthers(stop *plan.Stop) bool {
	return stop.Mark == plan.Fetched || stop.Mark == "" && s.Today.Sites[stop.Site].Kind == problem.Port
}

// transferOf returns the place and the flow of what a stop hands over or takes over, if it does.
func (s *Situation) transferOf(vehicle int, stop plan.Stop, cargo int) (place, plan.Transfer, bool) {
	at := place{stop.Site, cargo, stop.Mark.Aside()}
	if at.aside {
		return at, plan.NewTransfer(stop.Load[cargo], 0, stop.Begin, stop.Begin), stop.Load[cargo] != 0 && stop.Mark != plan.Lost
	}
	return at, plan.TransferAt(s.Today, vehicle, stop, cargo), stop.Load[cargo] != 0 && s.Today.Sites[stop.Site].Kind == problem.Port
}

func (r *replay) unload(at step) {
	stop := &r.earlier[at.vehicle].Stops[at.index]
	for c, load := range stop.Load {
		if load < 0 {
			if held := r.aboard[at.vehicle][c]; -load > held+moment/10 && len(r.Status.Rows) > 0 {
				r.short[place{stop.Site, c, stop.Mark.Aside()}] = true
				r.cut(at, c, 0-dusted(held), "it had no more aboard")
			}
			r.book(at.vehicle, stop, c)
		}
	}
}

func (r *replay) load(at step) {
	stop := &r.earlier[at.vehicle].Stops[at.index]
	if stop.CollectsAt(r.Today, r.At) {
		r.interrupt(at.vehicle, *stop)
		return
	}
	for c, load := range stop.Load {
		if load <= 0 {
			continue
		}
		most, why := load, ""
		if room := r.room(at.vehicle, r.aboard[at.vehicle], c); room < most-negligible && r.hasKeptCargo(at) {
			most, why = dusted(room), "it had no more room"
		}
		if r.short[place{stop.Site, c, stop.Mark.Aside()}] && r.takesFromOthers(stop) {
			if there := r.collectable(at.vehicle, *stop, c, most); there < most {
				most, why = there, "no more had arrived"
			}
		}
		if why != "" {
			r.cut(at, c, most, why)
		}
		r.book(at.vehicle, stop, c)
	}
}

// interrupt settles an unfinished collection. A vehicle that is still waiting has taken nothing. One that is loading
// goes on with what has arrived, or is being unloaded.
func (r *replay) interrupt(vehicle int, planned plan.Stop) {
	stop, aboard := planned, slices.Clone(r.aboard[vehicle])
	stop.Load = slices.Clone(planned.Load)
	isLoading, ready := planned.Finish-plan.Work(r.Today, vehicle, planned) < r.At, r.At
	for c, load := range planned.Load {
		if room := r.room(vehicle, aboard, c); load > 0 && room < load-negligible {
			load = dusted(room)
		}
		if stop.Load[c] = min(load, 0); load > 0 && isLoading {
			stop.Load[c] = r.collectable(vehicle, planned, c, load)
		}
		if stop.Load[c] > 0 {
			aboard[c] += stop.Load[c]
			stock := stockOf(r.transfers[place{stop.Site, c, false}])
			ready = max(ready, stock.EarliestDeparture(stop.Load[c], max(r.Today.TypeOf(vehicle).Handling[c], 0)))
		}
	}
	if !slices.Equal(stop.Load, planned.Load) {
		stop.Finish = min(planned.Finish, max(ready, stop.Begin+plan.Work(r.Today, vehicle, stop)))
	}
	for c, load := range stop.Load {
		if load > 0 {
			r.book(vehicle, &stop, c)
		}
	}
	r.interrupted[vehicle] = stop
}

// hasKeptCargo tells a vehicle that has kept cargo which it was to unload from one whose limits are lower today.
func (r *replay) hasKeptCargo(at step) bool {
	return slices.ContainsFunc(r.reports, func(report report) bool {
		return report.isNew && report.vehicle == at.vehicle && report.is(Missed, MovedLess) && report.stop() <= at.index+1
	})
}

func (r *replay) book(vehicle int, stop *plan.Stop, cargo int) {
	r.aboard[vehicle][cargo] += stop.Load[cargo]
	if at, transfer, hands := r.transferOf(vehicle, *stop, cargo); hands {
		r.transfers[at] = append(r.transfers[at], transfer)
	}
}

// room returns how much more of a cargo a vehicle takes.
func (s *Situation) room(vehicle int, aboard []float64, cargo int) float64 {
	kind := s.Today.TypeOf(vehicle)
	weight, volume := kind.MaxWeight, kind.MaxVolume
	for c, quantity := range aboard {
		weight, volume = weight-quantity*s.Today.Cargo[c].Weight, volume-quantity*s.Today.Cargo[c].Volume
	}
	return s.Today.Fit(cargo, weight, volume)
}

// collectable returns how much of what a stop wants the deposits so far cover by its finish.
func (r *replay) collectable(vehicle int, stop plan.Stop, cargo int, wanted float64) float64 {
	at, transfer, _ := r.transferOf(vehicle, stop, cargo)
	stock, perUnit := stockOf(r.transfers[at]), (transfer.End-transfer.Start)/stop.Load[cargo]
	covers := func(quantity float64) bool {
		return stock.EarliestDeparture(quantity, perUnit) <= transfer.End+moment/10
	}
	if covers(wanted) {
		return wanted
	}
	low, high := 0.0, wanted
	for range 60 {
		if middle := (low + high) / 2; covers(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return r.usable(low)
}

func stockOf(transfers []plan.Transfer) *plan.Stock {
	var stock plan.Stock
	stock.Reset(-1, math.Inf(1))
	for _, t := range transfers {
		stock.Add(t)
	}
	return &stock
}

// usable rounds a quantity down to what can be moved.
func (s *Situation) usable(quantity float64) float64 {
	if s.Today.Continuous {
		const grain = 1e6
		return max(math.Floor(quantity*grain)/grain, 0)
	}
	return max(math.Floor(quantity+negligible), 0)
}

// dusted turns what is only rounding into 0.
func dusted(quantity float64) float64 {
	if quantity < negligible {
		return 0
	}
	return quantity
}

// cut lowers a stop's load, unless a report says that it was moved.
func (r *replay) cut(at step, cargo int, load float64, why string) {
	stop := &r.earlier[at.vehicle].Stops[at.index]
	for _, report := range r.reports {
		if report.isNew && report.is(MovedLess) && report.vehicle == at.vehicle && report.stop() == at.index+1 && report.cargo == cargo {
			report.place.Field("quantity").Faultf("by the other reports, %s can have moved at most %s at this stop, as %s; correct one of them",
				report.VehicleName, r.amount(cargo, math.Abs(load)), why)
		}
	}
	r.log.File(r.statusFile()).Feature(r.ref(at.vehicle).VehicleName).Warnf(
		"it follows from the reports that stop %d, at %s, moved %s instead of %s, as %s",
		at.index+1, r.siteName(stop.Site), r.amount(cargo, math.Abs(load)), words.Number(math.Abs(stop.Load[cargo])), why)
	stop.Load[cargo] = load
}
