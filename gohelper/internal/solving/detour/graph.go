package detour

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// graph is a matrix with its sites in blocks of neighbours. A place is a site's position in that order.
type graph struct {
	given     *problem.Matrix
	sites     []int       // by place; those in no pair are left out
	rows      [][]float64 // by place, the times to each place; nil for a site that cannot be passed
	blockSize int
	toll      float64 // what a detour must save for each site that it passes
}

func newGraph(p *problem.Problem, given *problem.Matrix) *graph {
	g := &graph{given: given, sites: pairedSites(given, len(p.Sites))}
	g.blockSize = 4 * max(int(math.Sqrt(float64(len(g.sites)))/5), 1)
	g.toll = noise(given, g.sites)
	g.gather(g.sites)
	g.rows = make([][]float64, len(g.sites))
	for place, site := range g.sites {
		if passable(&p.Sites[site]) {
			g.rows[place] = make([]float64, len(g.sites))
			g.readRow(g.rows[place], site)
		}
	}
	return g
}

func pairedSites(given *problem.Matrix, count int) []int {
	paired := make([]bool, count)
	for from := range count {
		for to, minutes := range given.Row(from) {
			if minutes <= math.MaxFloat64 && to != from {
				paired[from], paired[to] = true, true
			}
		}
	}
	var sites []int
	for site := range count {
		if paired[site] {
			sites = append(sites, site)
		}
	}
	return sites
}

// readRow fills a row by place with a site's given times.
func (g *graph) readRow(row []float64, from int) {
	given := g.given.Row(from)
	for place, site := range g.sites {
		row[place] = given[site]
	}
}

func (g *graph) blocks() int { return (len(g.sites) + g.blockSize - 1) / g.blockSize }

// span returns a block's first place, and the place after its last.
func (g *graph) span(block int) (first, end int) {
	return block * g.blockSize, min((block+1)*g.blockSize, len(g.sites))
}

// gather brings neighbours together, by halving the sites between two that are far apart. Only speed depends on it.
func (g *graph) gather(sites []int) {
	if len(sites) <= g.blockSize {
		return
	}
	minutes := func(from, to int) float64 { return min(g.given.At(from, to), 1e15) }
	farthest := func(from int) int {
		return slices.MaxFunc(sites, func(a, b int) int { return cmp.Compare(minutes(from, a), minutes(from, b)) })
	}
	one := farthest(sites[0])
	other := farthest(one)
	side := func(site int) float64 { return minutes(one, site) - minutes(other, site) }
	slices.SortFunc(sites, func(a, b int) int { return cmp.Or(cmp.Compare(side(a), side(b)), a-b) })
	half := (len(sites)/g.blockSize + 1) / 2 * g.blockSize
	g.gather(sites[:half])
	g.gather(sites[half:])
}
