// Package itinerary times one vehicle's calls under rules 12 to 15, 18 and 21 to 23. It puts in the nights and the refuelling,
// by way of other sites where it must, queues for berths, and divides work that outlasts a window.
package itinerary

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	none     = -1
	rounding = 1e-6
)

// Call is work that a vehicle has to do.
type Call struct {
	Site  int
	Load  []float64 // by cargo: positive onto the vehicle, negative off it
	Ready float64   // it finishes no sooner: when the last of what it collects has flowed in
	// Due keeps refuelling out of a stop that it would make later.
	Due problem.Deadline
	// Weight, the lateness for each minute after Due, has the least late itinerary chosen before the earliest.
	Weight float64
	// Fetches says that it loads a lot that was left at the site. That is a stop of its own, which begins once it is Ready.
	Fetches bool
	// Apart keeps it from going on from the stop before, with which it would leave only the net of their loads.
	Apart bool
}

// Position is where a vehicle is free, and from when.
type Position struct {
	Site      int
	Time      float64
	Travelled float64 // since its tank was full; 0 for a type without an endurance
	Driven    float64 // since its outset; 0 for a type without a max_travel
	// Begun is when the work that has just finished began, so that more can join that stop. It is negative if none can.
	Begun float64
	Due   problem.Deadline // of that stop
	Busy  float64          // minutes of travel and work so far
	// Pickups are the units aboard that need shelter. Only an outset has any.
	Pickups float64
}

// Driver finds itineraries for the vehicles of one fleet. It is for one goroutine.
type Driver struct {
	// Nearby gives up, where stopovers are many, if those near the calls allow no way.
	Nearby bool
	// Bookings are the berths that others have taken. With nil, every berth is free.
	Bookings *Bookings

	p       *problem.Problem
	vehicle problem.Vehicle
	outset  problem.Outset
	kind    *problem.VehicleType
	home    int // where its routes end, or none
	hours   calendar.Hours
	tank    float64
	// longestShift is the most minutes of travel and work with pickups aboard.
	longestShift float64
	limits       limits
	// changes says that how long a leg takes depends on when it starts.
	changes   bool
	stopovers stopovers

	// The latest Drive.
	jobs   []job
	labels []label
	best   int32
	// wide tries every stopover, and careless accepts a dead end.
	wide, careless bool
	// goesOn asks for a way to a base only after the last job.
	goesOn  bool
	roamers [2]roamer
	// period is the limits', or that of a call's site if it is longer.
	period   float64
	depth    int
	deadEnds deadEnds
}

// job is a call, a part of one, or the way home.
type job struct {
	Call
	index    int32 // among the calls, or none
	handling float64
	handled  float64 // of its call's handling, before it
	// enough is the most that the vehicle may have travelled here and still make the rest without fuel.
	enough float64
	// onward is the least minutes from it to a base by way of the rest, which on a given matrix may beat the direct way.
	onward float64
	laden  bool // pickups are aboard after it
	isLast bool // of the Drive
	final  bool // the route ends with it
}

// NewDriver returns the driver of a vehicle's fleet.
func NewDriver(p *problem.Problem, vehicle int) *Driver {
	if v := p.Vehicles[vehicle]; p.GoesHome(v) {
		return NewDriverTo(p, vehicle, v.Depot)
	}
	return NewDriverTo(p, vehicle, none)
}

// NewDriverTo returns a driver whose routes end at a site, whatever the vehicle's own do.
func NewDriverTo(p *problem.Problem, vehicle, home int) *Driver {
	kind := p.TypeOf(vehicle)
	d := &Driver{p: p, vehicle: p.Vehicles[vehicle], outset: p.OutsetOf(vehicle), kind: kind, hours: kind.Hours, tank: kind.Range() + rounding}
	d.home = home
	d.longestShift = p.LongestShift(kind)
	d.limits = limitsOf(p, vehicle)
	d.changes = kind.Changing != nil || kind.RestsOnRoad && kind.Hours != nil
	d.findStopovers()
	return d
}

