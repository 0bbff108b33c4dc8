// Package planfile reads and writes plan.json, in which everything is known by its id.
package planfile

// Format is the newest version of plan.json.
const Format = 3

// Document is plan.json, as schemas/plan.schema.json describes it.
// It has the same fields in each format; Marshal writes those that its format knows.
type Document struct {
	Format     int    `json:"format"`
	Scenario   string `json:"scenario"`
	StartTime  string `json:"start_time,omitempty"`
	Solver     string `json:"solver"`
	Objective  string `json:"objective"`
	Continuous bool   `json:"continuous"`
	// FinishBy is the minute of --finish-by, or 0.
	FinishBy float64 `json:"finish_by,omitempty"`
	// Status is "optimal" only when the makespan is proven: within Levels, if that is set.
	Status     string  `json:"status"`
	Makespan   float64 `json:"makespan"`
	Lateness   float64 `json:"lateness"`
	LowerBound float64 `json:"lower_bound"`
	// LevelsBound is a lower bound that holds only within Levels.
	LevelsBound float64 `json:"levels_bound,omitempty"`
	Levels      int     `json:"levels,omitempty"`
	Interrupted bool    `json:"interrupted"`
	// Fingerprint tells whether a scenario is still the one that was planned.
	Fingerprint string `json:"fingerprint,omitempty"`
	// Mark is printed on all that is made from the plan.
	Mark string `json:"mark,omitempty"`
	// Days, and the four after it, are only in format 3.
	Days int `json:"days,omitempty"`
	// Headline says in sentences how much is served, where time or transport runs short.
	Headline     []string      `json:"headline,omitempty"`
	MostServed   []MostServed  `json:"most_served,omitempty"`
	LeastShare   *float64      `json:"least_share,omitempty"`
	RationLimits []RationLimit `json:"ration_limits,omitempty"`
	// LeftBehind is nil if all pickups reach a relief centre.
	LeftBehind *LeftBehind `json:"left_behind,omitempty"`
	// Cost, Currency and Costs are absent unless a vehicle type has a rate.
	Cost     *float64 `json:"cost,omitempty"`
	Currency string   `json:"currency,omitempty"`
	Costs    *Costs   `json:"costs,omitempty"`
	// Continuation is nil unless the plan continues another.
	Continuation *Continuation `json:"continuation,omitempty"`
	// Units says, by cargo id, what one unit is called, where the scenario says so.
	Units map[string]string `json:"units,omitempty"`
	// Hours are those of each vehicle type that has any, by its id.
	Hours     map[string][]Window `json:"hours,omitempty"`
	Routes    []Route             `json:"routes"`
	Unserved  []Unserved          `json:"unserved"`
	Late      []Late              `json:"late"`
	LongRides []LongRide          `json:"long_rides,omitempty"`
	Rations   []Ration            `json:"rations,omitempty"` // the worst-off first
	Hazards   []Hazard            `json:"hazards,omitempty"`
	Warnings  []Finding           `json:"warnings"`
	Ways      []Way               `json:"ways,omitempty"`
}

// LeftBehind counts the pickups that reach no relief centre: those that are unserved, and those that are stranded.
type LeftBehind struct {
	Quantity float64 `json:"quantity"`
	Message  string  `json:"message"`
}

// Window is a span of time. One of working hours comes round every day, unless Every says otherwise.
type Window struct {
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	Every float64 `json:"every,omitempty"`
}

// Route is one vehicle's route.
type Route struct {
	VehicleName string   `json:"vehicle_name,omitempty"`
	Colour      string   `json:"colour,omitempty"`
	Depot       string   `json:"depot"`
	VehicleType string   `json:"vehicle_type"`
	Number      int      `json:"number"`
	Start       float64  `json:"start"`
	Duration    float64  `json:"duration"`
	Until       *float64 `json:"until,omitempty"` // by when it must end
	LegHome     *Leg     `json:"leg_home,omitempty"`
	Ending      string   `json:"ending,omitempty"`   // see plan.Ending
	WayHome     int      `json:"way_home,omitempty"` // as Stop.Way
	// ClosedBy names the closures on any way that the earlier plan had ahead of the vehicle.
	ClosedBy []string `json:"closed_by,omitempty"`
	Stops    []Stop   `json:"stops"`
}

// Stop is one visit. Its work lies between Begin and Finish. Wait is the part of the visit that the work does not need.
type Stop struct {
	Site     string             `json:"site"`
	Arrive   float64            `json:"arrive"`
	Begin    float64            `json:"begin"`
	Finish   float64            `json:"finish"`
	Depart   float64            `json:"depart"`
	Wait     float64            `json:"wait"`
	Load     map[string]float64 `json:"load"`
	Refuel   bool               `json:"refuel,omitempty"`
	OffHours bool               `json:"off_hours,omitempty"`
	Queue    []Window           `json:"queue,omitempty"`   // when it waits for a berth
	Waybill  string             `json:"waybill,omitempty"` // of what is loaded here
	Due      *float64           `json:"due,omitempty"`     // the earliest deadline of its cargo
	Closes   *float64           `json:"closes,omitempty"`  // by when its work must finish
	Leg      *Leg               `json:"leg,omitempty"`     // that leads to it
	// The rest is only in a continued plan; see plan.Stop.
	Done      bool    `json:"done,omitempty"` // its work was begun before the moment
	Mark      string  `json:"mark,omitempty"`
	Delay     float64 `json:"delay,omitempty"`
	Confirmed bool    `json:"confirmed,omitempty"` // by a report
	Way       int     `json:"way,omitempty"`       // of the leg to it, if that is begun: its number in Ways, from 1
	// ClosedBy names the closures on the way that the earlier plan took to this stop.
	ClosedBy []string `json:"closed_by,omitempty"`
	// Position is where the vehicle or the cargo to fetch is, if that is not at the site.
	Position *[2]float64 `json:"position,omitempty"`
}

// Late is cargo that is served after its deadline; see plan.Late.
type Late struct {
	Site        string  `json:"site"`
	Name        string  `json:"name,omitempty"`
	Cargo       string  `json:"cargo"`
	Quantity    float64 `json:"quantity"`
	Unit        string  `json:"unit,omitempty"`
	Due         float64 `json:"due"`
	Minutes     float64 `json:"minutes"`
	MostMinutes float64 `json:"most_minutes"`
}

// Unserved is demand that is left over. Message is its cause.
type Unserved struct {
	Site     string  `json:"site"`
	Name     string  `json:"name,omitempty"`
	Cargo    string  `json:"cargo"`
	Quantity float64 `json:"quantity"`
	Unit     string  `json:"unit,omitempty"`
	Reason   string  `json:"reason"`
	Message  string  `json:"message"`
	Remedy   string  `json:"remedy"`
	// Parts are only in the file.
	Parts []Unserved `json:"parts,omitempty"`
}
