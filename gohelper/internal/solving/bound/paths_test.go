package bound

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/problem"
)

// rough returns given times that differ by direction and break the triangle inequality,
// and the quickest ways on them when each pair may be driven in either direction.
func rough(dice *rand.Rand, sites int) (*problem.Matrix, [][]float64) {
	times, at, quickest := problem.NewMatrix(sites), make([]complex128, sites), make([][]float64, sites)
	times.Given = true
	for i := range at {
		at[i], quickest[i] = complex(float64(dice.IntN(20)), float64(dice.IntN(20))), make([]float64, sites)
		for j := range i {
			apart := math.Hypot(real(at[i]-at[j]), imag(at[i]-at[j]))
			times.Set(i, j, apart*(1+2*dice.Float64()))
			times.Set(j, i, apart*[]float64{1, 3, 3}[dice.IntN(3)])
			quickest[i][j] = min(times.At(i, j), times.At(j, i))
			quickest[j][i] = quickest[i][j]
		}
	}
	for via := range sites {
		for i := range sites {
			for j := range sites {
				quickest[i][j] = min(quickest[i][j], quickest[i][via]+quickest[via][j])
			}
		}
	}
	return times, quickest
}

// Large problems list few of a site's neighbours, which those that can be enumerated never do by themselves.
func TestShortListsStillBoundTheBestPath(t *testing.T) {
	const sites = 9
	near := 0
	for seed := range uint64(200) {
		dice := rand.New(rand.NewPCG(seed, 1))
		times, quickest := rough(dice, sites)
		d := &district{relaxation: &relaxation{p: &problem.Problem{Sites: make([]problem.Site, sites)}}, vehicles: 1}
		all := dice.Perm(sites)
		d.vicinity = newVicinity(d.p, []*problem.Matrix{times}, all, 2+dice.IntN(sites))
		for _, site := range all {
			listed := slices.Repeat([]float64{d.radius[site]}, sites)
			for _, e := range d.near[site] {
				listed[e.Vertex] = e.Minutes
			}
			for other, minutes := range listed {
				if minutes > quickest[site][other]+1e-9 {
					t.Fatalf("seed %d: %d to %d is put at %v, but takes %v", seed, site, other, minutes, quickest[site][other])
				}
			}
			d.calls = append(d.calls, call{node: site, margin: [2]float64{9 * dice.Float64(), 9 * dice.Float64()}})
		}
		d.calls = d.calls[:sites-2] // the others can only be passed
		got, best := d.routeCover(d.calls).bound(0, 60), bestPath(d.calls, quickest)
		if got > best*(1+1e-8) {
			t.Errorf("seed %d: bound %v, but a path takes %v", seed, got, best)
		} else if got > 0.97*best {
			near++
		}
	}
	if near < 60 {
		t.Errorf("only %d of 200 bounds are within 3%%", near)
	}
}

func bestPath(calls []call, minutes [][]float64) float64 {
	n, best := len(calls), math.Inf(1)
	ending := slices.Repeat([]float64{math.Inf(1)}, n<<n) // by set and last call
	for set := 1; set < 1<<n; set++ {
		for last, c := range calls {
			if set>>last&1 == 0 {
				continue
			}
			if bits.OnesCount(uint(set)) == 1 {
				ending[set*n+last] = c.margin[forward]
			}
			for before, b := range calls {
				ending[set*n+last] = min(ending[set*n+last], ending[(set^1<<last)*n+before]+minutes[b.node][c.node])
			}
			if set == 1<<n-1 {
				best = min(best, ending[set*n+last]+c.margin[backward])
			}
		}
	}
	return best
}

func TestSortedBy(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 1))
	for _, count := range []int{0, 50, 5000} {
		keys := make([]float64, count)
		for i := range keys {
			keys[i] = []float64{math.Round(1000*dice.NormFloat64()) / 7, math.Inf(1)}[dice.IntN(50)/49]
		}
		var got []float64
		for _, i := range sortedBy(count, func(i int) float64 { return keys[i] }) {
			got = append(got, keys[i])
		}
		if !slices.Equal(got, slices.Sorted(slices.Values(keys))) {
			t.Errorf("%d keys are out of order", count)
		}
	}
}
