package pipeline

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

// Checked is the answer of `check`, as schemas/check.schema.json describes it.
type Checked struct {
	Format    int          `json:"format"`
	Faults    finding.List `json:"faults"`
	Warnings  finding.List `json:"warnings"`
	Shortages []Shortage   `json:"shortages"`
	// MostServed is nil unless time can run out.
	MostServed []Ceiling `json:"most_served,omitempty"`
	// Workload is nil if there are faults, and Scenario may then be.
	Workload *words.Workload    `json:"workload,omitempty"`
	Scenario *scenario.Scenario `json:"-"`
}

// Shortage is demand that no plan can meet, and where it is on the map.
type Shortage struct {
	planfile.Unserved
	Location *orb.Point `json:"location,omitempty"`
}

// IsShort reports whether every plan leaves some demand unserved.
func (c *Checked) IsShort() bool {
	return len(c.Shortages) > 0 || slices.ContainsFunc(c.MostServed, func(most Ceiling) bool { return most.AtMost < most.Needed })
}

// Check finds every fault, warning and shortage without solving. Faults are an answer, not an error.
func Check(path string, continuous bool) (*Checked, error) {
	op := &operation{observer: unobserved{}}
	if err := op.prepare(path, 0, continuous); err != nil && !op.findings.HasFault() {
		return nil, err
	}
	if !op.findings.HasFault() {
		op.warnOfWaysFromDepots()
	}
	c := &Checked{Format: 1, Faults: finding.List{}, Warnings: finding.List{}, Shortages: []Shortage{}, Scenario: op.scenario}
	for _, f := range op.findings {
		if f.Severity == finding.Fault {
			c.Faults = append(c.Faults, f)
		} else {
			c.Warnings = append(c.Warnings, f)
		}
	}
	if len(c.Faults) > 0 {
		return c, nil
	}
	c.Workload = new(op.workload())
	c.MostServed = op.foreseeEnds()
	for _, u := range op.unserved {
		shortage := Shortage{Unserved: planfile.NewUnserved(op.problem, u)}
		if site := &op.scenario.Sites[u.Site]; !site.Unplaced {
			shortage.Location = &site.Point
		}
		c.Shortages = append(c.Shortages, shortage)
	}
	return c, nil
}
