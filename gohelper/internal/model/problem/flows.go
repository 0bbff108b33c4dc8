package problem

// Flow takes a quantity of one cargo between a node and a warehouse or relief centre.
type Flow struct {
	Node, Cargo int
	Quantity    float64
	Legs        []Leg // in the cargo's direction; consecutive legs meet at a port
	Origin      Origin
}

// Origin says where a flow's first leg finds its cargo.
type Origin int

// The origins. Cargo under way that is not bound for a node has no Node of its own: there, that is
// the warehouse that takes goods back, or the site at which pickups are to begin with.
const (
	FromSite   Origin = iota // a warehouse's stock, or a node's pickups
	FromAboard               // the load of the one vehicle of the leg's fleet; From is its outset
	FromPort                 // a lot in the stock of the port From
	FromAside                // a lot that was left at From
)

// Leg is the part of a flow that the vehicles of one fleet carry, in as many trips as it takes.
type Leg struct {
	Fleet    int // index into Fleets
	From, To int // sites
	// Loads and Unloads are, on the leg of a kept vehicle, its calls. Loads is -1 for cargo aboard.
	Loads, Unloads int
}

// Tour is the last part of a vehicle's route, driven once, over pairs that cannot be
// travelled back. It serves demand that can be reached in one direction only.
// It may collect what an earlier tour left at a port.
type Tour struct {
	Vehicle int
	Alone   bool // the vehicle does nothing else; never a fleet's first vehicle
	Calls   []Call
	// Before brings cargo to the tour's ports. After takes it on from them, by fleets that have no tour.
	Before, After []Flow
}

// Call is a stop of a tour. One that moves nothing passes a simultaneous node.
type Call struct {
	Site int
	Load []float64 // by cargo: positive onto the vehicle, negative off it
	// Fetches says that it loads a lot that was left at the site.
	Fetches bool
}
