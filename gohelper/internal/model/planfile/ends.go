package planfile

// MostServed compares what a plan serves of a cargo with what any plan could, where time can run out.
type MostServed struct {
	Cargo  string  `json:"cargo"`
	Served float64 `json:"served"`
	AtMost float64 `json:"at_most"`
	Needed float64 `json:"needed"`
}

// Leg is what a crew must know of the way to a stop, besides its times.
type Leg struct {
	Rests     []Rest     `json:"rests,omitempty"`
	Crossings []Crossing `json:"crossings,omitempty"`
}

// Rest is off hours that are spent on the road, by rule 21.
type Rest struct {
	Window
	Position [2]float64 `json:"position"`
	Metres   *float64   `json:"metres,omitempty"` // from where the leg begins; nil if its length is unknown
	// Estimated says that the leg has no path, so that the position is on the straight line.
	Estimated bool `json:"estimated,omitempty"`
}

// Crossing is a place on a leg that a hazard will close.
type Crossing struct {
	Hazard   string     `json:"hazard"`
	Road     string     `json:"road,omitempty"`
	Position [2]float64 `json:"position"`
	Closes   float64    `json:"closes"`   // the last moment to be across
	LeaveBy  float64    `json:"leave_by"` // the last moment to set out on the leg
}

// Hazard is one that comes or goes, by rule 23.
type Hazard struct {
	Name        string   `json:"name"`
	SpeedFactor float64  `json:"speed_factor"`
	From        *float64 `json:"from,omitempty"`
	Until       *float64 `json:"until,omitempty"`
	// Spans are when it is in force, from minute 0 to the plan's end.
	Spans []Window `json:"spans"`
}
