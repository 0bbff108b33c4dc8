package report

import (
	"slices"

	"reliefroute/gohelper/internal/output/timetable"
)

// legendEntry explains a colour or a marker.
type legendEntry struct {
	Key, Text string
}

// RouteLegend explains the colours of the routes, unless there are more of them than colours.
func (p *page) RouteLegend() []legendEntry {
	var entries []legendEntry
	for _, v := range p.Timetable.Vehicles {
		if entry := (legendEntry{p.Colour(v), p.colourName(v)}); !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	if !p.byType() && len(entries) > len(colours) {
		return []legendEntry{{colour(0), "routes, coloured as in the timeline"}}
	}
	return entries
}

func (p *page) colourName(v *timetable.Vehicle) string {
	if !p.byType() {
		return v.Label
	}
	if name := p.Scenario.VehicleTypes[v.TypeIndex].Name; name != "" {
		return name + " (" + v.Type.ID + ")"
	}
	return v.Type.ID
}

// MarkerLegend explains the markers that the map has.
func (m *routeMap) MarkerLegend() []legendEntry {
	var entries []legendEntry
	for _, mark := range m.Markers {
		entry := legendEntry{mark.Symbol, mark.Site.Kind.String()}
		if mark.Symbol == "unserved" {
			entry.Text = "node not fully served"
		}
		entries = append(entries, entry)
	}
	return slices.Compact(entries)
}
