package handout

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/sheets"
	"reliefroute/gohelper/internal/output/words"
)

func (set *Set) workbook() ([]byte, error) {
	visits := set.visits()
	tables := []sheets.Table{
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
	content, err := sheets.Write(tables, set.imprint())
	if errors.Is(err, sheets.ErrTooLong) {
		return nil, fmt.Errorf("%w; hand the plan out one --day at a time", err)
	}
	return content, err
}

// translate keeps the English in brackets, by which replan knows a worksheet and its columns when it is given back filled in.
func (set *Set) translate(t *sheets.Table) {
	const longestName = 31 // Excel's limit
	both := func(own, english string) string {
		if own == english {
			return english
		}
		return own + " (" + english + ")"
	}
	own := refusedInNames.Replace(set.Language.Say(t.Name).String())
	t.Name = both(words.Shorten(own, longestName-len(t.Name+" ()")), t.Name)
	for i, c := range t.Columns {
		english := strings.TrimSuffix(c.Heading, inMinutes)
		t.Columns[i].Heading = both(set.Language.Say(english).String(), english) + c.Heading[len(english):]
	}
}

const inMinutes = " (min)"

var refusedInNames = strings.NewReplacer(":", " ", `\`, " ", "/", " ", "?", " ", "*", " ", "[", " ", "]", " ", "'", "’")

// schedule has a row for each call, and for leaving the depot.
func (set *Set) schedule() sheets.Table {
	t := sheets.Table{Name: "Schedule", Columns: []sheets.Column{
		col("Vehicle", 26), col("Day", 6), col("Stop", 7), col("Site", 24), set.timeColumn("Arrive"), set.timeColumn("Leave"),
		col("Unload", 26), col("Load", 26), col("Then aboard", 26), col("Wait"+inMinutes, 8), col("Km", 7), col("By way of", 20),
		col("Refuel", 7), col("Remarks", 34), col("Done", 7),
		col("Confirmed", 11), col("Arrived at", 11), col("Left at", 11), col("Waybill", 11), col("Vehicle id", 16), col("Site id", 10), col("Plan", 9),
	}}
	t.Unprinted = 3
	for _, s := range set.listed {
		if start := s.Before; start != nil && start.Number == 0 && set.Briefing.Clock.Day(start.Depart) == s.Day {
			t.Rows = append(t.Rows, set.scheduleRow(s, briefing.Call{Stop: start}))
		}
		for _, call := range s.Calls {
			t.Rows = append(t.Rows, set.scheduleRow(s, call))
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
		remarks = set.remarks(call)
	}
	return []any{
		s.Label, s.Day, call.Number, call.Place(l).Label, arrive, set.time(call.Depart),
		call.Unloaded.In(l), call.Loaded.In(l), call.Aboard.In(l), wait, km, via,
		set.yes(call.Refuel), remarks, set.yes(call.Done),
		set.yes(call.Confirmed), nil, nil, call.Waybill, s.ID, call.Site.ID, set.Mark,
	}
}

func (set *Set) remarks(call briefing.Call) string {
	l, s := set.Language, call.Stop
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
	for _, rest := range call.Way.Rests() {
		texts = append(texts, l.Say("Rest on the road from {time} until {end}.", set.Moment(rest.From), set.Moment(rest.Until)).String())
	}
	if len(remark) > 0 {
		texts = append(texts, remark.String())
	}
	for _, note := range s.Notes(l, set.Moment).All() {
		texts = append(texts, note.String())
	}
	for _, limit := range s.RideLimits(l, set.Moment) {
		texts = append(texts, limit.String())
	}
	for _, notice := range append(call.Way.Closings(l, set.Moment), s.TimeLimits(l, set.Moment)...) {
		texts = append(texts, notice.String())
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
func (set *Set) list(name, partner string, visits [][]*briefing.Stop, side func(*briefing.Stop) []transfer) sheets.Table {
	t := sheets.Table{Name: name, Columns: []sheets.Column{
		col("Site", 24), col("Site id", 10), col("Day", 6), set.timeColumn("Arrive"), set.timeColumn("Leave"), col("Vehicle", 26),
		col("Cargo", 16), col("Quantity", 11), col("Unit", 9), col(partner, 26), col("Counted", 11), col("Signature", 22), col("Done", 7),
		col("Confirmed", 11), col("Arrived at", 11), col("Left at", 11), col("Waybill", 11),
		col("Stop", 7), col("Vehicle id", 16), col("Cargo id", 10), col("Plan", 9),
	}}
	t.Unprinted = 3
	for _, stops := range visits {
		first := len(t.Rows)
		for _, s := range stops {
			for _, lot := range side(s) {
				t.Rows = append(t.Rows, []any{
					s.Site.Label, s.Site.ID, s.Day(), set.time(s.Begin), set.time(s.Finish), s.Vehicle.Label,
					lot.Cargo.Name, rounded(lot.Quantity, 3), lot.Cargo.Unit, set.partners(lot.partners), nil, nil, set.yes(s.Done),
					set.yes(s.Confirmed), nil, nil, strings.Join(lot.waybills, " "), s.Number, s.Vehicle.ID, lot.Cargo.ID, set.Mark,
				})
			}
		}
		if first > 0 && len(t.Rows) > first {
			t.Pages = append(t.Pages, first)
		}
	}
	return t
}

// handing keeps the partners that have to do with a cargo.
func handing(all []*briefing.Partner, cargo *briefing.Cargo) []*briefing.Partner {
	return slices.DeleteFunc(slices.Clone(all), func(p *briefing.Partner) bool { return p.Goods != nil && p.Goods.Of(cargo) == 0 })
}

// totals has a row for each site and cargo.
func (set *Set) totals(visits [][]*briefing.Stop) sheets.Table {
	t := sheets.Table{Name: "Sites", Columns: []sheets.Column{
		col("Site", 24), col("Site id", 10), col("Kind", 13), col("Cargo", 16), col("Loading", 11), col("Receiving", 12), col("Unit", 9),
		col("Latitude", 11), col("Longitude", 12), col("Notes", 50),
	}}
	for _, stops := range visits {
		site := stops[0].Site
		var lat, lon any
		if set.hasPosition(site) {
			lat, lon = rounded(site.Point.Lat(), 6), rounded(site.Point.Lon(), 6)
		}
		loaded, unloaded := briefing.Moved(stops)
		for _, lot := range loaded.Plus(unloaded) {
			t.Rows = append(t.Rows, []any{
				site.Label, site.ID, site.KindIn(set.Language).String(), lot.Cargo.Name,
				rounded(loaded.Of(lot.Cargo), 3), rounded(unloaded.Of(lot.Cargo), 3), lot.Cargo.Unit, lat, lon, site.Notes,
			})
		}
	}
	return t
}

func (set *Set) notServed() sheets.Table {
	t := sheets.Table{Name: "Not served", Columns: []sheets.Column{
		col("Site", 24), col("Site id", 10), col("Cargo", 16), col("Quantity", 11), col("Unit", 9), col("Cause", 50), col("Remedy", 50),
	}}
	names := words.NamesOf(set.Scenario)
	for _, u := range set.Document.Unserved {
		cargo := names.Cargo(u.Cargo)
		t.Rows = append(t.Rows, []any{names.Site(u.Site), u.Site, cargo.Name, rounded(u.Quantity, 3), cargo.Unit, u.Message, u.Remedy})
	}
	return t
}

// reports is an empty status table, for what does not fit into the other worksheets, such as a breakdown.
func reports() sheets.Table {
	return sheets.Table{Name: "Reports", Columns: []sheets.Column{
		col("Vehicle", 26), col("Report", 16), col("Stop", 12), col("Time", 17), col("Minutes", 10), col("Cargo", 16), col("Quantity", 11),
		col("Load", 11), col("Longitude", 12), col("Latitude", 11),
	}}
}

func (set *Set) timeColumn(heading string) sheets.Column {
	if !set.Briefing.Clock.Set() {
		return col(heading+inMinutes, 13)
	}
	return col(heading, 17)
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

func col(heading string, width float64) sheets.Column {
	return sheets.Column{Heading: heading, Width: width}
}
