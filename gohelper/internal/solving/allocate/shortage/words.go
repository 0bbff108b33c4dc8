package shortage

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// Names gives what people call the things with these ids. Causes use it if the Map has it too.
type Names interface {
	Site(id string) string
	VehicleType(id string) string
	Cargo(id string) string
	Measure(cargoID string, quantity float64) string // with its unit, if it has one
	Moment(minute float64) string
}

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

func (m blankMap) Moment(minute float64) string { return "minute " + m.Measure("", minute) }

func (blankMap) Measure(_ string, quantity float64) string {
	return strconv.FormatFloat(math.Round(quantity*1000)/1000, 'f', -1, 64)
}

func (e *Explainer) cargoName(c *Claim) string { return e.names.Cargo(e.Cargo[c.Cargo].ID) }

func (e *Explainer) siteName(site int) string { return e.names.Site(e.Sites[site].ID) }

func (e *Explainer) storeKind(c *Claim) string { return e.Cargo[c.Cargo].StoreKind().String() }

// goods is what a store provides for a claim.
func (e *Explainer) goods(c *Claim) string {
	if e.Cargo[c.Cargo].Pickup {
		return "room for " + e.cargoName(c)
	}
	return "stock of " + e.cargoName(c)
}

// anyStore is "a warehouse with stock of water".
func (e *Explainer) anyStore(c *Claim) string { return "a " + e.storeKind(c) + " with " + e.goods(c) }

func (e *Explainer) typeName(f *roundtrip.Fleet) string { return e.names.VehicleType(f.Kind.ID) }

func (e *Explainer) siteList(sites []int, conjunction string) string {
	return list(namesOf(sites, e.siteName), conjunction)
}

func (e *Explainer) storeList(stores []int, conjunction string) string {
	return list(namesOf(stores, func(store int) string { return e.siteName(e.Stores[store].Site) }), conjunction)
}

func (e *Explainer) typeList(fleets []*roundtrip.Fleet, conjunction string) string {
	return list(namesOf(fleets, e.typeName), conjunction)
}

func namesOf[T any](things []T, name func(T) string) (names []string) {
	for _, thing := range things {
		names = append(names, name(thing))
	}
	return names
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

func (e *Explainer) measure(c *Claim, quantity float64) string {
	return e.names.Measure(e.Cargo[c.Cargo].ID, quantity)
}
