package bound

import (
	"math"
	"slices"
)

// sortedBy returns 0 to count-1 in the order of their keys. It is a radix sort, as comparisons would be most of the
// time that the bound takes. It looks at a key's first 44 bits, so keys within 3e-10 of each other may be swapped.
// The budgets of circuitBound keep the count far below 1<<indexBits.
func sortedBy(count int, key func(i int) float64) []int32 {
	const indexBits, digitBits = 20, 11
	items, spare := make([]uint64, count), make([]uint64, count)
	for i := range items {
		bits := math.Float64bits(key(i))
		bits ^= uint64(int64(bits)>>63) | 1<<63 // negative numbers first, and the lowest of them first
		items[i] = bits>>indexBits<<indexBits | uint64(i)
	}
	few := count < 400
	if few {
		slices.Sort(items)
	}
	for shift := indexBits; shift < 64 && !few; shift += digitBits {
		var starts [1 << digitBits]int32
		for _, item := range items {
			starts[item>>shift%(1<<digitBits)]++
		}
		sum := int32(0)
		for digit, n := range starts {
			starts[digit], sum = sum, sum+n
		}
		for _, item := range items {
			digit := item >> shift % (1 << digitBits)
			spare[starts[digit]] = item
			starts[digit]++
		}
		items, spare = spare, items
	}
	order := make([]int32, count)
	for i, item := range items {
		order[i] = int32(item % (1 << indexBits))
	}
	return order
}
