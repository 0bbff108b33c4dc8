package display

import (
	"fmt"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"reliefroute/gohelper/internal/output/whatifreport"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/pipeline"
)

// What fits on a screen. The page has the rest.
const (
	mostChanges    = 20
	mostLabelWidth = 48
)

// Studied shows the answers of `whatif`.
func (d *Display) Studied(s *pipeline.Study) {
	files := []string{
		"Each plan is verified, and kept with its scenario in " + absolute(s.Out),
		"  " + whatifreport.PageName + "  the answers with a chart, to read and print",
		"  " + whatifreport.Name + "  the same for programs",
	}
	d.print(d.answer, paragraphs(sentences(s.Answer), sentences(s.Notes), changeTable(s.Report), costTable(s.Report), files)...)
	base := s.BasePlan
	d.emit(doneEvent{
		Event: "done", Plan: filepath.Join(s.Out, filepath.FromSlash(s.Base.Plan)),
		Makespan: base.Makespan, Lateness: base.Lateness, Status: base.Status, Unserved: len(base.Unserved),
		LeastShare: s.Base.LeastShare, Cost: base.Cost, Currency: base.Currency,
	})
}

func sentences(all []string) (lines []string) {
	for _, sentence := range all {
		lines = append(lines, paragraph(sentence)...)
	}
	return lines
}

func changeTable(r *whatifreport.Report) []string {
	if len(r.Changes) == 0 {
		return nil
	}
	var text strings.Builder
	table, columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0), r.Columns()
	fmt.Fprint(table, "Each change on its own, best first")
	for _, column := range columns {
		fmt.Fprint(table, "\t", column.Title)
	}
	for i, change := range r.Changes[:min(len(r.Changes), mostChanges)] {
		fmt.Fprint(table, "\n  ", printable(words.Shorten(change.Label, mostLabelWidth)))
		for _, column := range columns {
			fmt.Fprint(table, "\t", strings.ReplaceAll(column.Bars[i].Text, "\u00a0", " "))
		}
	}
	_ = table.Flush() // a Builder takes all
	lines := strings.Split(text.String(), "\n")
	if more := len(r.Changes) - mostChanges; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more", more))
	}
	return lines
}

func costTable(r *whatifreport.Report) []string {
	if len(r.CostPoints) == 0 {
		return nil
	}
	lines := []string{"Cost against time"}
	for _, row := range r.CostRows() {
		figures := strings.TrimSpace(fmt.Sprintf("by %s  %s  %s", row.Ends, row.Price, row.Saves))
		lines = append(lines, "  "+printable(strings.ReplaceAll(figures, "\u00a0", " ")), "    "+printable(row.Command))
	}
	return lines
}
