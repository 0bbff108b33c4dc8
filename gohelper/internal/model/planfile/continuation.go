package planfile

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// Continuation is what a plan that continues another adds to plan.json.
type Continuation struct {
	At       float64   `json:"at"`
	Moments  []float64 `json:"moments"` // oldest first; the last is At
	Margin   float64   `json:"margin"`
	Language string    `json:"language,omitempty"` // of the crews' messages; English if empty
	Kept     []string  `json:"kept,omitempty"`     // the vehicles whose stops were to stay, by label
	// Closures are those on the ways that the earlier plan had ahead.
	Closures []string `json:"closures,omitempty"`
	Reports  []Report `json:"reports"` // of all moments
	// Counts and EarlierNeeds are the past of daily needs, of all moments.
	Counts       []Count       `json:"counts,omitempty"`
	EarlierNeeds []EarlierNeed `json:"earlier_needs,omitempty"`
	Lost         []Lot         `json:"lost"`
	// Returned is the goods that go back to a warehouse.
	Returned []Lot `json:"returned"`
	// Stranded is the cargo that no vehicle can take on from where it is, pickups first.
	Stranded []Lot `json:"stranded"`
	// SetDown is the pickups that a vehicle has set down on the way. It is nil in plans of version 0.1.
	SetDown []Lot    `json:"set_down,omitzero"`
	Halted  []Halted `json:"halted"`
	Changes Changes  `json:"changes"`
}

// IsOfFirstRelease reports whether version 0.1 wrote it. That timed each leg under way as if on a matrix,
// and let pickups that were set down lose their deadline.
func (c *Continuation) IsOfFirstRelease() bool { return c.SetDown == nil }

// HasOutOfService reports whether the vehicle with a label is out of service in this plan.
func (d *Document) HasOutOfService(label string) bool {
	return d.Continuation != nil && slices.ContainsFunc(d.Continuation.Halted, func(h Halted) bool {
		return h.Vehicle == label && h.Ending == string(plan.OutOfService)
	})
}

// MomentsWith returns the moments of a plan that continues this one.
func (d *Document) MomentsWith(at float64) []float64 {
	if d.Continuation == nil {
		return []float64{at}
	}
	return slices.Compact(append(slices.Clone(d.Continuation.Moments), at))
}

// Count is what a node was found to hold of a daily cargo.
type Count struct {
	At       float64 `json:"at"` // the moment at which it was applied
	Time     float64 `json:"time"`
	Site     string  `json:"site"`
	Name     string  `json:"name"`
	Cargo    string  `json:"cargo"`
	Quantity float64 `json:"quantity"`
}

// EarlierNeed is a daily need that the scenario has changed since. It held for the first so many days.
type EarlierNeed struct {
	Site  string  `json:"site"`
	Cargo string  `json:"cargo"`
	Days  int     `json:"days"`
	Need  float64 `json:"need"`
	// Held is what the node held as the first day began. It is nil for one that had no need.
	Held *float64 `json:"held,omitempty"`
}

// VehicleRef names a vehicle for programs and for people.
type VehicleRef struct {
	Vehicle     string `json:"vehicle"` // as Route.Label
	VehicleName string `json:"vehicle_name"`
	Depot       string `json:"depot"`
	VehicleType string `json:"vehicle_type"`
	Number      int    `json:"number"`
}

// Report is a row of a status table, as it was understood.
type Report struct {
	At     float64 `json:"at"` // the moment at which it was applied
	Row    int     `json:"row"`
	Sheet  string  `json:"sheet,omitempty"` // of a handouts workbook
	Report string  `json:"report"`
	VehicleRef
	Stop *int   `json:"stop,omitempty"` // in the earlier plan, from 1; 0 is the depot
	Site string `json:"site,omitempty"`
	Name string `json:"name,omitempty"` // of the site
	// StopAssumed says that the row names no stop, and that Stop and Site are where the plan had the vehicle.
	StopAssumed bool `json:"stop_assumed,omitempty"`
	// Written is the stop as the table has it, if that is not its number.
	Written  string      `json:"written,omitempty"`
	Time     *float64    `json:"time,omitempty"`
	Position *[2]float64 `json:"position,omitempty"`
	Minutes  float64     `json:"minutes,omitempty"`
	// Until is the minute before which a late vehicle neither arrives nor sets to work.
	Until    float64  `json:"until,omitempty"`
	Cargo    string   `json:"cargo,omitempty"`
	Quantity *float64 `json:"quantity,omitempty"`
	Planned  *float64 `json:"planned,omitempty"` // in place of the quantity, or of the time of an arrival or departure
	Load     string   `json:"load,omitempty"`
	Message  string   `json:"message"`
}

