package search

import "math/rand/v2"

// stamps is a set of small numbers that is emptied at no cost.
type stamps struct {
	era  int
	seen []int
}

// reset empties the set, and makes room for numbers below size.
func (s *stamps) reset(size int) {
	for s.era++; len(s.seen) < size; {
		s.seen = append(s.seen, 0)
	}
}

// first adds a number, and reports whether it is new.
func (s *stamps) first(i int32) bool {
	isNew := s.seen[i] != s.era
	s.seen[i] = s.era
	return isNew
}

// someOf returns a random run of a list, or all of a short one.
func someOf(list []int32, most int, random *rand.Rand) []int32 {
	if len(list) <= most {
		return list
	}
	from := min(max(random.IntN(len(list)+most-1)-most+1, 0), len(list)-most)
	return list[from : from+most]
}

func lastOf[T any](list []T, most int) []T { return list[max(0, len(list)-most):] }

func shuffle[T any](list []T, random *rand.Rand) {
	for i := len(list) - 1; i > 0; i-- {
		j := random.IntN(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}
