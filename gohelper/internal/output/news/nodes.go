package news

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// noticeable is the minutes by which a time must move for anyone to be told.
const noticeable = 5

// nodeChanges goes by ids, since a node that was to be served may be gone.
func (w *writer) nodeChanges() []planfile.NodeChange {
	changes, index := []planfile.NodeChange{}, map[[2]string]int{}
	isNode := w.nodeTest()
	for _, document := range []*planfile.Document{w.earlier, w.d} {
		for _, r := range document.Routes {
			for _, stop := range r.Stops {
				for cargo, load := range stop.Load {
					if !isNode(stop.Site, cargo, load) || plan.Mark(stop.Mark).Aside() {
						continue
					}
					key := [2]string{stop.Site, cargo}
					if _, found := index[key]; !found {
						index[key] = len(changes)
						changes = append(changes, planfile.NodeChange{Site: stop.Site, Name: w.Site(stop.Site), Cargo: cargo, Unit: w.Cargo(cargo).Unit})
					}
					n := &changes[index[key]]
					units, finish := &n.Before, &n.EarlierFinish
					if document == w.d {
						units, finish = &n.After, &n.Finish
					}
					*units += math.Abs(load)
					*finish = max(*finish, stop.Finish)
				}
			}
		}
	}
	changes = slices.DeleteFunc(changes, func(n planfile.NodeChange) bool {
		return gainOf(n) == 0 && math.Abs(n.Finish-n.EarlierFinish) < noticeable
	})
	rank := func(n planfile.NodeChange) int { return slices.Index(ways, wayOf(n)) }
	slices.SortFunc(changes, func(a, b planfile.NodeChange) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(math.Abs(gainOf(b)), math.Abs(gainOf(a))),
			cmp.Compare(math.Abs(b.Finish-b.EarlierFinish), math.Abs(a.Finish-a.EarlierFinish)), cmp.Compare(a.Site, b.Site), cmp.Compare(a.Cargo, b.Cargo))
	})
	return changes
}

// ways are how a node can be served otherwise, the worst first.
var ways = []string{"less", "later", "more", "sooner"}

func wayOf(n planfile.NodeChange) string {
	switch {
	case gainOf(n) < 0:
		return "less"
	case gainOf(n) > 0:
		return "more"
	case n.Finish > n.EarlierFinish:
		return "later"
	}
	return "sooner"
}

func gainOf(n planfile.NodeChange) float64 {
	if gain := n.After - n.Before; math.Abs(gain) > negligible {
		return gain
	}
	return 0
}

// nodeTest returns whether a load serves a node. Of a site that is gone, only the load's direction tells.
func (w *writer) nodeTest() func(site, cargo string, load float64) bool {
	kinds, pickups := map[string]problem.SiteKind{}, map[string]bool{}
	for _, site := range w.today.Sites {
		kinds[site.ID] = site.Kind
	}
	for _, cargo := range w.today.Cargo {
		pickups[cargo.ID] = cargo.Pickup
	}
	net := map[[2]string]float64{}
	for _, r := range w.earlier.Routes {
		for _, stop := range r.Stops {
			for cargo, load := range stop.Load {
				net[[2]string{stop.Site, cargo}] += load
			}
		}
	}
	return func(site, cargo string, load float64) bool {
		if kind, known := kinds[site]; known {
			return kind == problem.Node && load != 0
		}
		taken := net[[2]string{site, cargo}]
		return math.Abs(taken) > negligible && pickups[cargo] == (taken > 0)
	}
}
