package report

import (
	"math"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

// costTable is the cost by type, by day or by vehicle.
type costTable struct {
	By     string
	Rows   []costRow
	Folded bool // it is long, and shown on request
}

type costRow struct {
	Name, Hours, Km, Cost string
	VehicleDays           int
}

// Cost is empty for a plan that has none.
func (p *page) Cost() string {
	if p.Document.Cost == nil {
		return ""
	}
	return words.Money(*p.Document.Cost, p.Document.Currency)
}

// CostTables leaves out those that would only repeat another.
func (p *page) CostTables() []costTable {
	const shown = 16
	costs := p.Document.Costs
	if costs == nil || len(costs.Vehicles) == 0 {
		return nil
	}
	var types, days, vehicles []costRow
	for _, t := range costs.Types {
		types = append(types, p.costRow(words.Number(float64(t.Vehicles))+" × "+t.VehicleType, t.Usage))
	}
	for _, day := range costs.Days {
		name := words.Number(float64(day.Day))
		if p.clock.Set() {
			name += ", " + p.clock.ShortDate(p.clock.DayBegins(day.Day))
		}
		days = append(days, p.costRow(name, day.Usage))
	}
	for _, v := range costs.Vehicles {
		vehicles = append(vehicles, p.costRow(v.VehicleName, v.Usage))
	}
	tables := []costTable{{By: "Type", Rows: types}}
	if len(days) > 1 {
		tables = append(tables, costTable{"Day", days, len(days) > shown})
	}
	if len(vehicles) > len(types) {
		tables = append(tables, costTable{"Vehicle", vehicles, len(vehicles) > shown})
	}
	return tables
}

func (p *page) costRow(name string, u planfile.Usage) costRow {
	row := costRow{
		Name: name, Hours: words.Number(math.Round(10*u.Hours) / 10), Km: "unknown", VehicleDays: u.VehicleDays,
		Cost: words.Money(u.Cost, p.Document.Currency),
	}
	if u.Km != nil {
		row.Km = words.Number(math.Round(*u.Km))
	}
	return row
}
