package planfile

import "strings"

// Severity says whether a finding stops the run.
type Severity string

// The severities.
const (
	Fault   Severity = "fault"   // nothing is planned until it is mended
	Warning Severity = "warning" // planning goes on
)

// Finding is one fault or warning, and where it is.
type Finding struct {
	Severity Severity `json:"severity"`
	File     string   `json:"file,omitempty"`
	// Feature is a site's id or, for what has none, a place such as "feature 12" or "line 3".
	Feature string `json:"feature,omitempty"`
	Field   string `json:"field,omitempty"`
	// Message says what is wrong and what to do.
	Message string `json:"message"`
	// Location is longitude and latitude, for a map to zoom to.
	Location *[2]float64 `json:"location,omitempty"`
}

func (f Finding) String() string {
	var place []string
	for _, part := range []string{f.File, f.Feature} {
		if part != "" {
			place = append(place, part)
		}
	}
	if f.Field != "" {
		place = append(place, `field "`+f.Field+`"`)
	}
	if len(place) == 0 {
		return f.Message
	}
	return strings.Join(place, ", ") + ": " + f.Message
}
