package plan

import "github.com/paulmach/orb"

// Way is the path of a leg. Legs share theirs, so it must not be changed.
type Way struct {
	Line    orb.LineString
	Minutes []float64 // by point of the line: of travel since its start
	Metres  float64
	// Rerouted says that its time was found from a point on the way, and so is not that of its pair of sites.
	Rerouted bool
	// Roads are those that a rerouted vehicle takes from that point on.
	Roads []Road
}

// Road is a stretch of a way on lines of one name.
type Road struct {
	Name   string  `json:"name"`
	Metres float64 `json:"metres"`
}

// Duration returns the minutes of travel.
func (w *Way) Duration() float64 { return w.Minutes[len(w.Minutes)-1] }

func (w *Way) isRerouted() bool { return w != nil && w.Rerouted }
