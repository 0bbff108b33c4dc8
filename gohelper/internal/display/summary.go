package display

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/pipeline"
)

// What fits on a screen. The files have the rest.
const (
	mostRoutes     = 12
	mostUnserved   = 20
	mostCauses     = 8
	mostRouteWidth = 44
	mostDays       = 14
	mostLate       = 5
	mostStays      = 5
)

// Solved shows the summary of a plan.
func (d *Display) Solved(s *pipeline.Solution) {
	doc, names := s.Document, words.NamesOf(s.Scenario)
	b := briefing.New(s.Scenario, s.Problem, s.Plan)
	d.print(d.answer, paragraphs(
		outlookSection(b.Outlooks(s.Problem, doc)), leftBehindSection(doc), newsSection(doc, b), drySection(b),
		headline(s, b), daySection(b), routeTable(doc, names), costSection(doc),
		lateSection(doc.Late, names, b.Clock), rideSection(doc.LongRides, names), staySection(b), unservedSection(doc, b, names),
		wideGap(doc), linesLeftOut(s), resultFiles(s),
	)...)
	d.emit(doneEvent{
		Event: "done", Plan: filepath.Join(s.Out, planfile.Name), Makespan: doc.Makespan, Lateness: doc.Lateness, Status: doc.Status,
		Unserved: len(doc.Unserved), LeastShare: doc.LeastShare, MostServed: doc.MostServed, Cost: doc.Cost, Currency: doc.Currency,
	})
}

func headline(s *pipeline.Solution, b *briefing.Briefing) []string {
	doc := s.Document
	how := fmt.Sprintf("Solver:   %s, objective %s, %.1f s", doc.Solver, doc.Objective, s.Solving.Seconds())
	if doc.Interrupted {
		how += "; the best plan until the interrupt"
	}
	lines := []string{doc.Scenario, "Makespan: " + makespan(doc, b)}
	if len(b.Rations) > 0 {
		lines[1] = "Work:     " + work(b, len(s.Problem.Vehicles))
	}
	switch {
	case len(doc.LongRides) > 0:
		lines = append(lines, "Lateness: "+words.Tenths(doc.Lateness)+" minutes, with the rides that are too long")
	case len(doc.Late) > 0:
		lines = append(lines, "Lateness: "+words.Tenths(doc.Lateness)+" minutes, the mean delay of each node and cargo added up")
	case len(doc.Routes) > 0 && len(s.Problem.Charges()) > 0:
		lines = append(lines, "Lateness: none; all that is served meets its deadline")
	}
	lines = append(lines, costLine(doc)...)
	if len(doc.Routes) > 0 && !doc.TakesItsTime() {
		lines = append(lines, quality(doc)...)
	}
	return append(lines, how)
}

func rideSection(rides []planfile.LongRide, names words.Names) []string {
	return cutShort("Rides that are too long, worst first:", rides, mostLate, func(r planfile.LongRide) []string {
		return hanging(fmt.Sprintf("%s: %s, on the way for up to %s; the limit is %s",
			names.Site(r.Site), names.Cargo(r.Cargo).Amount(r.Quantity), words.Duration(r.MaxRide+r.MostMinutes), words.Duration(r.MaxRide)))
	})
}

// work stands in for the makespan of a daily plan, which only says when the days are over.
func work(b *briefing.Briefing, fleet int) string {
	return fmt.Sprintf("%s to nodes in %s, by %d of %s",
		words.Count(b.Visits(), "visit"), words.Count(len(b.Rations[0].Days), "day"), len(b.Vehicles), words.Count(fleet, "vehicle"))
}

func makespan(doc *planfile.Document, b *briefing.Briefing) string {
	minutes := doc.Makespan
	if len(doc.Routes) == 0 {
		return "0 minutes; no vehicle has anything to do"
	}
	text := words.Number(minutes) + " minutes"
	if math.Round(minutes) >= 60 {
		text += " (" + words.Duration(minutes) + ")"
	}
	if b.Clock.Set() {
		text += ", ending " + b.Clock.Full(minutes)
	}
	return text
}

