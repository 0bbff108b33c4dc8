package allocate

import (
	"encoding/binary"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// stock is a flow network from bins (one store's stock or capacity of one cargo) to pools (a set of bins that some
// claims can draw on). What a pool has drawn is promised, but may be moved between its bins to make way for others.
type stock struct {
	ledger
	held   []float64      // by bin: what fixed flows have not taken
	binOf  map[[2]int]int // by store and cargo
	poolOf map[string]int
	taps   []tap
	stores [][]int // by pool
	byPool [][]int // taps
	byBin  [][]int // taps
}

// tap is a pool's access to a bin.
type tap struct{ pool, bin int }

// ledger is the part of the stock that drawing changes.
type ledger struct {
	spare []float64 // by bin
	drawn []float64 // by tap
}

func newStock(p *problem.Problem) *stock {
	s := &stock{binOf: map[[2]int]int{}, poolOf: map[string]int{}}
	for site := range p.Sites {
		for cargo := range p.Cargo {
			if isStore(p, site, cargo) {
				s.binOf[[2]int{site, cargo}] = len(s.held)
				s.held = append(s.held, usable(p, p.Sites[site].Quantity[cargo]))
			}
		}
	}
	s.spare, s.byBin = make([]float64, len(s.binOf)), make([][]int, len(s.binOf))
	s.refill()
	return s
}

// refill takes back all promises.
func (s *stock) refill() {
	copy(s.spare, s.held)
	clear(s.drawn)
}

func (s *stock) save() ledger { return ledger{slices.Clone(s.spare), slices.Clone(s.drawn)} }

func (s *stock) restore(l ledger) {
	copy(s.spare, l.spare)
	clear(s.drawn[copy(s.drawn, l.drawn):])
}

func (s *stock) bin(store, cargo int) int { return s.binOf[[2]int{store, cargo}] }

// keyOf is a map's key for a cargo at some sites.
func keyOf(cargo int, sites []int) string {
	key := binary.AppendVarint(make([]byte, 0, 2*len(sites)+2), int64(cargo))
	for _, site := range sites {
		key = binary.AppendVarint(key, int64(site))
	}
	return string(key)
}

// pool returns the pool of a cargo in the given stores.
func (s *stock) pool(cargo int, stores []int) int {
	key := keyOf(cargo, stores)
	pool, known := s.poolOf[key]
	if known {
		return pool
	}
	pool = len(s.byPool)
	s.poolOf[key] = pool
	s.byPool, s.stores = append(s.byPool, nil), append(s.stores, stores)
	for _, store := range stores {
		bin := s.bin(store, cargo)
		s.byPool[pool] = append(s.byPool[pool], len(s.taps))
		s.byBin[bin] = append(s.byBin[bin], len(s.taps))
		s.taps, s.drawn = append(s.taps, tap{pool, bin}), append(s.drawn, 0)
	}
	return pool
}

// union returns the pool of all stores of some pools.
func (s *stock) union(cargo int, pools []int) int {
	var stores []int
	for _, pool := range pools {
		stores = append(stores, s.stores[pool]...)
	}
	slices.Sort(stores)
	return s.pool(cargo, slices.Compact(stores))
}

// draw promises a pool as much of the quantity as can be had, and returns how much that is.
func (s *stock) draw(pool int, quantity float64) float64 {
	left := quantity
	for left > 0 {
		path := s.pathToSpare(pool)
		if path == nil {
			break
		}
		bin := s.taps[path[0]].bin
		step := min(left, s.spare[bin])
		for i := 1; i < len(path); i += 2 {
			step = min(step, s.drawn[path[i]])
		}
		for i, t := range path {
			s.drawn[t] += step * float64(1-2*(i%2))
		}
		s.spare[bin] -= step
		left -= step
	}
	return quantity - left
}

// release gives back part of what a pool has drawn.
func (s *stock) release(pool int, quantity float64) {
	for _, t := range s.byPool[pool] {
		step := min(quantity, s.drawn[t])
		s.promise(t, -step)
		quantity -= step
	}
}

// promise draws spare stock through a tap or, if the quantity is negative, gives it back.
func (s *stock) promise(tap int, quantity float64) {
	s.drawn[tap] += quantity
	s.spare[s.taps[tap].bin] -= quantity
}

// take removes spare stock from the sharing or, if the quantity is negative, puts it back.
func (s *stock) take(bin int, quantity float64) {
	s.held[bin], s.spare[bin] = max(s.held[bin]-quantity, 0), max(s.spare[bin]-quantity, 0)
}

// hasSpare reports whether a pool could draw more.
func (s *stock) hasSpare(pool int) bool {
	path := s.pathToSpare(pool)
	if path == nil || len(path) == 1 && s.spare[s.taps[path[0]].bin] >= least {
		return path != nil
	}
	defer s.restore(s.save())
	return s.draw(pool, least) >= least
}

// pathToSpare finds a shortest augmenting path. Its taps, from the bin with spare stock back to the pool,
// are in turn to draw more and less.
func (s *stock) pathToSpare(pool int) []int {
	const dust = negligible / 1000
	type step struct{ less, more int } // the taps by which a pool was reached
	var reached map[int]step
	for queue := []int{pool}; len(queue) > 0; queue = queue[1:] {
		taps := s.byPool[queue[0]]
		if i := slices.IndexFunc(taps, func(t int) bool { return s.spare[s.taps[t].bin] > dust }); i >= 0 {
			path := []int{taps[i]}
			for at := queue[0]; at != pool; at = s.taps[reached[at].more].pool {
				path = append(path, reached[at].less, reached[at].more)
			}
			return path
		}
		if reached == nil {
			reached = map[int]step{pool: {}}
		}
		for _, more := range taps {
			for _, less := range s.byBin[s.taps[more].bin] {
				if s.drawn[less] <= dust {
					continue
				}
				other := s.taps[less].pool
				if _, seen := reached[other]; !seen {
					reached[other] = step{less, more}
					queue = append(queue, other)
				}
			}
		}
	}
	return nil
}
