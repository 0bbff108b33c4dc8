// Package finding describes what is wrong or doubtful in the user's input.
package finding

import (
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
)

// Finding is one fault or warning, and where it is. A plan keeps its warnings, so its file defines them.
type Finding = planfile.Finding

// Severity says whether a finding stops the run.
type Severity = planfile.Severity

// The severities.
const (
	Fault   = planfile.Fault
	Warning = planfile.Warning
)

// List is findings in the order in which they were made.
type List []Finding

// HasFault reports whether any finding stops the run.
func (l List) HasFault() bool {
	return slices.ContainsFunc(l, func(f Finding) bool { return f.Severity == Fault })
}
