package allocate

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

func (e *explainer) cargoID(c *claim) string { return e.p.Cargo[c.cargo].ID }

func (e *explainer) storeKind(c *claim) string { return e.p.Cargo[c.cargo].StoreKind().String() }

// goods is what a store provides for a claim.
func (e *explainer) goods(c *claim) string {
	if e.p.Cargo[c.cargo].Pickup {
		return "room for " + e.cargoID(c)
	}
	return "stock of " + e.cargoID(c)
}

// siteList gives each site's id, after its name if it has one.
func (e *explainer) siteList(sites []int, conjunction string) string {
	labels := make([]string, len(sites))
	for i, site := range sites {
		labels[i] = e.p.Sites[site].ID
		if e.m == nil {
			continue
		}
		if name := e.m.SiteName(site); name != "" && name != labels[i] {
			labels[i] = name + " (" + labels[i] + ")"
		}
	}
	return list(labels, conjunction)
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

func number(quantity float64) string {
	return strconv.FormatFloat(math.Round(quantity*1000)/1000, 'f', -1, 64)
}
