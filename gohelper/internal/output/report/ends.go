package report

import (
	"cmp"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

// closing is a site that closes for good, and how the plan stands against that.
type closing struct {
	*briefing.Site
	Last    *briefing.Stop // nil if nobody calls
	Spare   float64        // minutes from then until it closes
	Tight   bool
	Remains briefing.Goods
}

// Closings lists the sites that close, the soonest first. It leaves out those with which the plan has nothing to do.
func (p *page) Closings() folded[closing] {
	const shown = 20
	var rows []closing
	for _, site := range p.sitesWhere(func(s *briefing.Site) bool { return s.Closes.Set }) {
		row := closing{Site: site, Last: site.LastVisit(), Remains: p.Lacking[site]}
		if row.Last != nil {
			row.Spare, row.Tight = max(site.Closes.Minute-row.Last.Finish, 0), row.Last.IsNearClosing()
		}
		if row.Last != nil || row.Remains != nil {
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b closing) int { return cmp.Compare(a.Closes.Minute, b.Closes.Minute) })
	return fold(rows, shown)
}

// hazardRow is the hazards of one name and time: a flood's extent is often many areas.
type hazardRow struct {
	Name, When, Effect string
	spans              []span
}

// Hazards lists those that come or go.
func (p *page) Hazards() folded[hazardRow] {
	const shown = 12
	var rows []hazardRow
	seen := map[[3]string]bool{}
	for _, h := range briefing.TimedHazards(p.Scenario) {
		row := hazardRow{Name: h.Name, When: p.clock.When(h.Spell), Effect: "closes"}
		if h.SpeedFactor > 0 {
			row.Effect = "slows to " + briefing.Percent(h.SpeedFactor)
		}
		if key := [3]string{row.Name, row.When, row.Effect}; !seen[key] {
			seen[key] = true
			for _, w := range briefing.InForce(h.Spell, p.whole().to) {
				row.spans = append(row.spans, span{w.From, w.To})
			}
			rows = append(rows, row)
		}
	}
	return fold(rows, shown)
}

// limit is a vehicle type whose routes must end, or that may travel only so long.
type limit struct {
	Name, Rule, Plan string
}

// Limits lists those of the types in use.
func (p *page) Limits() (limits []limit) {
	names := words.NamesOf(p.Scenario)
	for i, kind := range p.Problem.Types {
		var end, travel float64
		for _, v := range p.Briefing.Vehicles {
			if v.TypeIndex == i {
				end, travel = max(end, v.End), max(travel, briefing.Way(v.Legs).Minutes())
			}
		}
		name := names.VehicleType(kind.ID)
		if kind.Until.Set && end > 0 {
			limits = append(limits, limit{name, "must end by " + p.clock.Short(kind.Until.Minute), "the last ends at " + p.clock.Short(end)})
		}
		if kind.MaxTravel > 0 && end > 0 {
			limits = append(limits, limit{name, "may travel for " + words.Duration(kind.MaxTravel), "the busiest travels for " + words.Duration(travel)})
		}
	}
	return limits
}

// band is a row above the vehicles of a timeline: when something is closed or slowed.
type band struct {
	Label, Title, Class, Bars string
	Y                         float64
}

// closedSites are those that close at one moment.
type closedSites struct {
	moment float64
	names  []string
}

func (p *page) closedSites() (groups []closedSites) {
	closings := p.Closings()
	for _, c := range slices.Concat(closings.Head, closings.Tail) {
		if len(groups) == 0 || groups[len(groups)-1].moment != c.Closes.Minute {
			groups = append(groups, closedSites{moment: c.Closes.Minute})
		}
		last := &groups[len(groups)-1]
		last.names = append(last.names, c.Label)
	}
	return groups
}

// addBands puts the first closings and hazards that the chart shows above its vehicles, with a line down from each closing.
func (p *page) addBands(c *timeline) {
	const most, bandHeight, named = 12, 15, 5
	add := func(b band) {
		b.Y = c.top + bandHeight/2
		c.Bands, c.top = append(c.Bands, b), c.top+bandHeight
	}
	for _, group := range p.closedSites() {
		if !c.holds(group.moment) || len(c.Bands) >= most {
			continue
		}
		label := group.names[0]
		if len(group.names) > 1 {
			label = fmt.Sprintf("%s and %d more", group.names[0], len(group.names)-1)
		}
		c.Closings += fmt.Sprintf("M%.1f %gV9999", c.x(group.moment), c.top)
		title := fmt.Sprintf("Closed from %s: %s", p.Moment(group.moment), words.Few(group.names, named))
		add(band{Label: shortLabel(label), Title: title, Class: "shut", Bars: c.bar(group.moment, c.to)})
	}
	hazards, limit := p.Hazards(), len(c.Bands)+2*most
	for _, h := range slices.Concat(hazards.Head, hazards.Tail) {
		bars := ""
		for _, s := range h.spans {
			bars += c.bar(s.from, s.to)
		}
		if bars != "" && len(c.Bands) < limit {
			add(band{Label: shortLabel(h.Name), Title: h.Name + " " + h.Effect + ", " + h.When, Class: "in-force", Bars: bars})
		}
	}
}
