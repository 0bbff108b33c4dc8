package scenario

import (
	"cmp"
	"fmt"
	"strings"

	"reliefroute/gohelper/internal/model/problem"
)

// Names are what people call a scenario's sites and vehicles, by id. An id shows only where
// there is no name, or where two sites of one kind or two vehicle types share theirs.
type Names struct {
	sites, types map[string]string
	// plainDepots holds the name of a depot by itself, for the vehicle types that no namesake of it has.
	plainDepots map[fleetID]string
	// onlyDepot is the id of a nameless depot that is the only one, and so not worth a word.
	onlyDepot string
}

// NamesOf looks at all of a scenario, so keep what it returns.
func NamesOf(s *Scenario) Names {
	n := Names{sites: map[string]string{}, types: map[string]string{}}
	byKind := map[problem.SiteKind][]named{}
	for _, site := range s.Sites {
		byKind[site.Kind] = append(byKind[site.Kind], named{site.ID, site.Name})
	}
	for _, sites := range byKind {
		tellApart(sites, n.sites)
	}
	if depots := byKind[problem.Depot]; len(depots) == 1 && depots[0].name == "" {
		n.onlyDepot = depots[0].id
	}
	var types []named
	for _, t := range s.VehicleTypes {
		types = append(types, named{t.ID, t.Name})
	}
	tellApart(types, n.types)
	n.plainDepots = plainDepots(s)
	return n
}

type fleetID struct{ depot, vehicleType string }

func plainDepots(s *Scenario) map[fleetID]string {
	depots := map[fleetID][]string{} // ids, by what the depot is called
	for _, site := range s.Sites {
		for t, count := range site.Vehicles {
			if count > 0 {
				called := fleetID{cmp.Or(site.Name, site.ID), s.VehicleTypes[t].ID}
				depots[called] = append(depots[called], site.ID)
			}
		}
	}
	plain := map[fleetID]string{}
	for called, ids := range depots {
		if len(ids) == 1 {
			plain[fleetID{ids[0], called.vehicleType}] = called.depot
		}
	}
	return plain
}

type named struct{ id, name string }

func tellApart(things []named, names map[string]string) {
	uses := map[string]int{}
	for _, t := range things {
		uses[cmp.Or(t.name, t.id)]++
	}
	for _, t := range things {
		switch {
		case t.name == "" || uses[t.name] == 1:
			names[t.id] = t.name
		case strings.HasPrefix(t.id, t.name):
			names[t.id] = t.id
		default:
			names[t.id] = fmt.Sprintf("%s (%s)", t.name, t.id)
		}
	}
}

// Site names a site.
func (n Names) Site(id string) string { return cmp.Or(n.sites[id], id) }

// VehicleType names a vehicle type.
func (n Names) VehicleType(id string) string { return cmp.Or(n.types[id], id) }

// Vehicle gives, for example, "Qormi yard truck 2", whether or not it has a call sign.
func (n Names) Vehicle(depot, vehicleType string, number int) string {
	name := fmt.Sprintf("%s %d", n.VehicleType(vehicleType), number)
	if depot == n.onlyDepot {
		return name
	}
	return cmp.Or(n.plainDepots[fleetID{depot, vehicleType}], n.Site(depot)) + " " + name
}