// base returns the site that the vehicle keeps within reach of.
func (d *Driver) base() int {
	if d.home == none {
		return d.vehicle.Depot
	}
	return d.home
}

// Outset returns where the route starts.
func (d *Driver) Outset() Position {
	at := Position{Site: d.outset.Site, Time: d.outset.Time, Begun: none}
	if d.kind.Endurance > 0 {
		at.Travelled = d.outset.Travelled
	}
	at.Pickups = d.p.Pickups(d.outset.Load)
	return at
}

// Drive makes some calls, after which no pickups are aboard, and returns the earliest position after them
// from which the vehicle can still get home. If they are the last, it is the end of the route.
// Only then is it known that the way home is open, and short enough for the hard ends.
func (d *Driver) Drive(from Position, calls []Call, last bool) (Position, bool) {
	d.setJobs(calls, from.Pickups, last)
	if d.isHopeless(&from) {
		return from, false
	}
	d.labels = append(d.labels[:0], d.rootAt(from))
	d.wide = false
	d.deadEnds.mornings = d.deadEnds.mornings[:0]
	d.best = d.driveAnyhow(last)
	if d.best == none && !d.Nearby && d.stopovers.many() && d.mayGetFar(&from) {
		d.wide = true
		d.best = d.driveAnyhow(last)
	}
	if d.best == none {
		return from, false
	}
	return d.labels[d.best].Position, true
}

// driveAnyhow lets a vehicle that does not return go where there is no way back: in the end, or if it must.
func (d *Driver) driveAnyhow(last bool) int32 {
	d.careless = false
	best := d.driveSafely()
	if d.home == none && !d.stopovers.needless && (last || best == none) {
		d.careless = true
		if other := d.drive(); best == none || other != none && d.labels[other].Time < d.labels[best].Time {
			best = other
		}
	}
	return best
}

// driveSafely first tries to go straight on, where hazards come and go: the way by the next calls may be open
// though no way to a base is.
func (d *Driver) driveSafely() int32 {
	if d.kind.Changing != nil && !d.stopovers.needless {
		d.goesOn = true
		d.lookAhead()
		best := d.drive()
		d.goesOn = false
		d.lookAhead()
		if best != none {
			return best
		}
	}
	return d.drive()
}

// IsStraight reports whether a vehicle can go from one position to another without a pause for the night or for fuel.
// It spares Drive for whoever has added up the travel and the work in between, at sites that are open and on ways
// that no hazard touches.
func (d *Driver) IsStraight(from, to *Position) bool {
	if !d.limits.allow(to) {
		return false
	}
	if d.stopovers.needless {
		return true
	}
	opens, closes := d.hours.Around(from.Time)
	return opens <= from.Time+rounding && to.Time <= closes+rounding && d.escapesDirectly(&label{Position: *to, closes: closes})
}

func (d *Driver) setJobs(calls []Call, pickups float64, last bool) {
	d.jobs = d.jobs[:0]
	d.period = d.limits.period
	for i, c := range calls {
		d.period = max(d.period, d.p.Sites[c.Site].Hours.Period())
		j := job{Call: c, index: int32(i)}
		for cargo, load := range c.Load {
			if load != 0 {
				j.handling += math.Abs(load) * d.kind.Handling[cargo]
			}
		}
		pickups += d.p.Pickups(c.Load)
		j.laden = pickups > rounding
		d.jobs = append(d.jobs, j)
	}
	if last && d.home != none {
		d.jobs = append(d.jobs, job{Call: Call{Site: d.home}, index: none})
	}
	if n := len(d.jobs); n > 0 {
		d.jobs[n-1].isLast, d.jobs[n-1].final, d.jobs[n-1].laden = true, last, false
	}
	if !d.stopovers.needless {
		d.lookAhead()
	}
}

