package handout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

func (set *Set) workbook() ([]byte, error) {
	visits := set.visits()
	tables := []table{
		set.schedule(),
		set.list("Loading", "From", visits, loading),
		set.list("Receiving", "For", visits, receiving),
		set.totals(visits),
	}
	if len(set.Document.Unserved) > 0 {
		tables = append(tables, set.notServed())
	}
	tables = append(tables, reports())
	for i := range tables {
		set.translate(&tables[i])
	}
	return writeWorkbook(tables, set.imprint())
}

// translate keeps the English in brackets, by which replan knows a worksheet and its columns when it is given back filled in.
func (set *Set) translate(t *table) {
	const longestName = 31 // Excel's limit
	both := func(own, english string) string {
		if own == english {
			return english
		}
		return own + " (" + english + ")"
	}
	own := refusedInNames.Replace(set.Language.Say(t.name).String())
	t.name = both(words.Shorten(own, longestName-len(t.name+" ()")), t.name)
	for i, c := range t.columns {
		english := strings.TrimSuffix(c.heading, inMinutes)
		t.columns[i].heading = both(set.Language.Say(english).String(), english) + c.heading[len(english):]
	}
}

const inMinutes = " (min)"

var refusedInNames = strings.NewReplacer(":", " ", `\`, " ", "/", " ", "?", " ", "*", " ", "[", " ", "]", " ", "'", "’")

// schedule has a row for each call, and for leaving the depot.
func (set *Set) schedule() table {
	t := table{name: "Schedule", columns: []column{
		{"Vehicle", 26}, {"Day", 6}, {"Stop", 7}, {"Site", 24}, set.timeColumn("Arrive"), set.timeColumn("Leave"),
		{"Unload", 26}, {"Load", 26}, {"Then aboard", 26}, {"Wait" + inMinutes, 8}, {"Km", 7}, {"By way of", 20},
		{"Refuel", 7}, {"Remarks", 34}, {"Done", 7},
		{"Confirmed", 11}, {"Arrived at", 11}, {"Left at", 11}, {"Waybill", 11}, {"Vehicle id", 16}, {"Site id", 10}, {"Plan", 9},
	}}
	t.unprinted = 3
	for _, s := range set.listed {
		if start := s.Before; start != nil && start.Number == 0 && set.Briefing.Clock.Day(start.Depart) == s.Day {
			t.rows = append(t.rows, set.scheduleRow(s, briefing.Call{Stop: start}))
		}
		for _, call := range s.Calls {
			t.rows = append(t.rows, set.scheduleRow(s, call))
		}
	}
	return t
}

func (set *Set) scheduleRow(s *sheet, call briefing.Call) []any {
	l := set.Language
	var arrive, wait, km any
	var via, remarks string
	if call.Number > 0 {
		arrive = set.time(call.Arrive)
		wait = rounded(call.Wait(), 1)
		km = rounded(call.Way.Metres()/1000, 1)
		via = l.List(call.Way.Via())
		remarks = set.remarks(call.Stop)
	}
	return []any{
		s.Label, s.Day, call.Number, call.Place(l).Label, arrive, set.time(call.Depart),
		call.Unloaded.In(l), call.Loaded.In(l), call.Aboard.In(l), wait, km, via,
		set.yes(call.Refuel), remarks, set.yes(call.Done),
		set.yes(call.Confirmed), nil, nil, call.Waybill, s.ID, call.Site.ID, set.Mark,
	}
}

func (set *Set) remarks(s *briefing.Stop) string {
	l := set.Language
	var remark language.Text
	switch {
	case s.Mark == plan.Fetched:
		remark = s.LoadTask(l)
	case s.Mark.Aside():
		remark = s.UnloadTask(l)
	default:
		remark = s.Exception(l)
	}
	var texts []string
	if len(remark) > 0 {
		texts = append(texts, remark.String())
	}
	for _, note := range s.Notes(l, set.Moment).All() {
		texts = append(texts, note.String())
	}
	for _, limit := range s.RideLimits(l, set.Moment) {
		texts = append(texts, limit.String())
	}
	return strings.Join(texts, "; ")
}

func (set *Set) yes(so bool) string {
	if so {
		return set.Language.Say("yes").String()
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

// transfer is one cargo that is loaded or unloaded at a stop.
type transfer struct {
	briefing.Lot
	partners []*briefing.Partner
	waybills []string
}

func loading(s *briefing.Stop) (transfers []transfer) {
	for _, lot := range s.Loaded {
		transfers = append(transfers, transfer{lot, handing(s.Suppliers(), lot.Cargo), []string{s.Waybill}})
	}
	return transfers
}

func receiving(s *briefing.Stop) (transfers []transfer) {
	for _, lot := range s.Unloaded {
		transfers = append(transfers, transfer{lot, handing(s.Receivers(), lot.Cargo), s.WaybillsOf(briefing.Goods{lot})})
	}
	return transfers
}

// list has a row for each stop and cargo, and begins a printed page for each site.
func (set *Set) list(name, partner string, visits [][]*briefing.Stop, side func(*briefing.Stop) []transfer) table {
	t := table{name: name, columns: []column{
		{"Site", 24}, {"Site id", 10}, {"Day", 6}, set.timeColumn("Arrive"), set.timeColumn("Leave"), {"Vehicle", 26},
		{"Cargo", 16}, {"Quantity", 11}, {"Unit", 9}, {partner, 26}, {"Counted", 11}, {"Signature", 22}, {"Done", 7},
		{"Confirmed", 11}, {"Arrived at", 11}, {"Left at", 11}, {"Waybill", 11}, {"Stop", 7}, {"Vehicle id", 16}, {"Cargo id", 10}, {"Plan", 9},
	}}
	t.unprinted = 3
	for _, stops := range visits {
		first := len(t.rows)
		for _, s := range stops {
			for _, lot := range side(s) {
				t.rows = append(t.rows, []any{
					s.Site.Label, s.Site.ID, s.Day(), set.time(s.Begin), set.time(s.Finish), s.Vehicle.Label,
					lot.Cargo.Name, rounded(lot.Quantity, 3), lot.Cargo.Unit, set.partners(lot.partners), nil, nil, set.yes(s.Done),
					set.yes(s.Confirmed), nil, nil, strings.Join(lot.waybills, " "), s.Number, s.Vehicle.ID, lot.Cargo.ID, set.Mark,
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
		if set.hasPosition(site) {
			lat, lon = rounded(site.Point.Lat(), 6), rounded(site.Point.Lon(), 6)
		}
		loaded, unloaded := briefing.Moved(stops)
		for _, lot := range loaded.Plus(unloaded) {
			t.rows = append(t.rows, []any{
				site.Label, site.ID, site.KindIn(set.Language).String(), lot.Cargo.Name,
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
	for _, u := range set.Document.Unserved {
		cargo := names.Cargo(u.Cargo)
		t.rows = append(t.rows, []any{names.Site(u.Site), u.Site, cargo.Name, rounded(u.Quantity, 3), cargo.Unit, u.Message, u.Remedy})
	}
	return t
}

// reports is an empty status table, for what does not fit into the other worksheets, such as a breakdown.
func reports() table {
	return table{name: "Reports", columns: []column{
		{"Vehicle", 26}, {"Report", 16}, {"Stop", 12}, {"Time", 17}, {"Minutes", 10}, {"Cargo", 16}, {"Quantity", 11},
		{"Load", 11}, {"Longitude", 12}, {"Latitude", 11},
	}}
}

func (set *Set) timeColumn(heading string) column {
	if !set.Briefing.Clock.Set() {
		return column{heading + inMinutes, 13}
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
