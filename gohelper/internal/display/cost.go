package display

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

// costLine is nothing for a plan without a cost.
func costLine(doc *planfile.Document) []string {
	if doc.Cost == nil {
		return nil
	}
	return []string{"Cost:     " + words.Money(*doc.Cost, doc.Currency)}
}

// costSection gives the cost of each type, and the dearest vehicle and day. The report has them all.
func costSection(doc *planfile.Document) []string {
	if doc.Costs == nil || len(doc.Costs.Vehicles) == 0 {
		return nil
	}
	costs := doc.Costs
	lines := []string{"What it costs:"}
	for _, t := range costs.Types {
		text := fmt.Sprintf("%s: %s for %s, %s of travel and work",
			t.VehicleType, words.Money(t.Cost, doc.Currency), words.Count(t.Vehicles, "vehicle"), words.Hours(t.Hours))
		if t.Km != nil {
			text += ", " + words.Number(math.Round(*t.Km)) + "\u00a0km"
		}
		lines = append(lines, hanging(text+", "+words.Count(t.VehicleDays, "vehicle-day"))...)
	}
	if len(costs.Vehicles) > len(costs.Types) {
		v := slices.MaxFunc(costs.Vehicles, func(a, b planfile.VehicleCost) int { return cmp.Compare(a.Cost, b.Cost) })
		lines = append(lines, wrap(" ", fmt.Sprintf("Dearest vehicle: %s, %s", v.VehicleName, words.Money(v.Cost, doc.Currency)))...)
	}
	if len(costs.Days) > 1 {
		day := slices.MaxFunc(costs.Days, func(a, b planfile.DayCost) int { return cmp.Compare(a.Cost, b.Cost) })
		lines = append(lines, fmt.Sprintf("  Dearest day: day %d, %s", day.Day, words.Money(day.Cost, doc.Currency)))
	}
	if costs.EstimatedLegs > 0 {
		lines = append(lines, "  The kilometres of "+words.Count(costs.EstimatedLegs, "past leg")+" are unknown, and are estimated.")
	}
	return lines
}
