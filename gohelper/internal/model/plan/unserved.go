package plan

// Unserved is demand that no plan can meet, with its cause and remedy.
type Unserved struct {
	Site, Cargo int
	Quantity    float64
	Reason      Reason
	Cause       string // a sentence
	Remedy      string // a sentence
}

// Reason classifies the cause of unserved demand. The values are written to plan.json.
type Reason string

// The reasons.
const (
	NoStock     Reason = "stock"        // the warehouses in reach hold too little
	NoCapacity  Reason = "capacity"     // the relief centres in reach take too few
	OffNetwork  Reason = "off_network"  // the node is on no network
	Hazard      Reason = "hazard"       // a hazard cuts the node off
	Unreachable Reason = "unreachable"  // no chain of vehicles links the node with a store
	NoVehicle   Reason = "no_vehicle"   // no vehicle that gets there carries this cargo
	NoPort      Reason = "no_port"      // no port on the way allows this cargo
	SingleVisit Reason = "single_visit" // too much for the one visit of a simultaneous node
	Hours       Reason = "hours"        // the way or the work fits no window of working or opening hours
	Endurance   Reason = "endurance"    // the way is too long for a tank
	NotAdmitted Reason = "vehicles"     // a site on the way admits none of the vehicles that could work there
	Time        Reason = "time"         // it cannot be done before a site or a way closes, or the vehicles must stop
	KeptApart   Reason = "apart"        // the one visit of a simultaneous node cannot take cargoes that are kept apart
)
