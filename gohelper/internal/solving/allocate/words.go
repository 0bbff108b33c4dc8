package allocate

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/model/problem"
)

// blankMap has no hazards, no weight limits and no names.
type blankMap struct{}

func (blankMap) OffNetwork(int) bool                         { return false }
func (blankMap) TimesWithoutHazards() []*problem.Matrix      { return nil }
func (blankMap) HazardsAround(int) []string                  { return nil }
func (blankMap) TimesWithoutWeightLimits() []*problem.Matrix { return nil }
func (blankMap) WeightLimitsAround(int) []string             { return nil }
func (blankMap) Site(id string) string                       { return id }
func (blankMap) VehicleType(id string) string                { return id }
func (blankMap) Cargo(id string) string                      { return id }

func (blankMap) Measure(_ string, quantity float64) string {
	return strconv.FormatFloat(math.Round(quantity*1000)/1000, 'f', -1, 64)
}

func (e *explainer) cargoName(c *claim) string { return e.names.Cargo(e.p.Cargo[c.cargo].ID) }

func (e *explainer) siteName(site int) string { return e.names.Site(e.p.Sites[site].ID) }

func (e *explainer) storeKind(c *claim) string { return e.p.Cargo[c.cargo].StoreKind().String() }

// goods is what a store provides for a claim.
func (e *explainer) goods(c *claim) string {
	if e.p.Cargo[c.cargo].Pickup {
		return "room for " + e.cargoName(c)
	}
	return "stock of " + e.cargoName(c)
}

// anyStore is "a warehouse with stock of water".
func (e *explainer) anyStore(c *claim) string { return "a " + e.storeKind(c) + " with " + e.goods(c) }

func (e *explainer) siteList(sites []int, conjunction string) string {
	names := make([]string, len(sites))
	for i, site := range sites {
		names[i] = e.siteName(site)
	}
	return list(names, conjunction)
}

func (e *explainer) typeList(fleets []int, conjunction string) string {
	names := make([]string, len(fleets))
	for i, fleet := range fleets {
		names[i] = e.names.VehicleType(e.asIs.kindOf(fleet).ID)
	}
	return list(names, conjunction)
}

// list joins the first few distinct names.
func list(names []string, conjunction string) string {
	const most = 4
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	if len(names) > most {
		names = append(names[:most-1], fmt.Sprintf("%d others", len(names)-most+1))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
	}
	return strings.Join(names, "")
}

func (e *explainer) measure(c *claim, quantity float64) string {
	return e.names.Measure(e.p.Cargo[c.cargo].ID, quantity)
}
