package display

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/samples"
)

// CheckAnswer is the answer of `check`, as schemas/check.schema.json describes it.
type CheckAnswer struct {
	*pipeline.Checked
	Networks []words.NetworkUse `json:"networks"`
	names    words.Names
}

// NewCheckAnswer adds what people need to what the check has found: names, units, and which lines are in use.
func NewCheckAnswer(c *pipeline.Checked) CheckAnswer {
	answer := CheckAnswer{Checked: c, Networks: []words.NetworkUse{}}
	if c.Scenario != nil {
		answer.Networks, answer.names = words.NetworksInUse(c.Scenario), words.NamesOf(c.Scenario)
	}
	for i := range c.Shortages {
		output.NameUnserved(&c.Shortages[i].Unserved, answer.names)
	}
	return answer
}

// Checked shows the answer of `check`, leaving nothing out.
func (d *Display) Checked(checked *pipeline.Checked) {
	c := NewCheckAnswer(checked)
	var findings, networks, workload, shortages []string
	for _, use := range c.Networks {
		networks = append(networks, use.Message)
	}
	if c.Workload != nil {
		workload = []string{c.Workload.Message}
	}
	for _, f := range slices.Concat(c.Faults, c.Warnings) {
		findings = append(findings, findingLine(f))
	}
	verdict := fmt.Sprintf("%s, %s. ", words.Count(len(c.Faults), "fault"), words.Count(len(c.Warnings), "warning"))
	if len(c.Shortages) > 0 {
		var unserved []planfile.Unserved
		for _, s := range c.Shortages {
			unserved = append(unserved, s.Unserved)
		}
		shortages = append([]string{"CANNOT BE SERVED: " + totals(unserved, c.names)}, byCause(unserved, c.names)...)
	}
	d.print(d.answer, paragraphs(findings, networks, workload, shortages, c.ceilings(), []string{verdict + c.outlook()})...)
}

// ceilings words the bounds that say more than the shortages of single nodes do.
func (c CheckAnswer) ceilings() (lines []string) {
	const rounding = 1e-6
	for _, most := range c.MostServed {
		left := most.Needed
		for _, s := range c.Shortages {
			if s.Cargo == most.Cargo {
				left -= s.Quantity
			}
		}
		if most.AtMost < left-rounding {
			lines = append(lines, fmt.Sprintf("NOT ENOUGH TIME: no plan can serve more than %s of %s. "+
				"Solve to see who remains, and run whatif to see what would help.", words.Number(most.AtMost), c.names.Cargo(most.Cargo).Amount(most.Needed)))
		}
	}
	return lines
}

func (c CheckAnswer) outlook() string {
	switch {
	case len(c.Faults) > 0:
		return "Nothing can be planned until the faults are mended."
	case c.MostServed != nil && c.IsShort():
		return "Time may run out for more. Only solve can tell."
	case c.MostServed != nil:
		return "No demand is ruled out, but time may run out. Only solve can tell."
	case c.IsShort():
		return "The rest of the demand can be planned."
	}
	return "All demand can be served."
}

// BrokenRules lists the rules that a plan breaks.
func (d *Display) BrokenRules(broken []plan.Fault) {
	for _, fault := range broken {
		d.emit(brokenRuleEvent{"broken_rule", fault.Rule, fault.Message})
		d.print(d.answer, fault.String())
	}
}

// Verified shows the answer of `verify`.
func (d *Display) Verified(v *pipeline.Verdict) {
	d.BrokenRules(v.Broken)
	if v.Advice != "" {
		d.print(d.answer, v.Advice)
	}
	if len(v.Broken) > 0 {
		return
	}
	served := "All demand is served."
	if slices.ContainsFunc(v.Outlooks, func(o briefing.Outlook) bool { return o.Answers[0].IsShort }) {
		served = "Not all demand is served."
	}
	if strandsPeople(v.Document) {
		served = "It lists people who cannot be brought to a relief centre."
	}
	if len(v.Document.Unserved) > 0 {
		served = "It lists as unserved: " + totals(v.Document.Unserved, words.NamesOf(v.Scenario)) + "."
	}
	figures := "a makespan of " + words.Number(v.Document.Makespan) + " minutes"
	if v.Document.Lateness > 0 {
		figures += " and a lateness of " + words.Number(v.Document.Lateness)
	}
	d.print(d.answer, fmt.Sprintf("The plan is valid, with %s. %s", figures, served))
	d.print(d.answer, outlookSection(v.Outlooks)...)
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
