// Package history makes an earlier plan say what has happened by a moment: what crews report, and what follows from that.
package history

import (
	"slices"
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

const none = -1

// Input is an operation under way.
type Input struct {
	Today    *problem.Problem // all demand, with needs and stocks as totals since minute 0, and the travel times as given
	Name     string           // of today's scenario
	Earlier  *planfile.Document
	PlanFile string // for findings
	At       float64
	Start    time.Time // of the operation, or zero
	Status   status.Table
	// Keep names the vehicles whose stops are to stay.
	Keep []string

	// Travel has today's paths. Without it, every leg is as on a matrix.
	Travel *network.Travel
	Points []orb.Point // by site
	// travels are those under the hazards of some span, by which of them are in force.
	travels map[string]*network.Travel

	Names Names
	// SiteFiles are, by site, the layers for findings to name. They may be nil.
	SiteFiles []string
}

// Names are what people call things, by id, and how they write times.
type Names interface {
	Site(id string) string
	VehicleType(id string) string
	Vehicle(depot, vehicleType string, number int) string
	VehicleAtDepot(depot, vehicleType string, number int) string
	CargoName(id string) string
	Amount(cargo string, quantity float64) string
	Time(minute float64) string
}

// Ref names a vehicle.
func (in *Input) Ref(vehicle int) planfile.VehicleRef {
	v := in.Today.Vehicles[vehicle]
	ref := planfile.VehicleRef{Vehicle: in.Today.VehicleLabel(vehicle), Depot: in.Today.Sites[v.Depot].ID, VehicleType: in.Today.Types[v.Type].ID, Number: v.Number}
	ref.VehicleName = in.Names.Vehicle(ref.Depot, ref.VehicleType, ref.Number)
	return ref
}

// SiteName names a site.
func (in *Input) SiteName(site int) string { return in.Names.Site(in.Today.Sites[site].ID) }

func (in *Input) amount(cargo int, quantity float64) string {
	return in.Names.Amount(in.Today.Cargo[cargo].ID, quantity)
}

// Record is what has happened.
type Record struct {
	Input
	// Routes are the earlier plan's in today's indices, by vehicle. They are true up to the end of the leg or the work
	// that each vehicle has begun. Their later times only tell the order of the stops.
	Routes []plan.Route
	// Reports are those of all moments, oldest first.
	Reports  []planfile.Report
	Closures []Closure
	// Counts and EarlierNeeds are those of all moments too.
	Counts       []planfile.Count
	EarlierNeeds []planfile.EarlierNeed
	// Kept are the vehicles whose stops are to stay.
	Kept []int

	// isChanged says that a report is new, or that a leg under way does not end as planned.
	isChanged bool
	undone    map[int][]plan.Stop
}

// Establish returns nil if a finding is a fault.
func Establish(in Input) (*Record, finding.List) {
	earlier := *in.Earlier
	earlier.Format = planfile.Format // so that its routes start when it says, whatever their types do today
	in.Earlier = &earlier
	in.travels = map[string]*network.Travel{}
	r := &Record{Input: in, Reports: []planfile.Report{}, undone: map[int][]plan.Stop{}}
	if c := earlier.Continuation; c != nil {
		r.Reports = append(r.Reports, c.Reports...)
		r.Counts, r.EarlierNeeds = slices.Clone(c.Counts), slices.Clone(c.EarlierNeeds)
	}
	var log logbook.Log
	for _, stage := range []func(*Record, *logbook.Log){findKept, readPlan, applyStatus, keepEarlierNeeds, applyHoldings, checkPast} {
		stage(r, &log)
		if log.Faults() > 0 {
			return nil, log.Findings()
		}
	}
	r.endLegs()
	return r, log.Findings()
}

func findKept(r *Record, log *logbook.Log) {
	if len(r.Keep) > 0 {
		r.Kept = NewDirectory(&r.Input).Vehicles(r.Keep, log.File("--keep"))
	}
}

// applyStatus works the new rows of the status table into the routes.
func applyStatus(r *Record, log *logbook.Log) {
	if len(r.Status.Rows) == 0 {
		return
	}
	reader := &rowReader{Input: &r.Input, directory: NewDirectory(&r.Input)}
	for _, route := range r.Routes {
		reader.drafts = append(reader.drafts, newDraft(&r.Input, route, r.Reports))
	}
	var reports []*report
	for _, row := range reader.newRows(r.Reports, log) {
		reports = append(reports, reader.read(row, log.File(r.Status.Name(row.Sheet)).Line(row.Line)))
	}
	if len(reports) == 0 || log.Faults() > 0 {
		return
	}
	for _, d := range reader.drafts {
		d.applyProgress()
		d.applyPosition()
	}
	r.Routes, r.isChanged = followCargo(&r.Input, reader.drafts, log), true
	r.findWays(r.Routes)
	for v, d := range reader.drafts {
		r.undone[v] = d.undone
	}
	for _, report := range reports {
		r.Reports = append(r.Reports, report.Report)
	}
}

// IsAsPlanned reports whether no report is new, and each leg under way ends as planned.
func (r *Record) IsAsPlanned() bool { return !r.isChanged }

// Undone returns the stops that a new breakdown keeps a vehicle from making.
func (r *Record) Undone(vehicle int) []plan.Stop { return r.undone[vehicle] }

// OutOfService returns the report by which a vehicle is out of service, or nil.
func (r *Record) OutOfService(vehicle int) *planfile.Report {
	return outOfService(r.Reports, r.Today.VehicleLabel(vehicle))
}

// Past returns that of the continued plan, without what is stranded.
func (r *Record) Past() *plan.Past {
	c := planfile.Continuation{Moments: r.Earlier.MomentsWith(r.At), Reports: r.Reports, SetDown: []planfile.Lot{}}
	c.Counts, c.EarlierNeeds = r.Counts, r.EarlierNeeds
	return c.Past(r.Today)
}
