package plan

// Past is what a plan that continues another knows beyond its routes.
type Past struct {
	// Moments are those from which the operation was planned anew, oldest first. There is at least one.
	Moments []float64
	// Delays are, by vehicle, the minute before which a late one neither arrives nor sets to work.
	Delays map[int]float64
	// Stranded is the cargo that ends at a port, or where it was left.
	Stranded []Lot
}

// Now returns the minute before which the plan is fixed: 0 for one that continues none.
func (p *Past) Now() float64 {
	if p == nil {
		return 0
	}
	return p.Moments[len(p.Moments)-1]
}

// Lot is a quantity of one cargo at one site.
type Lot struct {
	Site, Cargo int
	Quantity    float64
}

// Mark tells a stop that only a continued plan has. The values are written to plan.json.
type Mark string

// The marks.
const (
	Left        Mark = "left"         // sets cargo down for others to fetch, in no time
	Fetched     Mark = "fetched"      // loads cargo that was left
	Lost        Mark = "lost"         // writes a load off, in no time
	Missed      Mark = "missed"       // its work was not done
	TurnedBack  Mark = "turned_back"  // back where it came from, after a leg that it had to give up
	ForcedNight Mark = "forced_night" // off hours that it cannot spend anywhere better
)

// Aside reports whether the stop's load counts for the vehicle alone, and not for the site.
func (m Mark) Aside() bool { return m == Left || m == Fetched || m == Lost }

// Ending says why a route ends at its last stop. The values are written to plan.json.
type Ending string

// The endings.
const (
	OutOfService Ending = "out_of_service" // by a report
	CutOff       Ending = "cut_off"        // it cannot get home, but may work and sleep where it can get
	OutOfFuel    Ending = "out_of_fuel"    // it reaches no fuel
)
