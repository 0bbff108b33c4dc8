package network

import (
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
)

// doubtLog groups doubts by vehicle type, kind and place, so that a ford which every route crosses is one warning.
type doubtLog struct {
	groups []*doubtGroup
	places map[doubtPlace]*doubtEntry
}

type doubtGroup struct {
	vehicleType int
	kind        string
	entries     []*doubtEntry
}

type doubtPlace struct {
	group            *doubtGroup
	network, feature int
	isGate           bool
}

// doubtEntry is the first trip that meets a place, and the vehicles of all that do.
type doubtEntry struct {
	doubt
	trip     Trip
	at       passing
	vehicles []string
}

func (l *doubtLog) add(trip Trip, at passing, d doubt) {
	i := slices.IndexFunc(l.groups, func(g *doubtGroup) bool { return g.vehicleType == trip.VehicleType && g.kind == d.kind })
	if i < 0 {
		i = len(l.groups)
		l.groups = append(l.groups, &doubtGroup{vehicleType: trip.VehicleType, kind: d.kind})
	}
	place := doubtPlace{l.groups[i], at.network, at.Feature, len(at.Points) == 1}
	if l.places[place] == nil {
		l.places[place] = &doubtEntry{doubt: d, trip: trip, at: at}
		l.groups[i].entries = append(l.groups[i].entries, l.places[place])
	}
	if entry := l.places[place]; !slices.Contains(entry.vehicles, trip.Vehicle) {
		entry.vehicles = append(entry.vehicles, trip.Vehicle)
	}
}

func (l *doubtLog) findings(s *scenario.Scenario) finding.List {
	var list finding.List
	for _, g := range l.groups {
		shown := g.entries[:min(len(g.entries), shownDoubts)]
		for _, e := range shown {
			list = append(list, e.finding(s))
		}
		if rest := g.entries[len(shown):]; len(rest) > 0 {
			var vehicles []string
			for _, e := range rest {
				vehicles = append(vehicles, e.vehicles...)
			}
			slices.Sort(vehicles)
			list = append(list, finding.Finding{Severity: finding.Warning, File: s.Networks[rest[0].at.network].File, Message: fmt.Sprintf(
				"%d more %s lie on the ways of %s. %s.", len(rest), g.kind, whose(s, g.vehicleType, slices.Compact(vehicles)), rest[0].remedy)})
		}
	}
	return list
}

func (e *doubtEntry) finding(s *scenario.Scenario) finding.Finding {
	n := &s.Networks[e.at.network]
	place := "this"
	if e.at.Name != "" {
		place = e.at.Name
	}
	message := fmt.Sprintf("%s %s, and lies on the way of %s from %s to %s", place, e.what, whose(s, e.trip.VehicleType, e.vehicles[:1]),
		s.Sites[e.trip.From].ID, s.Sites[e.trip.To].ID)
	if len(e.vehicles) > 1 {
		message += ", and on those of " + whose(s, e.trip.VehicleType, e.vehicles[1:])
	}
	return finding.Finding{Severity: finding.Warning, File: n.File, Feature: n.Label(e.at.Line), Location: location(e.at.to), Message: message + ". " + e.remedy + "."}
}

// whose names some vehicles or, before there is a plan, their type.
func whose(s *scenario.Scenario, vehicleType int, vehicles []string) string {
	const most = 10
	switch {
	case vehicles[0] == "":
		return fmt.Sprintf("type %q", s.VehicleTypes[vehicleType].ID)
	case len(vehicles) > most:
		return fmt.Sprintf("%s and %d more", strings.Join(vehicles[:most], ", "), len(vehicles)-most)
	}
	return strings.Join(vehicles, ", ")
}
