package bottleneck

import (
	"cmp"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// busy is the part of its time from which a berth or a type counts as a limit. No plan fills all of it.
const busy = 0.75

// openMinutes returns those of some hours from now, or from a later time, until another.
func (f *finder) openMinutes(h calendar.Hours, from, until float64) float64 {
	return max(h.Worked(until)-h.Worked(max(from, f.now)), rounding)
}

// findBerths names the busiest, at sites where the cargo is handled, and returns the use of the first; or 0.
func (f *finder) findBerths() (highest float64) {
	const most = 3
	type berth struct{ site, group int }
	worked := map[berth]float64{}
	shifts := map[berth]calendar.Hours{}
	handles := map[berth]bool{}
	for _, r := range f.pl.Routes {
		for _, s := range r.Stops {
			at := berth{s.Site, f.p.Sites[s.Site].BerthsFor(f.p.Vehicles[r.Vehicle].Type)}
			if at.group < 0 || !s.Works() || s.Begin < f.now {
				continue
			}
			if own := f.p.TypeOf(r.Vehicle).Hours; worked[at] == 0 || own.Daily() > shifts[at].Daily() {
				shifts[at] = own
			}
			worked[at] += s.Finish - s.Begin
			handles[at] = handles[at] || s.Load[f.cargo] != 0
		}
	}
	use := func(at berth) float64 {
		site, end := &f.p.Sites[at.site], f.p.DayBegins(f.p.Days)
		end = min(end, site.Closes.OrNever())
		open := min(f.openMinutes(site.Hours, site.Opens, end), f.openMinutes(shifts[at], site.Opens, end))
		return worked[at] / (open * float64(site.Berths[at.group].Count))
	}
	var full []berth
	for at := range worked {
		if handles[at] && use(at) >= busy {
			full = append(full, at)
		}
	}
	slices.SortFunc(full, func(a, b berth) int { return cmp.Or(cmp.Compare(use(b), use(a)), a.site-b.site, a.group-b.group) })
	for _, at := range full[:min(len(full), most)] {
		subject := "The berth at " + f.site(at.site) + " is"
		if count := f.p.Sites[at.site].Berths[at.group].Count; count > 1 {
			subject = fmt.Sprintf("The %d berths at %s are", count, f.site(at.site))
		}
		f.add(berths, at.site, fmt.Sprintf("%s in use for %s of the time.", subject, percent(use(at))), "Add a berth there, or make its loading quicker.")
		highest = max(highest, use(at))
	}
	return highest
}

// typeUse is what the vehicles of a type do from now on.
type typeUse struct {
	vehicles                int
	travel, work, available float64
	driven, allowed         float64 // in the whole operation
	moved                   float64 // of the cargo
	feeds                   bool    // a port
}

func (f *finder) typeUses() []typeUse {
	uses := make([]typeUse, len(f.p.Types))
	for v, vehicle := range f.p.Vehicles {
		use, kind := &uses[vehicle.Type], f.p.TypeOf(v)
		isOut := slices.ContainsFunc(f.pl.Routes, func(r plan.Route) bool { return r.Vehicle == v && r.Ending == plan.OutOfService })
		if !isOut && (f.p.CouldServe(vehicle, f.short[0].Site, f.cargo) || f.isUsed(v)) {
			use.vehicles, use.allowed = use.vehicles+1, use.allowed+kind.MaxTravel
			use.available += f.openMinutes(kind.Hours, kind.Start, f.p.LastMinute(vehicle.Type))
		}
	}
	for _, r := range f.pl.Routes {
		use := &uses[f.p.Vehicles[r.Vehicle].Type]
		kind := f.p.TypeOf(r.Vehicle)
		left := r.Start
		for _, s := range append(slices.Clip(r.Stops), plan.Pause(f.p, 0, r.Duration, "")) {
			use.driven += kind.Driving(left, s.Arrive)
			if s.Arrive > f.now {
				use.travel += kind.Driving(max(left, f.now), s.Arrive)
			}
			left = s.Depart
			if s.Works() && s.Begin >= f.now {
				use.work, use.moved = use.work+s.Finish-s.Begin, use.moved+max(s.Load[f.cargo], 0)
				use.feeds = use.feeds || s.Load[f.cargo] < 0 && f.p.Sites[s.Site].Kind == problem.Port
			}
		}
	}
	return uses
}

func (f *finder) isUsed(vehicle int) bool {
	i := slices.IndexFunc(f.pl.Routes, func(r plan.Route) bool { return r.Vehicle == vehicle })
	return i >= 0 && slices.ContainsFunc(f.pl.Routes[i].Stops, func(s plan.Stop) bool { return s.Load[f.cargo] != 0 })
}

// findVehicles names the types on the way to the worst-off node that have no time left, and returns the use of the first; or 0.
func (f *finder) findVehicles() (first float64) {
	uses := f.typeUses()
	var types []int
	for t, use := range uses {
		serves := func(v problem.Vehicle) bool { return v.Type == t && f.p.CouldServe(v, f.short[0].Site, f.cargo) }
		if use.vehicles > 0 && (use.feeds || slices.ContainsFunc(f.p.Vehicles, serves)) {
			types = append(types, t)
		}
	}
	slices.SortStableFunc(types, func(a, b int) int { return cmp.Compare(uses[b].moved, uses[a].moved) })
	for _, t := range types {
		use, name := uses[t], f.names.VehicleType(f.p.Types[t].ID)
		subject := "The one vehicle of type " + name + " is"
		if use.vehicles > 1 {
			subject = fmt.Sprintf("The %d vehicles of type %s are", use.vehicles, name)
		}
		switch {
		case use.allowed > 0 && use.driven >= busy*use.allowed:
			f.add(vehicles, noSite, fmt.Sprintf(`%s on the way for %s of the "max_travel".`, subject, percent(use.driven/use.allowed)),
				`Add vehicles (whatif tells how many), or allow more "max_travel".`)
			first = cmp.Or(first, use.driven/use.allowed)
		case use.travel+use.work >= busy*use.available:
			f.add(vehicles, noSite, fmt.Sprintf("%s busy for %s of the working hours.", subject, percent((use.travel+use.work)/use.available)),
				"Add vehicles (whatif tells how many), or lengthen their hours.")
			first = cmp.Or(first, (use.travel+use.work)/use.available)
		}
	}
	return first
}

// findFarNode names one that takes far more than its part of the travel. A trip's is shared among its drops,
// by their quantities and their ways from the store.
func (f *finder) findFarNode() {
	const leastPart, leastRatio = 0.15, 2.0
	minutes := make([]float64, len(f.p.Sites))
	brought := make([]float64, len(f.p.Sites))
	allMinutes, allBrought := rounding, rounding
	for _, r := range f.pl.Routes {
		times := f.p.TypeOf(r.Vehicle).Times
		store := noSite
		loaded := 0.0
		for _, s := range r.Stops {
			load := s.Load[f.cargo]
			if load > 0 {
				store, loaded = s.Site, load
			}
			if load >= 0 || store == noSite || s.Begin < f.now || !times.Has(store, s.Site) {
				continue
			}
			part := min(-load/loaded, 1) * times.At(store, s.Site)
			allMinutes += part
			if f.p.Sites[s.Site].Kind == problem.Node {
				minutes[s.Site] += part
				brought[s.Site] -= load
				allBrought -= load
			}
		}
	}
	far := slices.Index(minutes, slices.Max(minutes))
	for site := range minutes {
		if minutes[site]/allMinutes-brought[site]/allBrought > minutes[far]/allMinutes-brought[far]/allBrought {
			far = site
		}
	}
	if travel, cargo := minutes[far]/allMinutes, brought[far]/allBrought; travel >= leastPart && travel >= leastRatio*cargo {
		f.add(distance, far, fmt.Sprintf("%s lies far out. It takes %s of the travel for %s of the %s.", f.site(far), percent(travel), percent(cargo), f.cargoName()),
			"Find a source nearer to it.")
	}
}
