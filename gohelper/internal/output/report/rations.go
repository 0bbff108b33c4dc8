package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/routemap"
	"reliefroute/gohelper/internal/output/words"
)

// supply is the part of the report about one daily cargo.
type supply struct {
	*briefing.Supply
	Limits  []planfile.RationLimit
	Worst   []*briefing.Ration
	Past    []supplyDay // folded away, if there are more days than are shown
	DayRows folded[supplyDay]
	Map     *routemap.Map
	Grids   folded[grid]
	Narrow  bool // two grids fit side by side
}

type supplyDay struct {
	briefing.SupplyDay
	Name, Gets, Percent string
	Cargo               *briefing.Cargo
	Done                bool
	Vehicles            int
	DryNodes            string
}

// Supplies returns one for each daily cargo.
func (p *page) Supplies() (all []supply) {
	const worst, shownDays, shownGrids = 5, 14, 20
	for _, s := range p.Briefing.Supplies() {
		short := s.Short()
		part := supply{
			Supply: s, Worst: short[:min(len(short), worst)],
			Map: p.Maps.Shares(s.Rations), Narrow: len(s.Days) <= mostNarrowDays && len(s.Rations) > 1,
		}
		days := p.supplyDays(s)
		past := min(p.clock.Day(p.Briefing.Now)-1, max(len(days)-shownDays, 0))
		part.Past, part.DayRows = days[:past], fold(days[past:], shownDays)
		part.Grids = fold(p.grids(s.Rations, part.Narrow), shownGrids)
		for _, o := range p.Outlooks {
			if o.Cargo == s.Cargo {
				part.Limits = o.Limits
			}
		}
		all = append(all, part)
	}
	return all
}

func (p *page) supplyDays(s *briefing.Supply) (rows []supplyDay) {
	const named = 2
	worked := p.Briefing.Days()
	for i, day := range s.Days {
		row := supplyDay{
			SupplyDay: day, Cargo: s.Cargo, Name: p.shortDayName(day.Number), Done: p.clock.Day(p.Briefing.Now) > day.Number,
			Gets: s.Daily(day.Share()), Percent: briefing.Percent(day.Share()), DryNodes: words.Few(day.DryNames(), named),
		}
		if i < len(worked) {
			row.Vehicles = worked[i].Vehicles
		}
		rows = append(rows, row)
	}
	return rows
}

// The layout of a grid, in pixels.
const (
	gridTop       = 18.0
	gridRowHeight = 14.0
	gridBar       = 11.0
	gridNames     = 150.0
	gridShares    = 42.0
)

const (
	rowsPerGrid    = 25
	mostNarrowDays = 21
)

// grid shows some nodes by days. Height, and no colour, says how much is used, so it prints in grey.
// A row is three paths however many days it has, which keeps 90 days of a city light.
type grid struct {
	Width, Height, Left, Right, Cell float64
	Ticks                            []tick
	Lines                            string  // between the days or, where those are narrow, the weeks
	Now                              float64 // the pixel up to which all is done, or 0
	Rows                             []gridRow
}

// gridRow has paths in which a day is one unit wide, and the whole need ten high.
type gridRow struct {
	*briefing.Ration
	Label, Used, DryCells, Visits string
	Y                             float64
}

func (p *page) grids(rations []*briefing.Ration, narrow bool) (grids []grid) {
	days := len(rations[0].Days)
	width, rows := 1000.0, rowsPerGrid
	if narrow {
		width, rows = 490, min(rows, (len(rations)+1)/2)
	}
	frame := grid{Width: width, Left: gridNames, Right: width - gridShares}
	frame.Cell = (frame.Right - frame.Left) / float64(days)
	if today := p.clock.Day(p.Briefing.Now); today > 1 {
		frame.Now = frame.Left + frame.Cell*float64(min(today-1, days))
	}
	for some := range slices.Chunk(rations, rows) {
		g := frame
		g.Height = gridTop + gridRowHeight*float64(len(some))
		g.ruleDays(days)
		for i, r := range some {
			g.Rows = append(g.Rows, newGridRow(r, gridTop+gridRowHeight*float64(i)+gridBar))
		}
		grids = append(grids, g)
	}
	return grids
}

func (g *grid) ruleDays(days int) {
	const week, narrowestLabel, narrowestCell = 7, 13, 6
	step := 1
	for float64(step)*g.Cell < narrowestLabel {
		step = step/week*week + week
	}
	for day := range days {
		x := g.Left + g.Cell*float64(day)
		if day%step == 0 {
			g.Ticks = append(g.Ticks, tick{x + g.Cell/2, strconv.Itoa(day + 1)})
		}
		if day%step == 0 || g.Cell >= narrowestCell {
			g.Lines += fmt.Sprintf("M%.1f %gV%g", x, gridTop, g.Height)
		}
	}
}

func newGridRow(r *briefing.Ration, y float64) gridRow {
	const letters = 23
	var used, dry, visits strings.Builder
	used.WriteString("M0 0")
	level := 0
	for i, day := range r.Days {
		if tenths := int(10*day.Used/cmp.Or(day.Need, 1) + 1e-6); tenths != level {
			fmt.Fprintf(&used, "H%dV%d", i, -tenths)
			level = tenths
		}
		if r.IsDry(i) {
			fmt.Fprintf(&dry, "M%d 0h1v-10h-1", i)
		}
		if day.Brought > 0 {
			fmt.Fprintf(&visits, "M%d.3 0h.4", i)
		}
	}
	fmt.Fprintf(&used, "H%dV0", len(r.Days))
	return gridRow{r, words.Shorten(r.Node.Label, letters), used.String(), dry.String(), visits.String(), y}
}
