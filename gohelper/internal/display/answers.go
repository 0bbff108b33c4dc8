package display

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/output/timetable"
	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/planfile"
	"reliefroute/samples"
)

// Checked shows the answer of `check`, leaving nothing out.
func (d *Display) Checked(c *pipeline.Checked) {
	var findings, shortages []string
	for _, f := range slices.Concat(c.Faults, c.Warnings) {
		findings = append(findings, findingLine(f))
	}
	verdict := fmt.Sprintf("%s, %s. ", count(len(c.Faults), "fault"), count(len(c.Warnings), "warning"))
	switch {
	case len(c.Faults) > 0:
		verdict += "Nothing can be planned until the faults are mended."
	case len(c.Shortages) > 0:
		var unserved []planfile.Unserved
		for _, s := range c.Shortages {
			unserved = append(unserved, s.Unserved)
		}
		shortages = append([]string{"CANNOT BE SERVED: " + totals(unserved)}, byCause(unserved)...)
		verdict += "The rest of the demand can be planned."
	default:
		verdict += "All demand can be served."
	}
	d.print(d.answer, paragraphs(findings, shortages, []string{verdict})...)
}

// Verified shows the answer of `verify`.
func (d *Display) Verified(v *pipeline.Verdict) {
	for _, fault := range v.Broken {
		d.emit(brokenRuleEvent{"broken_rule", fault.Rule, fault.Message})
		d.print(d.answer, fault.String())
	}
	if v.Advice != "" {
		d.print(d.answer, v.Advice)
	}
	if len(v.Broken) > 0 {
		return
	}
	served := "All demand is served."
	if len(v.Document.Unserved) > 0 {
		served = "It lists as unserved: " + totals(v.Document.Unserved) + "."
	}
	d.print(d.answer, fmt.Sprintf("The plan is valid, with a makespan of %s minutes. %s", timetable.Number(v.Document.Makespan), served))
}

// Samples lists the built-in samples, for people or as JSON.
func (d *Display) Samples(asJSON bool) error {
	type entry struct {
		Name    string `json:"name"`
		Summary string `json:"summary"`
	}
	var entries []entry
	var lines []string
	for _, sample := range samples.List() {
		entries = append(entries, entry(sample))
		lines = append(lines, wrap(fmt.Sprintf("%-12s", sample.Name), sample.Summary)...)
	}
	if asJSON {
		return d.Document(entries)
	}
	d.print(d.answer, append(lines, "", "To write one: reliefroute sample NAME --out DIR")...)
	return nil
}
