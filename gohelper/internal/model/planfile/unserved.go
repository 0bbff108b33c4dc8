package planfile

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// A node may lack a cargo for two reasons, such as stock and time. A Document has an entry for each reason.
// The file has one for each node and cargo, since programs look the quantity up by those.

// joinParts gives such an entry the whole quantity, the reason of its largest part, and the words of all.
func joinParts(list []Unserved) []Unserved {
	var order [][2]string
	parts := map[[2]string][]Unserved{}
	for _, u := range list {
		key := [2]string{u.Site, u.Cargo}
		if parts[key] == nil {
			order = append(order, key)
		}
		parts[key] = append(parts[key], u)
	}
	joined := make([]Unserved, len(order))
	for i, key := range order {
		joined[i] = wholeOf(parts[key])
	}
	return joined
}

func wholeOf(parts []Unserved) Unserved {
	whole := slices.MaxFunc(parts, func(a, b Unserved) int { return cmp.Compare(a.Quantity, b.Quantity) })
	if len(parts) == 1 {
		return whole
	}
	var messages, remedies []string
	for _, part := range parts {
		messages = append(messages, part.Message)
		remedies = append(remedies, part.Remedy)
	}
	whole.Quantity = totalOf(parts)
	whole.Message = strings.Join(messages, " ")
	whole.Remedy = strings.Join(remedies, " ")
	whole.Parts = parts
	return whole
}

// splitParts undoes joinParts. Where an entry has been edited, and its parts no longer fit it, the entry counts.
func splitParts(list []Unserved) []Unserved {
	const rounding = 1e-9
	split := list[:0:0]
	for _, u := range list {
		isElsewhere := func(part Unserved) bool { return part.Site != u.Site || part.Cargo != u.Cargo }
		if len(u.Parts) > 0 && math.Abs(totalOf(u.Parts)-u.Quantity) < rounding && !slices.ContainsFunc(u.Parts, isElsewhere) {
			split = append(split, u.Parts...)
			continue
		}
		u.Parts = nil
		split = append(split, u)
	}
	return split
}

func totalOf(parts []Unserved) (quantity float64) {
	for _, part := range parts {
		quantity += part.Quantity
	}
	return quantity
}