// quality never says "optimal" without saying within what.
func quality(doc *planfile.Document) []string {
	if doc.Status == planfile.Optimal && doc.Levels == 0 {
		return []string{"Bound:    met, so the makespan is optimal among all plans that serve the same demand"}
	}
	against := func(bound float64) string {
		return fmt.Sprintf("no plan ends before minute %s (gap %.1f%%)", words.Number(bound), 100*planfile.Gap(doc.Makespan, bound))
	}
	var lines []string
	if !planfile.GapIsWide(doc.Makespan, doc.LowerBound) {
		lines = append(lines, "Bound:    "+against(doc.LowerBound))
	}
	within := fmt.Sprintf("Levels:   with at most %s per vehicle and site, ", words.Count(doc.Levels, "visit"))
	if doc.Status == planfile.Optimal {
		return append(lines, within+"the makespan is optimal")
	}
	if doc.LevelsBound > doc.LowerBound && !planfile.GapIsWide(doc.Makespan, doc.LevelsBound) {
		return append(lines, within+against(doc.LevelsBound))
	}
	return lines
}

// wideGap is nothing for a continued plan, which has no bound.
func wideGap(doc *planfile.Document) []string {
	if doc.Continuation != nil || doc.TakesItsTime() {
		return nil
	}
	return paragraph(briefing.WideGapNote(doc))
}

// routeTable is nothing for a daily plan, whose routes all last as long as it does.
func routeTable(doc *planfile.Document, names words.Names) []string {
	routes := doc.Routes
	if len(routes) == 0 || len(doc.Rations) > 0 {
		return nil
	}
	longest := slices.Clone(routes)
	slices.SortStableFunc(longest, func(a, b planfile.Route) int { return cmp.Compare(b.Duration, a.Duration) })
	var table strings.Builder
	columns := tabwriter.NewWriter(&table, 0, 0, 2, ' ', 0)
	fmt.Fprint(columns, "  Vehicle\tMinutes\tStops")
	for _, r := range longest[:min(len(longest), mostRoutes)] {
		vehicle := names.Vehicle(r.Depot, r.VehicleType, r.Number)
		fmt.Fprintf(columns, "\n  %s\t%7s\t%s", printable(vehicle), words.Tenths(r.Duration), printable(itinerary(r.Stops, names)))
	}
	_ = columns.Flush() // a strings.Builder does not fail
	lines := append([]string{words.Count(len(routes), "route") + ", longest first:"}, strings.Split(table.String(), "\n")...)
	if len(routes) > mostRoutes {
		lines = append(lines, fmt.Sprintf("  and %d more", len(routes)-mostRoutes))
	}
	return lines
}

// itinerary leaves out the sites that the vehicle only passes through.
func itinerary(stops []planfile.Stop, names words.Names) string {
	stops = slices.DeleteFunc(slices.Clone(stops), func(s planfile.Stop) bool { return len(s.Load) == 0 })
	text := ""
	for i, s := range stops {
		site := names.Site(s.Site)
		if i > 0 && i < len(stops)-1 && len(text)+len(site) > mostRouteWidth-len("and 10 more") {
			return fmt.Sprintf("%s and %d more", text, len(stops)-i)
		}
		if i > 0 {
			text += " > "
		}
		text += site
	}
	return text
}

func linesLeftOut(s *pipeline.Solution) []string {
	var lines []string
	for _, use := range words.NetworksInUse(s.Scenario) {
		if len(use.LeftOut) > 0 {
			lines = append(lines, paragraph(use.Message)...)
		}
	}
	return lines
}

func resultFiles(s *pipeline.Solution) []string {
	lines := []string{
		"The plan is verified. Its files are in " + absolute(s.Out),
		"  report.html   to read and print",
		"  schedule.csv  every stop, for a spreadsheet",
		"  *.geojson     map layers: routes, stops and more",
		"  plan.json     for programs, handouts, verify and --start-from",
	}
	if n := len(s.Document.Warnings); n > 0 {
		lines = append(lines, fmt.Sprintf("Before you use it, see above: %s.", words.Count(n, "warning")))
	}
	return lines
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}
