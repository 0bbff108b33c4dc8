package history

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/planfile"
)

// Directory finds vehicles, sites and cargo by what people call them.
type Directory struct {
	in              *Input
	vehicles, sites map[string][]int
}

// NewDirectory needs only the input's Today and Names.
func NewDirectory(in *Input) *Directory {
	d := &Directory{in, map[string][]int{}, map[string][]int{}}
	for v := range in.Today.Vehicles {
		for _, key := range d.keysOf(in.Ref(v)) {
			d.vehicles[key] = append(d.vehicles[key], v)
		}
	}
	for i, site := range in.Today.Sites {
		for _, key := range keys(site.ID, in.SiteName(i)) {
			d.sites[key] = append(d.sites[key], i)
		}
	}
	return d
}

// keysOf knows a vehicle by its label, its name and its call sign, and without its depot.
func (d *Directory) keysOf(ref planfile.VehicleRef) []string {
	names := d.in.Names
	return keys(ref.Vehicle, ref.VehicleName, names.VehicleAtDepot(ref.Depot, ref.VehicleType, ref.Number),
		fmt.Sprint(ref.VehicleType, ref.Number), fmt.Sprint(names.VehicleType(ref.VehicleType), ref.Number))
}

func keys(names ...string) []string {
	for i, name := range names {
		names[i] = text.Key(name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Vehicle notes a fault unless the name is of exactly one.
func (d *Directory) Vehicle(name string, place logbook.Place) (int, bool) {
	found := d.vehicles[text.Key(name)]
	if exact := slices.IndexFunc(found, func(v int) bool { return d.in.Today.VehicleLabel(v) == name }); exact >= 0 {
		return found[exact], true
	}
	if len(found) == 1 {
		return found[0], true
	}
	var labels []string
	for v := range d.in.Today.Vehicles {
		if len(found) == 0 || slices.Contains(found, v) {
			labels = append(labels, d.in.Today.VehicleLabel(v))
		}
	}
	what := "is no vehicle of the scenario"
	if len(found) > 1 {
		what = "could be several vehicles"
	}
	place.Faultf("%s %s; use one of %s", text.Quote(name), what, text.List(labels))
	return none, false
}

// Vehicles returns those with some names, each once.
func (d *Directory) Vehicles(names []string, place logbook.Place) (vehicles []int) {
	for _, name := range names {
		if v, found := d.Vehicle(name, place); found && !slices.Contains(vehicles, v) {
			vehicles = append(vehicles, v)
		}
	}
	return vehicles
}

// sitesNamed is sitesCalled, where "depot" is a vehicle's own.
func (d *Directory) sitesNamed(name string, vehicle int, place logbook.Place) []int {
	if len(d.sites[text.Key(name)]) == 0 && slices.Contains([]string{"depot", "home"}, text.Key(name)) {
		return []int{d.in.Today.Vehicles[vehicle].Depot}
	}
	return d.sitesCalled(name, place)
}

// sitesCalled returns several where sites share a name.
func (d *Directory) sitesCalled(name string, place logbook.Place) []int {
	found := d.sites[text.Key(name)]
	if exact := slices.IndexFunc(found, func(site int) bool { return d.in.Today.Sites[site].ID == name }); exact >= 0 {
		return found[exact : exact+1]
	}
	if len(found) == 0 {
		var names []string
		for site := range d.in.Today.Sites {
			names = append(names, d.in.SiteName(site))
		}
		place.Faultf("%s is no site of the scenario; %s", text.Quote(name), text.Suggest(name, names))
	}
	return found
}

func (d *Directory) isCargo(name, id string) bool {
	return slices.Contains(keys(id, d.in.Names.CargoName(id)), text.Key(name))
}

func (d *Directory) cargoNamed(name string, place logbook.Place) (int, bool) {
	var ids []string
	for c, cargo := range d.in.Today.Cargo {
		if d.isCargo(name, cargo.ID) {
			return c, true
		}
		ids = append(ids, cargo.ID)
	}
	place.Faultf("%s is no cargo of the scenario; %s", text.Quote(name), text.Suggest(name, ids))
	return none, false
}
