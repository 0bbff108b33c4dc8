package handout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

func (set *Set) workbook() ([]byte, error) {
	visits := set.visits()
	tables := []table{
		set.schedule(),
		set.list("Loading", "From", visits, func(s *briefing.Stop) (briefing.Goods, []*briefing.Partner) { return s.Loaded, s.Suppliers() }),
		set.list("Receiving", "For", visits, func(s *briefing.Stop) (briefing.Goods, []*briefing.Partner) { return s.Unloaded, s.Receivers() }),
		set.totals(visits),
	}
	if len(set.Unserved) > 0 {
		tables = append(tables, set.notServed())
	}
	return writeWorkbook(tables, "plan "+set.Mark)
}

// schedule has a row for each call, and for leaving the depot.
func (set *Set) schedule() table {
	t := table{name: "Schedule", columns: []column{
		{"Vehicle", 26}, {"Day", 6}, {"Stop", 7}, {"Site", 24}, set.timeColumn("Arrive"), set.timeColumn("Leave"),
		{"Unload", 26}, {"Load", 26}, {"Then aboard", 26}, {"Wait (min)", 8}, {"Km", 7}, {"By way of", 20},
		{"Refuel", 7}, {"Remarks", 34}, {"Done", 6},
	}}
	for _, s := range set.listed {
		if start := s.Before; start != nil && start.Number == 0 && set.Briefing.Clock.Day(start.Depart) == s.Day {
			t.rows = append(t.rows, []any{s.Label, s.Day, 0, start.Site.Label, nil, set.time(start.Depart)})
		}
		for _, call := range s.Calls {
			row := []any{
				s.Label, s.Day, call.Number, call.Site.Label, set.time(call.Arrive), set.time(call.Depart),
				call.Unloaded.String(), call.Loaded.String(), call.Aboard.String(),
				rounded(call.Wait(), 1), rounded(call.Way.Metres()/1000, 1), words.List(call.Way.Via()),
				yes(call.Refuel), set.remarks(call.Stop), yes(call.Done),
			}
			t.rows = append(t.rows, row)
		}
	}
	return t
}

func (set *Set) remarks(s *briefing.Stop) string {
	var texts []string
	switch {
	case s.Mark == plan.Fetched:
		texts = append(texts, s.LoadVerb()+" "+s.Loaded.String())
	case s.Mark.Aside():
		texts = append(texts, s.UnloadVerb()+" "+s.Unloaded.String())
	case s.Mark != "":
		texts = append(texts, s.Remark())
	}
	for _, note := range s.Notes(set.moment).All() {
		texts = append(texts, note.String())
	}
	return strings.Join(texts, "; ")
}

func yes(so bool) string {
	if so {
		return "yes"
	}
	return ""
}

// visits returns, site by site in order of name, the stops at which cargo moves, in order of time.
func (set *Set) visits() [][]*briefing.Stop {
	bySite := make([][]*briefing.Stop, len(set.Briefing.Sites))
	for _, s := range set.listed {
		for _, call := range s.Calls {
			if call.Moves() && !call.Mark.Aside() {
				bySite[call.Site.Index] = append(bySite[call.Site.Index], call.Stop)
			}
		}
	}
	bySite = slices.DeleteFunc(bySite, func(stops []*briefing.Stop) bool { return stops == nil })
	for _, stops := range bySite {
		slices.SortStableFunc(stops, func(a, b *briefing.Stop) int { return cmp.Compare(a.Begin, b.Begin) })
	}
	slices.SortStableFunc(bySite, func(a, b []*briefing.Stop) int { return strings.Compare(a[0].Site.Label, b[0].Site.Label) })
	return bySite
}

// list has a row for each stop and cargo, and begins a printed page for each site.
func (set *Set) list(name, partner string, visits [][]*briefing.Stop, side func(*briefing.Stop) (briefing.Goods, []*briefing.Partner)) table {
	t := table{name: name, columns: []column{
		{"Site", 24}, {"Site id", 10}, {"Day", 6}, set.timeColumn("Arrive"), set.timeColumn("Leave"), {"Vehicle", 26},
		{"Cargo", 16}, {"Quantity", 11}, {"Unit", 9}, {partner, 26}, {"Counted", 11}, {"Signature", 22}, {"Done", 6},
	}}
	for _, stops := range visits {
		first := len(t.rows)
		for _, s := range stops {
			goods, others := side(s)
			for _, lot := range goods {
				t.rows = append(t.rows, []any{
					s.Site.Label, s.Site.ID, s.Day(), set.time(s.Begin), set.time(s.Finish), s.Vehicle.Label,
					lot.Cargo.Name, rounded(lot.Quantity, 3), lot.Cargo.Unit, partners(handing(others, lot.Cargo)), nil, nil, yes(s.Done),
				})
			}
		}
		if first > 0 && len(t.rows) > first {
			t.pages = append(t.pages, first)
		}
	}
	return t
}

// handing keeps the partners that have to do with a cargo.
func handing(all []*briefing.Partner, cargo *briefing.Cargo) []*briefing.Partner {
	return slices.DeleteFunc(slices.Clone(all), func(p *briefing.Partner) bool { return p.Goods != nil && p.Goods.Of(cargo) == 0 })
}

// totals has a row for each site and cargo.
func (set *Set) totals(visits [][]*briefing.Stop) table {
	t := table{name: "Sites", columns: []column{
		{"Site", 24}, {"Site id", 10}, {"Kind", 13}, {"Cargo", 16}, {"Loading", 11}, {"Receiving", 12}, {"Unit", 9},
		{"Latitude", 11}, {"Longitude", 12}, {"Notes", 50},
	}}
	for _, stops := range visits {
		site := stops[0].Site
		var lat, lon any
		if !set.Scenario.Schematic {
			lat, lon = rounded(site.Point.Lat(), 6), rounded(site.Point.Lon(), 6)
		}
		loaded, unloaded := briefing.Moved(stops)
		for _, lot := range loaded.Plus(unloaded) {
			t.rows = append(t.rows, []any{
				site.Label, site.ID, site.Kind.String(), lot.Cargo.Name,
				rounded(loaded.Of(lot.Cargo), 3), rounded(unloaded.Of(lot.Cargo), 3), lot.Cargo.Unit, lat, lon, site.Notes,
			})
		}
	}
	return t
}

func (set *Set) notServed() table {
	t := table{name: "Not served", columns: []column{
		{"Site", 24}, {"Site id", 10}, {"Cargo", 16}, {"Quantity", 11}, {"Unit", 9}, {"Cause", 50}, {"Remedy", 50},
	}}
	names := words.NamesOf(set.Scenario)
	for _, u := range set.Unserved {
		cargo := names.Cargo(u.Cargo)
		t.rows = append(t.rows, []any{names.Site(u.Site), u.Site, cargo.Name, rounded(u.Quantity, 3), cargo.Unit, u.Message, u.Remedy})
	}
	return t
}

func (set *Set) timeColumn(heading string) column {
	if !set.Briefing.Clock.Set() {
		return column{heading + " (min)", 13}
	}
	return column{heading, 17}
}

// time is a date and time, as on the sheets, or else minutes.
func (set *Set) time(minutes float64) any {
	if clock := set.Briefing.Clock; clock.Set() {
		return clock.Rounded(minutes)
	}
	return rounded(minutes, 1)
}

// rounded leaves the cell of an unknown number empty.
func rounded(x float64, decimals int) any {
	if math.IsNaN(x) {
		return nil
	}
	return math.Round(x*math.Pow10(decimals)) / math.Pow10(decimals)
}
