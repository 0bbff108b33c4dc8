// Package stock promises the contents of bins to pools, as a maximum flow. A bin is one store's stock or room for one
// cargo, and a pool is a set of bins on which some claims can draw. It knows nothing of vehicles.
package stock

import (
	"encoding/binary"
	"slices"
)

// Least is the smallest quantity that is worth giving out.
const Least = 1e-6

// Stock is the flow network. What a pool has drawn is promised, but may be moved between its bins to make way for others.
type Stock struct {
	Ledger
	held   []float64 // by bin: what has not been taken out of the sharing
	poolOf map[string]int
	taps   []tap
	bins   [][]int // by pool, in order
	byPool [][]int // taps, in the order of the bins
	byBin  [][]int // taps
}

// tap is a pool's access to a bin.
type tap struct{ pool, bin int }

// Ledger is the part of the stock that drawing changes.
type Ledger struct {
	spare []float64 // by bin
	drawn []float64 // by tap
}

// New returns bins with these contents.
func New(held []float64) *Stock {
	return &Stock{Ledger: Ledger{spare: slices.Clone(held)}, held: held, poolOf: map[string]int{}, byBin: make([][]int, len(held))}
}

// Held returns what has not been taken from a bin.
func (s *Stock) Held(bin int) float64 { return s.held[bin] }

// Spare returns what is neither taken from a bin nor promised.
func (s *Stock) Spare(bin int) float64 { return s.spare[bin] }

// Bins returns a pool's, in order.
func (s *Stock) Bins(pool int) []int { return s.bins[pool] }

// Pools returns how many there are.
func (s *Stock) Pools() int { return len(s.bins) }

// Taps returns the size of the network.
func (s *Stock) Taps() int { return len(s.taps) }

// Refill takes back all promises, and returns them by pool.
func (s *Stock) Refill() []float64 {
	promised := make([]float64, s.Pools())
	for t, quantity := range s.drawn {
		promised[s.taps[t].pool] += quantity
	}
	copy(s.spare, s.held)
	clear(s.drawn)
	return promised
}

// Save returns the promises as they are.
func (s *Stock) Save() Ledger { return Ledger{slices.Clone(s.spare), slices.Clone(s.drawn)} }

// Restore goes back to saved promises.
func (s *Stock) Restore(l Ledger) {
	copy(s.spare, l.spare)
	clear(s.drawn[copy(s.drawn, l.drawn):])
}

// Key is a map's key for a list of indices.
func Key(indices []int) string {
	key := make([]byte, 0, 2*len(indices))
	for _, index := range indices {
		key = binary.AppendVarint(key, int64(index))
	}
	return string(key)
}

// Pool returns the pool of some bins, which must be in order.
func (s *Stock) Pool(bins ...int) int {
	key := Key(bins)
	if pool, known := s.poolOf[key]; known {
		return pool
	}
	pool := s.Pools()
	s.poolOf[key] = pool
	s.bins = append(s.bins, bins)
	s.byPool = append(s.byPool, nil)
	for _, bin := range bins {
		s.byPool[pool] = append(s.byPool[pool], len(s.taps))
		s.byBin[bin] = append(s.byBin[bin], len(s.taps))
		s.taps = append(s.taps, tap{pool, bin})
		s.drawn = append(s.drawn, 0)
	}
	return pool
}

// Draw promises a pool as much of the quantity as can be had, and returns how much that is.
func (s *Stock) Draw(pool int, quantity float64) float64 {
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

// DrawAll draws a quantity for each pool, with as much as it can from the preferred bins.
// Drawing never makes a bin give less, so those that give first keep their lead.
func (s *Stock) DrawAll(byPool []float64, preferred func(bin int) bool) {
	hidden := make([]float64, len(s.spare))
	for bin := range hidden {
		if !preferred(bin) {
			hidden[bin], s.spare[bin] = s.spare[bin], 0
		}
	}
	for pool := range byPool {
		byPool[pool] -= s.Draw(pool, byPool[pool])
	}
	for bin := range hidden {
		s.spare[bin] += hidden[bin]
	}
	for pool := range byPool {
		s.Draw(pool, byPool[pool])
	}
}

// Release gives back part of what a pool has drawn.
func (s *Stock) Release(pool int, quantity float64) {
	for _, t := range s.byPool[pool] {
		step := min(quantity, s.drawn[t])
		s.drawn[t] -= step
		s.spare[s.taps[t].bin] += step
		quantity -= step
	}
}

// Promise draws spare stock from one bin or, if the quantity is negative, gives it back. It returns how much it has
// moved: no more than there is, and nothing if the bin is not the pool's.
func (s *Stock) Promise(pool, bin int, quantity float64) float64 {
	at, found := slices.BinarySearch(s.bins[pool], bin)
	if !found {
		return 0
	}
	t := s.byPool[pool][at]
	quantity = max(min(quantity, s.spare[bin]), -s.drawn[t])
	s.drawn[t] += quantity
	s.spare[bin] -= quantity
	return quantity
}

// Free moves promises to other bins until a quantity is spare in this one, and returns how much of it is.
func (s *Stock) Free(bin int, quantity float64) float64 {
	pool := s.Pool(bin)
	quantity = s.Draw(pool, quantity)
	s.Release(pool, quantity)
	return quantity
}

// Take removes spare stock from the sharing or, if the quantity is negative, puts it back.
func (s *Stock) Take(bin int, quantity float64) {
	s.held[bin] = max(s.held[bin]-quantity, 0)
	s.spare[bin] = max(s.spare[bin]-quantity, 0)
}

// HasSpare reports whether a pool could draw more.
func (s *Stock) HasSpare(pool int) bool {
	path := s.pathToSpare(pool)
	if path == nil || len(path) == 1 && s.spare[s.taps[path[0]].bin] >= Least {
		return path != nil
	}
	defer s.Restore(s.Save())
	return s.Draw(pool, Least) >= Least
}

// pathToSpare finds a shortest augmenting path. Its taps, from the bin with spare stock back to the pool,
// are in turn to draw more and less.
func (s *Stock) pathToSpare(pool int) []int {
	const dust = 1e-12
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
