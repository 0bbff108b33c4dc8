package report

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/routemap"
)

// mostPrinted is how many vehicles or sites a printed report lists. The workbook has them all.
const mostPrinted = 200

// Printable reports whether a list of some length is printed.
func (p *page) Printable(rows int) bool { return rows <= mostPrinted }

// route is all that one vehicle does.
type route struct {
	*briefing.Vehicle
	Way     briefing.Way
	Worked  int // stops
	Waited  float64
	Refuels int
	Loaded  briefing.Goods
}

// Routes returns the route of each vehicle in use.
func (p *page) Routes() []route {
	var routes []route
	for _, v := range p.Briefing.Vehicles {
		r := route{Vehicle: v, Way: v.Legs}
		r.Loaded, _ = briefing.Moved(v.Stops)
		for _, stop := range v.Stops {
			r.Waited += stop.Pauses.Minutes(briefing.Closed, briefing.NoCargo, briefing.Queued, briefing.Barred, briefing.Standby)
			if stop.Moves() {
				r.Worked++
			}
			if stop.Refuel {
				r.Refuels++
			}
		}
		routes = append(routes, r)
	}
	return routes
}

// callsOfDay is a vehicle's calls of one day.
type callsOfDay struct {
	Day   int // 0 in an operation of one day
	Calls []briefing.Call
}

func (p *page) listedCalls(r route) []briefing.Call {
	return slices.DeleteFunc(r.Calls(), func(c briefing.Call) bool { return !p.Lists(c.Stop) })
}

// ByDay cuts a route's calls where a day ends.
func (p *page) ByDay(r route) []callsOfDay {
	var days []callsOfDay
	for _, call := range p.listedCalls(r) {
		day := 0
		if p.Lasts {
			day = p.clock.Day(call.Arrive)
		}
		if len(days) == 0 || days[len(days)-1].Day != day {
			days = append(days, callsOfDay{Day: day})
		}
		days[len(days)-1].Calls = append(days[len(days)-1].Calls, call)
	}
	return days
}

// RouteMap shares a fixed number of background vertices among all vehicles, however large the networks are.
// It is nil in a fleet so large that its maps would keep a browser from opening the report.
func (p *page) RouteMap(r route) *routemap.Map {
	const mostMaps = 500
	calls := p.listedCalls(r)
	if len(p.Briefing.Vehicles) > mostMaps || len(calls) == 0 {
		return nil
	}
	return p.Maps.Route(calls, routemap.Size{Width: 1000, Height: 400, Vertices: 600_000 / len(p.Briefing.Vehicles)})
}

// visited is a site and the work done there.
type visited struct {
	*briefing.Site
	Visits               []*briefing.Stop // without the vehicles that only pass through
	First, Last          float64
	Queued, LongestQueue float64 // minutes that vehicles wait for a berth
	Loaded, Unloaded     briefing.Goods
}

func visitsTo(site *briefing.Site) visited {
	v := visited{Site: site}
	for _, stop := range site.Stops {
		v.Queued += stop.BerthWait
		v.LongestQueue = max(v.LongestQueue, stop.BerthWait)
		if stop.Moves() {
			v.Visits = append(v.Visits, stop)
			v.First, v.Last = v.Visits[0].Begin, max(v.Last, stop.Finish)
		}
	}
	v.Loaded, v.Unloaded = briefing.Moved(v.Visits)
	return v
}

// siteTotal is what a warehouse gives out or a relief centre takes in, of all that it could.
type siteTotal struct {
	briefing.Lot
	Limit float64
}

// Totals returns what a warehouse gives out or a relief centre takes in.
func (p *page) Totals(v visited) []siteTotal {
	var totals []siteTotal
	for _, cargo := range p.Briefing.Cargo {
		if v.Kind == cargo.StoreKind() && v.Quantity[cargo.Index] > 0 {
			moved := briefing.Lot{Cargo: cargo, Quantity: math.Abs(v.Loaded.Of(cargo) - v.Unloaded.Of(cargo))} // goods may come back
			totals = append(totals, siteTotal{moved, v.Quantity[cargo.Index]})
		}
	}
	return totals
}

// Hubs returns the warehouses, ports and relief centres.
func (p *page) Hubs() []visited {
	var hubs []visited
	for _, site := range p.Briefing.Sites {
		if site.Kind != problem.Node && site.Kind != problem.Depot {
			hubs = append(hubs, visitsTo(site))
		}
	}
	slices.SortStableFunc(hubs, func(a, b visited) int { return cmp.Compare(a.Kind, b.Kind) })
	return hubs
}

// NodeVisits returns the work at each node that needs anything.
func (p *page) NodeVisits() []visited {
	var nodes []visited
	for _, site := range p.Nodes() {
		nodes = append(nodes, visitsTo(site))
	}
	return nodes
}

// Nodes returns the nodes that need anything.
func (p *page) Nodes() []*briefing.Site {
	return p.sitesWhere(func(s *briefing.Site) bool {
		return s.Kind == problem.Node && (s.Daily != nil || slices.ContainsFunc(s.Quantity, func(q float64) bool { return q > 0 }))
	})
}

func (p *page) sitesWhere(wanted func(*briefing.Site) bool) []*briefing.Site {
	return slices.DeleteFunc(slices.Clone(p.Briefing.Sites), func(s *briefing.Site) bool { return !wanted(s) })
}
