package history

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// report is a row in today's indices.
type report struct {
	planfile.Report
	vehicle int // none if the scenario no longer has it
	cargo   int
	isNew   bool
	place   logbook.Place // of a new one
}

// reportReader adds to a record's reports.
type reportReader struct{ *Record }

// readReports takes over the reports of earlier moments, and looks the new ones up.
func readReports(record *Record, log *logbook.Log) {
	s := &reportReader{record}
	vehicles := s.vehiclesByName()
	if c := s.Earlier.Continuation; c != nil {
		for _, r := range c.Reports {
			old := report{Report: r, vehicle: none}
			for _, v := range vehicles[text.Key(r.Vehicle)] {
				if s.Ref(v).Vehicle == r.Vehicle {
					old.vehicle = v
				}
			}
			s.reports = append(s.reports, old)
		}
	}
	var rows []report
	for _, row := range s.Status.Rows {
		r := report{
			Report: planfile.Report{At: s.At, Row: row.Line, Report: row.Report, Minutes: row.Minutes, Load: row.Load},
			isNew:  true, place: log.File(s.Status.Name()).Line(row.Line),
		}
		if s.findVehicle(&r, row.Vehicle, vehicles) && s.findStop(&r, row.Stop) && s.findCargo(&r, row) {
			rows = append(rows, r)
		}
	}
	for _, r := range s.withoutRepeats(rows) {
		if s.agreesWithPlan(r) && s.agreesWithOthers(r) {
			s.reports = append(s.reports, r)
		}
	}
}

// vehiclesByName knows each vehicle by its label, its name, and both without the depot.
func (s *reportReader) vehiclesByName() map[string][]int {
	vehicles := map[string][]int{}
	for v := range s.Today.Vehicles {
		ref := s.Ref(v)
		for _, name := range []string{
			ref.Vehicle, ref.VehicleName, s.Names.VehicleAtDepot(ref.Depot, ref.VehicleType, ref.Number),
			fmt.Sprint(ref.VehicleType, ref.Number), fmt.Sprint(s.Names.VehicleType(ref.VehicleType), ref.Number),
		} {
			if key := text.Key(name); !slices.Contains(vehicles[key], v) {
				vehicles[key] = append(vehicles[key], v)
			}
		}
	}
	return vehicles
}

func (s *reportReader) findVehicle(r *report, name string, vehicles map[string][]int) bool {
	found := vehicles[text.Key(name)]
	if exact := slices.IndexFunc(found, func(v int) bool { return s.Ref(v).Vehicle == name }); exact >= 0 {
		found = found[exact : exact+1]
	}
	if len(found) == 1 {
		r.vehicle, r.VehicleRef = found[0], s.Ref(found[0])
		return true
	}
	var labels []string
	for v := range s.Today.Vehicles {
		if len(found) == 0 || slices.Contains(found, v) {
			labels = append(labels, s.Ref(v).Vehicle)
		}
	}
	what := "is no vehicle of the scenario"
	if len(found) > 1 {
		what = "could be several vehicles"
	}
	r.place.Field("vehicle").Faultf("%s %s; use one of %s", text.Quote(name), what, text.List(labels))
	return false
}

// findStop takes a number for that on the sheet, and a site for the one stop there that the vehicle has reached.
func (s *reportReader) findStop(r *report, written string) bool {
	if written == "" || written == "-" || r.Report.Report == planfile.BackInService {
		return true
	}
	route, place := s.Routes[r.vehicle], r.place.Field("stop")
	number, err := strconv.Atoi(strings.TrimLeft(strings.TrimPrefix(text.Key(written), "stop"), "#"))
	if err != nil {
		numbers := s.stopsAt(route, written)
		switch {
		case len(numbers) == 0:
			place.Faultf("%s has not reached %s by %s, as the plan has it; give the stop's number on its sheet, or a later --at",
				r.VehicleName, text.Quote(written), s.Names.Time(s.At))
			return false
		case len(numbers) > 1:
			place.Faultf("%s has been at %s more than once; give the stop's number, one of %v", r.VehicleName, text.Quote(written), numbers)
			return false
		}
		number = numbers[0]
	}
	if number < 0 || number > len(route.Stops) {
		place.Faultf("%s has no stop %d, since its last is %d; give the number on its sheet", r.VehicleName, number, len(route.Stops))
		return false
	}
	r.Stop, r.Site = &number, r.Depot
	if number > 0 {
		r.Site = s.Today.Sites[route.Stops[number-1].Site].ID
	}
	return true
}

// stopsAt returns the numbers of the stops reached at a site: those with work, if there are any.
func (s *reportReader) stopsAt(route plan.Route, name string) []int {
	isNamed := func(site int) bool {
		return text.Key(name) == text.Key(s.Today.Sites[site].ID) || text.Key(name) == text.Key(s.SiteName(site))
	}
	var all, working []int
	if isNamed(s.Today.Vehicles[route.Vehicle].Depot) || text.Key(name) == "depot" {
		all = append(all, 0)
	}
	for i, stop := range route.Stops {
		if stop.Arrive <= s.At && isNamed(stop.Site) {
			all = append(all, i+1)
			if stop.Moves() {
				working = append(working, i+1)
			}
		}
	}
	if len(working) > 0 && all[0] != 0 {
		return working
	}
	return all
}

func (s *reportReader) findCargo(r *report, row status.Row) bool {
	if row.Report != planfile.MovedLess || r.Stop == nil || *r.Stop == 0 {
		return true
	}
	r.Quantity = &row.Quantity
	var moved []string
	for c, load := range s.Routes[r.vehicle].Stops[*r.Stop-1].Load {
		id := s.Today.Cargo[c].ID
		isNamed := text.Key(row.Cargo) == text.Key(id) || text.Key(row.Cargo) == text.Key(s.Names.CargoName(id))
		if isNamed || row.Cargo == "" && load != 0 {
			r.cargo, r.Cargo = c, id
			moved = append(moved, id)
		}
	}
	switch place := r.place.Field("cargo"); {
	case len(moved) > 1:
		place.Faultf("stop %d of %s moves several kinds of cargo; give one of %s", *r.Stop, r.VehicleName, text.List(moved))
	case len(moved) == 0 && row.Cargo != "":
		var ids []string
		for _, cargo := range s.Today.Cargo {
			ids = append(ids, cargo.ID)
		}
		place.Faultf("%s is no cargo of the scenario; %s", text.Quote(row.Cargo), text.Suggest(row.Cargo, ids))
	case !s.Today.Continuous && row.Quantity != math.Round(row.Quantity):
		r.place.Field("quantity").Faultf("%g is a fraction, but this plan moves whole units", row.Quantity)
	default:
		return true
	}
	return false
}
