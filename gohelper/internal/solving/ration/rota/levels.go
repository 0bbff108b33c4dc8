package rota

import (
	"cmp"
	"slices"
)

// ceiling returns the share up to which a need is served: its level, in whole units.
func (w *worker) ceiling(need int) float64 {
	if w.settling {
		return 1
	}
	return w.ceilings[need]
}

func (w *worker) setLevel(class int, level float64) {
	w.levels[class] = level
	for _, need := range w.classes[class].needs {
		n := &w.needs[need]
		own := n.Used + n.Held
		w.ceilings[need] = min((own+w.up(level*n.total-own))/n.total, 1)
	}
}

// guessLevels shares out the vehicles' time and the stock, the higher priority first.
func (w *worker) guessLevels() {
	const efficiency = 0.85
	minutes, stock := 0.0, make([]float64, len(w.p.Cargo))
	for i := range w.slots {
		minutes += efficiency * (w.slots[i].closes - w.slots[i].opens) * w.slots[i].fleet.worth
	}
	for slot, s := range w.shifts {
		if s != nil {
			minutes -= efficiency * s.minutes * w.slots[slot].fleet.worth
		}
	}
	for at, left := range w.left {
		if !w.isPort(at / len(stock)) {
			stock[at%len(stock)] += left
		}
	}
	byPriority := make([]int, len(w.classes))
	for i := range byPriority {
		byPriority[i] = i
	}
	slices.SortStableFunc(byPriority, func(a, b int) int { return cmp.Compare(w.classes[b].priority, w.classes[a].priority) })
	for len(byPriority) > 0 {
		end := 1
		for end < len(byPriority) && w.classes[byPriority[end]].priority == w.classes[byPriority[0]].priority {
			end++
		}
		peers := byPriority[:end]
		timely := highest(func(level float64) bool { _, takes := w.takes(peers, level); return takes <= minutes })
		for _, class := range peers {
			cargo := w.classes[class].cargo
			level := min(timely, highest(func(level float64) bool { units, _ := w.takes([]int{class}, level); return units <= stock[cargo] }))
			units, takes := w.takes([]int{class}, level)
			stock[cargo], minutes = stock[cargo]-units, minutes-takes
			w.setLevel(class, max(level, w.meanShare(class)))
		}
		byPriority = byPriority[end:]
	}
}

// takes guesses what it takes to bring some classes up to a level.
func (w *worker) takes(classes []int, level float64) (units, minutes float64) {
	for _, class := range classes {
		for _, need := range w.classes[class].needs {
			if n, lacking := &w.needs[need], max(level-w.account(need).share, 0); len(n.sources) > 0 {
				units, minutes = units+lacking*n.total, minutes+lacking*n.worth
			}
		}
	}
	return units, minutes
}

// highest returns the greatest share that something holds for, if it does for all below.
func highest(holds func(float64) bool) float64 {
	low, high := 0.0, 1.0
	if holds(high) {
		return high
	}
	for high-low > sameShare {
		if middle := (low + high) / 2; holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// levelStep is the part by which a level leads what most of its class gets.
const levelStep = 0.01

// relevel puts each level a step above what most of its class gets, and lists the needs that are short.
func (w *worker) relevel(step float64) {
	const most, leastShare = 0.5, 0.1
	for class := range w.classes {
		needs, worth := slices.Clone(w.classes[class].needs), 0.0
		slices.SortStableFunc(needs, w.byWant)
		for _, need := range needs {
			worth += w.needs[need].worth
		}
		worth *= most
		share := 0.0
		for _, need := range needs {
			share, worth = w.account(need).share, worth-w.needs[need].worth
			if worth < 0 {
				break
			}
		}
		w.setLevel(class, min(share+step*max(share, leastShare), 1))
	}
	w.poorest = w.poorest[:0]
	for need := range w.needs {
		if a := w.account(need); len(w.needs[need].sources) > 0 && (w.lacks(need, w.ceiling(need)) > 0 || a.excessDry > 0) {
			w.poorest = append(w.poorest, need)
		}
	}
	slices.SortStableFunc(w.poorest, func(a, b int) int {
		return cmp.Or(min(w.account(b).excessDry, 1)-min(w.account(a).excessDry, 1), w.byWant(a, b))
	})
}

// isLifted reports whether more time would lift hardly anybody: every need is met, or else its cargo has nearly run out.
func (w *worker) isLifted() (met, outOfStock bool) {
	const nearly = 0.02
	spare := make([]float64, len(w.p.Cargo))
	for at, left := range w.left {
		if !w.isPort(at / len(spare)) {
			spare[at%len(spare)] += w.down(left) - nearly*w.stock[at]
		}
	}
	met, outOfStock = true, true
	for need := range w.needs {
		if n := &w.needs[need]; len(n.sources) > 0 && slices.Max(w.account(need).room[w.firstDay:]) > 0 {
			met, outOfStock = false, outOfStock && spare[n.cargo] <= 0
		}
	}
	return met, outOfStock
}
