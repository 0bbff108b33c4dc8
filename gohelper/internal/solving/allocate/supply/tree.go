package supply

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// Passage says how a vehicle may use a matrix. The zero value is what the rules allow.
type Passage struct {
	NoSingleVisits bool // it keeps off simultaneous nodes, which can be passed only once
	Depots         bool // it may pass depots
	TwoWay         bool // it may travel every pair in both directions
}

// goesOn reports whether passing a site can get a vehicle further. Fastest paths chain already, so those gain nothing.
func (p Passage) goesOn(times *problem.Matrix, site *problem.Site) bool {
	if site.Kind == problem.Depot && !p.Depots || site.Simultaneous && p.NoSingleVisits {
		return false
	}
	return times.Given || p.TwoWay && site.Kind != problem.Node
}

// root is where a tree of ways starts or, if inward, ends.
type root struct {
	times  *problem.Matrix
	site   int
	inward bool
}

// Tree holds, by site, its neighbour on the way to the root, or unreached. Nil stands for a way that is not needed.
type Tree []int32

const unreached = -1

// Has reports whether there is a way between a site and the root, or none is needed.
func (t Tree) Has(site int) bool { return t == nil || t[site] != unreached }

// between returns the sites that are passed between a site and the root.
func (t Tree) between(site int) (passed []int) {
	if t == nil {
		return nil
	}
	for site = int(t[site]); int(t[site]) != site; site = int(t[site]) {
		passed = append(passed, site)
	}
	return passed
}

// From returns the ways out of a site.
func (w *Ways) From(times *problem.Matrix, site int) Tree { return w.tree(root{times, site, false}) }

// Out returns the ways from where a fleet sets out.
func (w *Ways) Out(f *roundtrip.Fleet) Tree { return w.From(f.Kind.Times, f.Start.Site) }

// Home returns the ways to where a fleet's routes end.
func (w *Ways) Home(f *roundtrip.Fleet) Tree {
	if !f.GoesHome {
		return nil
	}
	return w.tree(root{f.Kind.Times, f.Depot, true})
}

func (w *Ways) tree(r root) Tree {
	r.inward = r.inward && !w.TwoWay
	if w.trees[r] != nil {
		return w.trees[r]
	}
	t := slices.Repeat(Tree{unreached}, len(w.Sites))
	left := make([]int, len(w.Sites))
	for site := range left {
		left[site] = site
	}
	for queue := []int{r.site}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		left = slices.DeleteFunc(left, func(site int) bool {
			reached := !r.inward && r.times.Has(at, site) || (r.inward || w.TwoWay) && r.times.Has(site, at)
			if reached {
				t[site] = int32(at)
			}
			if reached && w.goesOn(r.times, &w.Sites[site]) {
				queue = append(queue, site)
			}
			return reached
		})
	}
	w.trees[r] = t
	return t
}
