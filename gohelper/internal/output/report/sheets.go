package report

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/output/timetable"
	"reliefroute/gohelper/internal/problem"
)

// vehicleSheet is a driver's page.
type vehicleSheet struct {
	*timetable.Vehicle
	Calls                  []call
	Home                   *timetable.Leg // nil if the route ends at its last stop
	Metres, Travel, Waited float64
}

// call is a stop and the way there.
type call struct {
	*timetable.Stop
	Leg *timetable.Leg
}

// VehicleSheets returns a page for each vehicle in use.
func (p *page) VehicleSheets() []vehicleSheet {
	var sheets []vehicleSheet
	for _, v := range p.Timetable.Vehicles {
		sheet := vehicleSheet{Vehicle: v}
		for i, leg := range v.Legs {
			sheet.Metres += leg.Metres
			sheet.Travel += leg.Arrive - leg.Depart
			if i == len(v.Stops) {
				sheet.Home = leg
				break
			}
			sheet.Calls = append(sheet.Calls, call{v.Stops[i], leg})
			sheet.Waited += v.Stops[i].Wait
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}

// partner is the stop at the other end of some handovers.
type partner struct {
	*timetable.Stop
	Goods timetable.Goods // empty for an only partner: then it is all that is moved
}

// suppliers are the stops whose cargo a stop collects, and receivers those that collect from it.
func suppliers(stop *timetable.Stop) []*partner {
	return partners(stop.Collects, func(h *timetable.Handover) *timetable.Stop { return h.From })
}

func receivers(stop *timetable.Stop) []*partner {
	return partners(stop.Deposits, func(h *timetable.Handover) *timetable.Stop { return h.To })
}

func partners(handovers []*timetable.Handover, otherEnd func(*timetable.Handover) *timetable.Stop) []*partner {
	var list []*partner
	for _, h := range handovers {
		i := slices.IndexFunc(list, func(p *partner) bool { return p.Stop == otherEnd(h) })
		if i < 0 {
			i, list = len(list), append(list, &partner{Stop: otherEnd(h)})
		}
		list[i].Goods = append(list[i].Goods, h.Lot)
	}
	if len(list) == 1 {
		list[0].Goods = nil
	}
	slices.SortStableFunc(list, func(a, b *partner) int { return cmp.Compare(a.Arrive, b.Arrive) })
	return list
}

// siteSheet is the page of a port, warehouse or relief centre.
type siteSheet struct {
	*timetable.Site
	Totals []siteTotal
}

// siteTotal is what a warehouse gives out or a relief centre takes in, of all that it could.
type siteTotal struct {
	timetable.Lot
	Limit float64
}

// SiteSheets returns a page for each port, warehouse and relief centre that a vehicle calls at.
func (p *page) SiteSheets() []siteSheet {
	var sheets []siteSheet
	for _, site := range p.Timetable.Sites {
		if site.Kind != problem.Node && len(site.Stops) > 0 {
			sheets = append(sheets, siteSheet{site, p.totals(site)})
		}
	}
	slices.SortStableFunc(sheets, func(a, b siteSheet) int { return cmp.Compare(a.Kind, b.Kind) })
	return sheets
}

func (p *page) totals(site *timetable.Site) []siteTotal {
	var totals []siteTotal
	for _, cargo := range p.Timetable.Cargo {
		if site.Kind == cargo.StoreKind() && site.Quantity[cargo.Index] > 0 {
			total := siteTotal{timetable.Lot{Cargo: cargo}, site.Quantity[cargo.Index]}
			for _, stop := range site.Stops {
				total.Quantity += stop.Loaded.Of(cargo) + stop.Unloaded.Of(cargo)
			}
			totals = append(totals, total)
		}
	}
	return totals
}

// IdleSites returns the ports, warehouses and relief centres that no vehicle calls at.
func (p *page) IdleSites() []*timetable.Site {
	return p.sitesWhere(func(s *timetable.Site) bool {
		return s.Kind != problem.Node && s.Kind != problem.Depot && len(s.Stops) == 0
	})
}

// Nodes returns the nodes that need anything.
func (p *page) Nodes() []*timetable.Site {
	return p.sitesWhere(func(s *timetable.Site) bool {
		return s.Kind == problem.Node && slices.ContainsFunc(s.Quantity, func(q float64) bool { return q > 0 })
	})
}

func (p *page) sitesWhere(wanted func(*timetable.Site) bool) []*timetable.Site {
	return slices.DeleteFunc(slices.Clone(p.Timetable.Sites), func(s *timetable.Site) bool { return !wanted(s) })
}
