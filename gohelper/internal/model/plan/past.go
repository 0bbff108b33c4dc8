package plan

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Past is what a plan that continues another knows beyond its routes.
type Past struct {
	// Moments are those from which the operation was planned anew, oldest first. There is at least one.
	Moments []float64
	// Delays are, by vehicle, the minute before which a late one neither sets to work nor sets out.
	Delays map[int]float64
	// Stranded is the cargo that ends at a port, or where it was left.
	Stranded []Lot
	// Nodes has, by site and cargo, the daily needs of which there is more to know than their deliveries.
	Nodes map[[2]int]NodePast
	// KeepsDeadlines says that a node's deadline counts for pickups that were set down until they are fetched.
	// Plans of version 0.1 count them when they were first loaded.
	KeepsDeadlines bool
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
	Diverted    Mark = "diverted"     // at another site than it was bound for, after such a leg
	Trapped     Mark = "trapped"      // on its way from the site, where no way is open
	ForcedNight Mark = "forced_night" // off hours that it cannot spend anywhere better
)

// Aside reports whether the stop's load counts for the vehicle alone, and not for the site.
func (m Mark) Aside() bool { return m == Left || m == Fetched || m == Lost }

// EndsLeg reports whether the stop is what became of a leg that could not be finished.
func (m Mark) EndsLeg() bool { return m == TurnedBack || m == Diverted || m == Trapped }

// Ending says why a route ends at its last stop. The values are written to plan.json.
type Ending string

// The endings.
const (
	OutOfService Ending = "out_of_service" // by a report
	CutOff       Ending = "cut_off"        // it cannot get home, but may work and sleep where it can get
	OutOfFuel    Ending = "out_of_fuel"    // it reaches no fuel
)

// Returns reports whether the stop takes goods of a cargo back to a warehouse.
func (s *Stop) Returns(p *problem.Problem, cargo int) bool {
	return s.Load[cargo] < 0 && !s.Mark.Aside() && !p.Cargo[cargo].Pickup && p.Sites[s.Site].Kind == problem.Warehouse
}

// Moved returns, by site and cargo, what stops begun before a time take from sites, less what they bring.
func Moved(p *problem.Problem, routes []Route, before float64) [][]float64 {
	moved := make([][]float64, len(p.Sites))
	for site := range moved {
		moved[site] = make([]float64, len(p.Cargo))
	}
	for _, r := range routes {
		for _, s := range r.Stops {
			for c, load := range s.Load {
				if s.Begin < before && !s.Mark.Aside() {
					moved[s.Site][c] += load
				}
			}
		}
	}
	return moved
}

// Used returns how much of a site's stock, demand or capacity is used up by what is taken from it, as in Moved.
func Used(site problem.SiteKind, cargo problem.Cargo, taken float64) float64 {
	switch {
	case site != problem.Node && site != cargo.StoreKind():
		return 0
	case cargo.Pickup == (site == problem.Node):
		return taken
	}
	return 0 - taken // never -0
}

// WithPast returns p with no need, stock or capacity below what a continued plan's past has used of it.
// Daily needs come to what that past makes of them.
func WithPast(p *problem.Problem, pl Plan) *problem.Problem {
	raised := *p
	raised.Sites = slices.Clone(p.Sites)
	for i := range raised.Sites {
		raised.Sites[i].Quantity = slices.Clone(p.Sites[i].Quantity)
	}
	if pl.Past != nil && len(pl.Past.Nodes) > 0 {
		for _, r := range Rations(p, pl) {
			raised.Sites[r.Site].Quantity[r.Cargo] = r.toBring()
		}
	}
	for i, taken := range Moved(p, pl.Routes, pl.Past.Now()) {
		site := &raised.Sites[i]
		for c, cargo := range p.Cargo {
			if used := Used(site.Kind, cargo, taken[c]); used > site.Quantity[c]+quantitySlack/10 {
				site.Quantity[c] = used
			}
		}
	}
	return &raised
}

// Travelled returns the minutes since a vehicle's tank was full, as it leaves the last stop of a route.
func Travelled(p *problem.Problem, past *Past, r Route) float64 {
	j := (&verifier{p: p, past: past}).journeyOf(r)
	j.makeStops()
	return j.travelled
}

// Loads reports whether the stop takes any cargo aboard.
func (s *Stop) Loads() bool {
	return slices.ContainsFunc(s.Load, func(quantity float64) bool { return quantity > 0 })
}

// CollectsAt reports whether the stop is a collection at a port that is unfinished at a time.
func (s *Stop) CollectsAt(p *problem.Problem, time float64) bool {
	return s.Begin < time && s.Finish > time && p.Sites[s.Site].Kind == problem.Port && s.Mark == "" && s.Loads()
}
