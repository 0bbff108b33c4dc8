// Package quick has small tools for inner loops, where the care of the general ones costs too much.
package quick

import (
	"math"
	"math/rand/v2"
)

// Max is max without its care for NaN and signed zeros.
func Max(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Min is min without its care for NaN and signed zeros.
func Min(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// IsFinite reports whether a number is below +Inf.
func IsFinite(x float64) bool { return x <= math.MaxFloat64 }

// Count returns 1 for true, and 0 for false.
func Count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// Set is a set of small numbers that is emptied at no cost.
type Set struct {
	era  int
	seen []int
}

// Reset empties the set, and makes room for numbers below size.
func (s *Set) Reset(size int) {
	s.era++
	for len(s.seen) < size {
		s.seen = append(s.seen, 0)
	}
}

// Has reports whether a number is in the set.
func (s *Set) Has(i int32) bool { return s.seen[i] == s.era }

// Add adds a number, and reports whether it is new.
func (s *Set) Add(i int32) bool {
	isNew := s.seen[i] != s.era
	s.seen[i] = s.era
	return isNew
}

// Random is a seeded source of choices.
type Random struct{ *rand.Rand }

// NewRandom returns the source of a seed and a stream.
func NewRandom(seed, stream uint64) Random { return Random{rand.New(rand.NewPCG(seed, stream))} }

// Chance is true with a probability.
func (r Random) Chance(p float64) bool { return p > 0 && r.Float64() < p }

// Pick returns one of a list.
func (r Random) Pick(list []int32) int32 { return list[r.IntN(len(list))] }

// Some returns a random run of a list, or all of a short one.
func (r Random) Some(list []int32, most int) []int32 {
	if len(list) <= most {
		return list
	}
	from := min(max(r.IntN(len(list)+most-1)-most+1, 0), len(list)-most)
	return list[from : from+most]
}

// Shuffle puts a list in random order.
func Shuffle[T any](list []T, r Random) {
	for i := len(list) - 1; i > 0; i-- {
		j := r.IntN(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

// Last returns the end of a list.
func Last[T any](list []T, most int) []T { return list[max(0, len(list)-most):] }

// Sum adds numbers up in their order.
func Sum(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}
