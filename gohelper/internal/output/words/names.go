package words

import (
	"cmp"
	"math"
	"time"

	"reliefroute/gohelper/internal/input/scenario"
)

// Names are what people call a scenario's things, by id.
type Names struct {
	scenario.Names
	cargo     map[string]CargoName
	start     time.Time
	callSigns map[vehicle]string
}

type vehicle struct {
	depot, vehicleType string
	number             int
}

// NamesOf looks at all of a scenario, so keep what it returns.
func NamesOf(s *scenario.Scenario) Names {
	n := Names{Names: scenario.NamesOf(s), cargo: map[string]CargoName{}, callSigns: map[vehicle]string{}}
	n.start = s.StartTime
	for i, c := range s.Cargo {
		n.cargo[c.ID] = CargoOf(s, i)
	}
	for _, site := range s.Sites {
		for kind, signs := range site.CallSigns {
			for i, sign := range signs {
				n.callSigns[vehicle{site.ID, s.VehicleTypes[kind].ID, i + 1}] = sign
			}
		}
	}
	return n
}

// Moment gives "14:00 on Sat 14 Mar" or, without a start time, "minute 480".
func (n Names) Moment(minute float64) string {
	if n.start.IsZero() {
		return "minute " + Plain(math.Round(10*minute)/10)
	}
	return n.start.Add(time.Duration(minute * float64(time.Minute))).Round(time.Minute).Format("15:04 on Mon 2 Jan")
}

// Cargo names a cargo.
func (n Names) Cargo(id string) CargoName { return cmp.Or(n.cargo[id], CargoName{Name: id}) }

// Vehicle gives the vehicle's call sign or, if it has none, its name at its depot.
func (n Names) Vehicle(depot, vehicleType string, number int) string {
	return cmp.Or(n.callSigns[vehicle{depot, vehicleType, number}], n.VehicleAtDepot(depot, vehicleType, number))
}

// VehicleAtDepot gives, for example, "Qormi yard truck 2".
func (n Names) VehicleAtDepot(depot, vehicleType string, number int) string {
	return n.Names.Vehicle(depot, vehicleType, number)
}
