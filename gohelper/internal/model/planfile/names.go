package planfile

import (
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/output/words"
)

// AddNames puts names and units beside the ids, for programs that show the plan to people.
// Nothing that reads a plan relies on them.
func (d *Document) AddNames(s *scenario.Scenario) {
	names := words.NamesOf(s)
	for i, r := range d.Routes {
		d.Routes[i].VehicleName = names.Vehicle(r.Depot, r.VehicleType, r.Number)
	}
	for i := range d.Unserved {
		d.Unserved[i].AddNames(names)
	}
	for i, l := range d.Late {
		d.Late[i].Name, d.Late[i].Unit = names.Site(l.Site), names.Cargo(l.Cargo).Unit
	}
	d.Units = map[string]string{}
	for _, c := range s.Cargo {
		if unit := names.Cargo(c.ID).Unit; unit != "" {
			d.Units[c.ID] = unit
		}
	}
}

// AddNames gives the site's name and the cargo's unit.
func (u *Unserved) AddNames(names words.Names) {
	u.Name, u.Unit = names.Site(u.Site), names.Cargo(u.Cargo).Unit
}
