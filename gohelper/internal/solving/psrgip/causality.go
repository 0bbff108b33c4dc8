package psrgip

import (
	"math/rand/v2"
	"slices"
)

// causalRow is a row of the causality table, the paper's causality dict (S3.2.1): the visits of one handover at a port.
// At most one of its columns holds more than one visit.
type causalRow struct {
	superior []int // deposits
	inferior []int // the collections that they feed
}

// record puts a visit to the row's port in its column.
func (p *pool) record(row *causalRow, v int) {
	if p.visits[v].load.empty() {
		row.superior = append(row.superior, v)
	} else {
		row.inferior = append(row.inferior, v)
	}
}

// closeRow enters a finished row in the table, and tells its visits of each other.
func (p *pool) closeRow(row *causalRow) {
	p.causality = append(p.causality, row)
	for _, deposit := range row.superior {
		p.visits[deposit].dependents = row.inferior
	}
	for _, collection := range row.inferior {
		v := &p.visits[collection]
		v.feeders = row.superior
		for _, other := range row.inferior {
			if other != collection && shareCargo(v.load, p.visits[other].load) {
				v.rivals = append(v.rivals, other)
			}
		}
		v.dependents = v.rivals
	}
}

func shareCargo(a, b code) bool {
	for cargo := range a {
		if a[cargo] != 0 && b[cargo] != 0 {
			return true
		}
	}
	return false
}

// integrationOrder lists the elements from first on: those in the causality table, each after
// all of its superiors, and then the others. Otherwise the order is random (S3.3.1).
func (p *pool) integrationOrder(first int, rng *rand.Rand) []int {
	count := len(p.elements) - first
	linked := make([]bool, count)
	superiors := make([]int, count)
	inferiors := make([][]int, count)
	for _, row := range slices.Backward(p.causality) {
		if p.visits[row.superior[0]].element < first {
			break
		}
		for _, deposit := range row.superior {
			for _, collection := range row.inferior {
				from, to := p.visits[deposit].element-first, p.visits[collection].element-first
				linked[from], linked[to] = true, true
				inferiors[from] = append(inferiors[from], to)
				superiors[to]++
			}
		}
	}
	var ready, independent, order []int
	for _, e := range rng.Perm(count) {
		if !linked[e] {
			independent = append(independent, first+e)
		} else if superiors[e] == 0 {
			ready = append(ready, e)
		}
	}
	for len(ready) > 0 {
		i, last := rng.IntN(len(ready)), len(ready)-1
		e := ready[i]
		ready[i], ready = ready[last], ready[:last]
		order = append(order, first+e)
		for _, next := range inferiors[e] {
			if superiors[next]--; superiors[next] == 0 {
				ready = append(ready, next)
			}
		}
	}
	return append(order, independent...)
}