// The values of Report.Report.
const (
	Delayed       = "late"
	OutOfService  = "out of service"
	BackInService = "back in service"
	Missed        = "missed"
	MovedLess     = "moved less"
	Moved         = "moved"
	Loaded        = "loaded"
	Unloaded      = "unloaded"
	Arrived       = "arrived"
	Departed      = "left"
	Done          = "done"
	Called        = "called" // at a site that was not planned
	Located       = "position"
	Holds         = "holds" // of a node; it becomes a Count
)

// Is reports whether the report is of one of some kinds.
func (r Report) Is(kinds ...string) bool { return slices.Contains(kinds, r.Report) }

// Deviates reports whether it tells of anything but the plan. Times that differ by a few minutes do not.
func (r Report) Deviates() bool {
	const noticeable, rounding = 5, 1e-3
	switch {
	case r.Planned != nil && r.Quantity != nil:
		return math.Abs(*r.Quantity-*r.Planned) > rounding
	case r.Planned != nil && r.Time != nil:
		return math.Abs(*r.Time-*r.Planned) >= noticeable
	}
	return !r.Is(Done) || r.Stop == nil
}

// TellsProgress reports whether it says that the vehicle has been somewhere.
func (r Report) TellsProgress() bool {
	return r.Is(MovedLess, Moved, Loaded, Unloaded, Arrived, Departed, Done, Called, Located)
}

// The values of Report.Load: what becomes of the load of a vehicle that is out of service.
const (
	LoadFetched = "fetch"
	LoadLost    = "lost"
)

// Lot is a quantity of one cargo at one site.
type Lot struct {
	Site     string   `json:"site"`
	Name     string   `json:"name"`
	Cargo    string   `json:"cargo"`
	Quantity float64  `json:"quantity"`
	Unit     string   `json:"unit,omitempty"`
	Pickup   bool     `json:"pickup"`
	Vehicle  string   `json:"vehicle,omitempty"` // that lost it, or brings it back
	Message  string   `json:"message"`
	Since    *float64 `json:"since,omitempty"` // the moment that first listed it
	// Origin, Due and Fetched are those of pickups that were set down: their node, its deadline, and when the last is fetched.
	Origin  string   `json:"origin,omitempty"`
	Due     *float64 `json:"due,omitempty"`
	Fetched *float64 `json:"fetched,omitempty"`
	// Cause and Remedy are those of stranded cargo.
	Cause  string `json:"cause,omitempty"`
	Remedy string `json:"remedy,omitempty"`
}

// Halted is a vehicle whose route has an ending, and where it stays.
type Halted struct {
	VehicleRef
	Ending   string      `json:"ending"`
	Site     string      `json:"site"`
	Name     string      `json:"name"`
	Position *[2]float64 `json:"position,omitempty"` // if it is not at the site
	Since    float64     `json:"since"`
	Message  string      `json:"message"`
}

// Changes is how a plan differs from the one that it continues.
type Changes struct {
	Summary         []string     `json:"summary"` // sentences, the gravest first
	EarlierMakespan float64      `json:"earlier_makespan"`
	EarlierLateness float64      `json:"earlier_lateness"`
	Nodes           []NodeChange `json:"nodes"` // those that lose come first
	Crews           []CrewChange `json:"crews"`
}

// NodeChange is a node that is served more or less of a cargo, or sooner or later.
type NodeChange struct {
	Site   string  `json:"site"`
	Name   string  `json:"name"`
	Cargo  string  `json:"cargo"`
	Unit   string  `json:"unit,omitempty"`
	Before float64 `json:"before"`
	After  float64 `json:"after"`
	// EarlierFinish and Finish are when it is served the last unit, or 0.
	EarlierFinish float64 `json:"earlier_finish"`
	Finish        float64 `json:"finish"`
}

// CrewChange is a crew that must be told something.
type CrewChange struct {
	VehicleRef
	Change  string `json:"change"`
	Message string `json:"message"` // to be read out or sent
	// The rest is what the message says, for programs.
	Keeps     int      `json:"keeps,omitempty"` // how many of its next stops stay
	Dropped   []string `json:"dropped,omitempty"`
	OtherWays []string `json:"other_ways,omitempty"`
	TurnBack  string   `json:"turn_back,omitempty"`
	Closures  []string `json:"closures,omitempty"`
}

// The values of CrewChange.Change.
const (
	Redirected = "redirected" // other stops or loads
	Retimed    = "retimed"    // the same at other times
	CalledOut  = "called_out" // it had nothing left to do
	StoodDown  = "stood_down" // it has nothing left to do
	Halts      = "halted"     // its route has a new ending, and no more work
)
