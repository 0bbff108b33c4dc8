package supply

import "slices"

// Filter returns a new list of the items that pass a test.
func Filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Union returns the indices of some lists, each once and in order.
func Union(lists ...[]int) []int {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}

// IsSubset takes both lists in order.
func IsSubset(some, all []int) bool {
	for _, index := range some {
		at, found := slices.BinarySearch(all, index)
		if !found {
			return false
		}
		all = all[at:]
	}
	return true
}
