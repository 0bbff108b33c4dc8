package whatifreport

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/whatif"
)

// CostPoint is whatif.CostPoint, with the command that plans for it.
type CostPoint struct {
	FinishBy float64 `json:"finish_by"`
	Label    string  `json:"label"`
	Command  string  `json:"command"`
	Outcome
}

// Paths are those of the command line.
type Paths struct{ Scenario, Plan, Out string }

func (r *Report) costPoint(point whatif.CostPoint, number int, paths Paths) CostPoint {
	kept := r.keep(fmt.Sprint("cost-", number), point.Outcome)
	parts := []string{"reliefroute", "solve", paths.Scenario, "--start-from", filepath.Join(paths.Out, kept.Folder())}
	if past := point.Past; past != nil {
		parts = []string{"reliefroute", "replan", paths.Scenario, paths.Plan, "--at", r.asWritten(past.Now()), "--margin", "0"}
	}
	parts = append(parts, "--objective", "cost", "--finish-by", r.asWritten(point.FinishBy), "--out", "results")
	if point.Problem.Continuous && point.Past == nil {
		parts = append(parts, "--continuous")
	}
	for i, part := range parts {
		if needsQuotes.MatchString(part) {
			parts[i] = `"` + part + `"`
		}
	}
	return CostPoint{point.FinishBy, "The cheapest plan by " + r.moment(point.FinishBy), strings.Join(parts, " "), kept}
}

var needsQuotes = regexp.MustCompile(`[^\pL\pN_./\\:+-]`)

// asWritten gives a moment as scenarios and flags take it.
func (w wording) asWritten(minute float64) string {
	return calendar.FormatMoment(minute, w.scenario.StartTime)
}

// tradeOff gives the two ends of what time saves.
func (r *Report) tradeOff() string {
	if len(r.CostPoints) == 0 {
		return ""
	}
	first, last := r.CostPoints[0], r.CostPoints[len(r.CostPoints)-1]
	text := fmt.Sprintf("The cheapest plan that ends by %s costs %s", r.moment(first.FinishBy), r.money(*first.Cost))
	if len(r.CostPoints) == 1 {
		return text + ", and no later end was found to cost less."
	}
	return fmt.Sprintf("%s; with %s more it costs %s.", text, words.Duration(last.FinishBy-first.FinishBy), r.money(*last.Cost))
}

// CostRow is a point of cost against time, as a table and a chart show it. X and Y are percent of the chart, from its top left.
type CostRow struct {
	CostPoint
	Number             int
	Ends, Price, Saves string
	X, Y, NextX, NextY float64
}

// CostRows returns the points on axes that begin at the soonest end, and at a cost of 0.
func (r *Report) CostRows() []CostRow {
	const left, right, top, bottom = 8.0, 92.0, 14.0, 84.0
	var rows []CostRow
	for i, point := range r.CostPoints {
		first, last := r.CostPoints[0], r.CostPoints[len(r.CostPoints)-1]
		row := CostRow{CostPoint: point, Number: i + 1, Ends: r.moment(point.FinishBy), Price: r.money(*point.Cost)}
		row.X = left + (right-left)*(point.FinishBy-first.FinishBy)/max(last.FinishBy-first.FinishBy, 1)
		row.Y = bottom - (bottom-top)**point.Cost/max(*first.Cost, negligible)
		row.NextX, row.NextY = row.X, row.Y
		if i > 0 {
			row.Saves = fmt.Sprintf("%s less, %s later", r.money(*first.Cost-*point.Cost), words.Duration(point.FinishBy-first.FinishBy))
			rows[i-1].NextX, rows[i-1].NextY = row.X, row.Y
		}
		rows = append(rows, row)
	}
	return rows
}