// lookAhead tells each job what the rest will take.
func (d *Driver) lookAhead() {
	var travel, work float64
	isUnsure := false // the travel is not known until the vehicle sets out
	for i := len(d.jobs) - 1; i >= 0; i-- {
		j := &d.jobs[i]
		var next int
		if i == len(d.jobs)-1 {
			near := d.nearOf(j.Site)
			next, travel = near.baseSite, near.base
		} else {
			next = d.jobs[i+1].Site
			travel += d.kind.Times.At(j.Site, next)
		}
		isUnsure = isUnsure || d.kind.Changes(j.Site, next)
		j.onward = travel + work
		work += j.handling
		if d.kind.Endurance > 0 {
			j.enough = d.tank - travel
		}
		if isUnsure {
			j.onward = math.Inf(1)
		}
		if isUnsure && d.kind.Endurance > 0 && (!d.goesOn || j.isLast) {
			j.enough = math.Inf(-1)
		}
	}
}

// leadsOn reports whether a vehicle that has made a job has the hours and the fuel for the rest, and for the way to a base.
func (j *job) leadsOn(l *label) bool {
	return l.Travelled <= j.enough && j.onward <= math.MaxFloat64 && l.Time+j.onward <= l.closes+rounding
}

// drive goes from one moment without pickups aboard to the next, and returns the best label at the end, or none.
func (d *Driver) drive() int32 {
	at, jobs := frontier{size: 1}, d.jobs
	for len(jobs) > 0 && at.size > 0 {
		end := 1
		for jobs[end-1].laden {
			end++
		}
		if end == 1 && d.isDivisible(&jobs[0], &at) {
			at = d.divide(&at, jobs[0])
		} else if unloading := d.unloadingBefore(&jobs[0], &at); unloading > 0 {
			at = d.unloadAhead(&at, jobs[:end], unloading)
		} else {
			at = d.solve(&at, jobs[:end])
		}
		jobs = jobs[end:]
	}
	if at.size == 0 {
		return none
	}
	best := at.ids[0]
	for _, id := range at.all() {
		if d.labels[id].late < d.labels[best].late-rounding {
			best = id
		}
	}
	return best
}

// solve makes a run of jobs that has no night in it: today if it can, and otherwise after one night or several.
func (d *Driver) solve(from *frontier, jobs []job) frontier {
	var found frontier
	for _, id := range from.all() {
		d.attempt(id, jobs, &found)
	}
	// A vehicle that has to wait overnight may as well do so where its tank is filled.
	if found.size > 0 && (d.kind.Endurance == 0 || d.isToday(from, &found)) {
		return found
	}
	needed := d.limits.lastOpening
	for i := range jobs {
		needed = max(needed, jobs[i].Ready, d.p.Sites[jobs[i].Site].Opens, d.berthsAt(jobs[i].Site).lastBooked())
	}
	d.roam(from, jobs[0].Site, needed, func(id int32) float64 {
		if d.attempt(id, jobs, &found); found.size == 0 {
			return math.Inf(1)
		}
		return d.labels[found.ids[0]].Time
	})
	return found
}

// isToday reports whether the earliest of some labels is in the window of the earliest of those that they come from.
func (d *Driver) isToday(from, found *frontier) bool {
	return d.labels[found.ids[0]].closes == d.labels[from.ids[0]].closes
}

// attempt adds to found the ways to make some jobs that set out at once.
func (d *Driver) attempt(from int32, jobs []job, found *frontier) {
	at := frontier{size: 1}
	at.ids[0] = from
	for i := range jobs {
		j, closing := &jobs[i], i == len(jobs)-1
		var next frontier
		keep := func(l *label) {
			if !closing {
				d.keep(&next, l, j.enough)
			} else if !d.isDominated(found, l, j.enough) && (j.final || d.careless || d.goesOn && !j.isLast || j.leadsOn(l) || d.isSafe(l)) {
				d.keep(found, l, j.enough)
			}
		}
		for _, id := range at.all() {
			d.ways(id, j.Site, j.enough, func(l label) {
				if l.Travelled > max(j.enough, 0) && j.index != none && !j.Fetches && d.p.MayRefuel(d.vehicle, j.Site) {
					if refuelled := l; d.do(&refuelled, j, true) {
						keep(&refuelled)
					}
				}
				if d.do(&l, j, false) {
					keep(&l)
				}
			})
		}
		at = next
	}
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
