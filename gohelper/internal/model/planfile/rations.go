package planfile

import (
	"bytes"
	"regexp"
)

// Ration is what a node gets of a daily cargo, by rule 24.
type Ration struct {
	Site  string  `json:"site"`
	Name  string  `json:"name,omitempty"`
	Cargo string  `json:"cargo"`
	Unit  string  `json:"unit,omitempty"`
	Need  float64 `json:"need"` // on each day
	Room  float64 `json:"room"`
	// These three are nil unless the need is given per head. The last two are for one head and day.
	Heads       *float64 `json:"heads,omitempty"`
	NeedPerHead *float64 `json:"need_per_head,omitempty"`
	PerHead     *float64 `json:"per_head,omitempty"`

	Share   float64 `json:"share"`
	DryDays []int   `json:"dry_days"` // from 1
	// These have a figure for each day. Held is after the day's deliveries.
	Brought []float64 `json:"brought"`
	Held    []float64 `json:"held"`
	Used    []float64 `json:"used"`
	Needed  []float64 `json:"needed,omitempty"` // nil unless a past day had another need
}

// RationLimit is something that holds the ration of a cargo down.
type RationLimit struct {
	Cargo   string `json:"cargo"`
	Kind    string `json:"kind"`
	Site    string `json:"site,omitempty"`
	Message string `json:"message"`
	Remedy  string `json:"remedy,omitempty"`
}

var listOfFigures = regexp.MustCompile(`\[\n[-+.e\d,\s]+\]`)

// joinDays puts each of the rations' lists on one line, where the encoder gives every day a line of its own.
func joinDays(content []byte) []byte {
	const opens, closes = "\n  \"rations\": [", "\n  ]"
	before, rest, found := bytes.Cut(content, []byte(opens))
	if !found {
		return content
	}
	rations, after, _ := bytes.Cut(rest, []byte(closes))
	rations = listOfFigures.ReplaceAllFunc(rations, func(list []byte) []byte { return bytes.Join(bytes.Fields(list), nil) })
	return bytes.Join([][]byte{before, []byte(opens), rations, []byte(closes), after}, nil)
}
