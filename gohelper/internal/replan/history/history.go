// Package history makes an earlier plan say what has happened by a moment: what crews report, and what follows from that.
package history

import (
	"slices"

	"reliefroute/gohelper/internal/input/finding"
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
	Status   status.Table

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

	reports []report // of all moments, oldest first
	undone  map[int][]plan.Stop
}

// Establish returns nil if a finding is a fault.
func Establish(in Input) (*Record, finding.List) {
	earlier := *in.Earlier
	earlier.Format = planfile.Format // so that its routes start when it says, whatever their types do today
	in.Earlier = &earlier
	r := &Record{Input: in, undone: map[int][]plan.Stop{}}
	var log logbook.Log
	for _, stage := range []func(*Record, *logbook.Log){readPlan, readReports, applyReports, endLegs, followCargo, checkPast} {
		stage(r, &log)
		if log.Faults() > 0 {
			return nil, log.Findings()
		}
	}
	return r, log.Findings()
}

// Reports returns those of all moments.
func (r *Record) Reports() []planfile.Report {
	all := []planfile.Report{}
	for _, report := range r.reports {
		all = append(all, report.Report)
	}
	return all
}

// HasNews reports whether any report is new.
func (r *Record) HasNews() bool {
	return slices.ContainsFunc(r.reports, func(report report) bool { return report.isNew })
}

// Undone returns the stops that a new breakdown keeps a vehicle from making.
func (r *Record) Undone(vehicle int) []plan.Stop { return r.undone[vehicle] }

// OutOfService returns the report by which a vehicle is out of service, or nil.
func (r *Record) OutOfService(vehicle int) *planfile.Report {
	for i, report := range slices.Backward(r.reports) {
		if report.vehicle == vehicle && report.is(planfile.BackInService) {
			break
		}
		if report.vehicle == vehicle && report.is(planfile.OutOfService) {
			return &r.reports[i].Report
		}
	}
	return nil
}

// Past returns that of the continued plan, without what is stranded.
func (r *Record) Past() *plan.Past {
	past := &plan.Past{Moments: r.Earlier.MomentsWith(r.At), Delays: map[int]float64{}}
	for _, report := range r.reports {
		if report.vehicle != none && report.Until > 0 {
			past.Delays[report.vehicle] = max(past.Delays[report.vehicle], report.Until)
		}
	}
	return past
}
