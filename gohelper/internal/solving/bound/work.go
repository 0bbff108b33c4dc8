package bound

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// The work bound is the dual of a linear programme. Put a price on a minute in each account and on a unit of each
// store. Every unit of demand then costs at least its cheapest chain of legs, and all of that must be paid for by the
// stock and by the minutes that the vehicles have before the deadline. Any prices give a bound; multiplicative
// updates find good ones.

const (
	mostRounds  = 250
	leastRounds = 15
	workBudget  = 6_000_000 // charges, over all rounds
)

// resource is an account or a store, with its price.
type resource struct {
	weight, price, used float64
	settled             float64 // the mean of its recent weights
}

// worker is a fleet with its accounts.
type worker struct {
	*fleet
	accounts []account
	minutes  []resource          // by account
	berths   map[int][]*resource // by site: the minutes of the berths that it needs there
	offers   []offer             // of the cargo being priced
}

type economy struct {
	*relaxation
	workers []*worker
	berths  []*worker
	markets []*market
	effort  int
}

func (e *economy) bestBound() float64 {
	best := 0.0
	for round := 0; round < mostRounds && (round < leastRounds || e.effort < workBudget); round++ {
		// The weights swing about the best ones, so their mean often proves more than any of them.
		if round%5 == 4 {
			best = max(best, e.boundAt(best, func(r *resource) float64 { return r.settled }))
		}
		best = max(best, e.boundAt(best, func(r *resource) float64 { return r.weight }))
		recent := 1 / (1 + float64(round)/3)
		e.eachResource(best, func(r *resource, _ float64) { r.settled = math.Pow(r.settled, 1-recent) * math.Pow(r.weight, recent) })
		e.reweigh(best, 2/math.Sqrt(float64(round+2)))
	}
	return best
}

func newEconomy(r *relaxation) *economy {
	e := &economy{relaxation: r}
	for _, f := range r.fleets {
		if accounts := r.accounts(f); accounts != nil {
			weight := float64(f.vehicles) / float64(len(accounts))
			minutes := slices.Repeat([]resource{{weight: weight}}, len(accounts))
			e.workers = append(e.workers, &worker{fleet: f, accounts: accounts, minutes: minutes, berths: map[int][]*resource{}})
		}
	}
	for cargo := range r.p.Cargo {
		m := &market{cargo: cargo, direction: r.supplies[cargo].direction}
		for i, site := range r.p.Sites {
			if isStore(r.p, i, cargo) {
				m.stores, m.stock = append(m.stores, i), append(m.stock, resource{weight: 0.05})
			} else if site.Kind == problem.Node && site.Quantity[cargo] > 0 {
				servers := slices.DeleteFunc(slices.Clone(e.workers), func(w *worker) bool { return !w.mayServe(i, cargo) })
				m.nodes, m.servers = append(m.nodes, i), append(m.servers, servers)
			}
		}
		e.markets = append(e.markets, m)
	}
	return e
}

// budget is the minutes that an account has by a deadline. It is kept above 0, as it only steers the prices.
func (w *worker) budget(account int, deadline float64) float64 {
	return float64(w.vehicles) * max(w.spare(account, deadline), 0.05*deadline*w.Hours.Daily()/calendar.Day, slack)
}

// spare is the minutes that one vehicle has for an account's charges by a deadline.
func (w *worker) spare(account int, deadline float64) float64 {
	a := &w.accounts[account]
	minutes := workedBy(w.Hours, deadline) - a.setup
	if a.refuelling > 0 {
		minutes += a.refuelling * freeTanks(w.Hours, deadline)
	}
	return minutes
}

// eachResource calls visit with the size of every resource.
func (e *economy) eachResource(deadline float64, visit func(r *resource, size float64)) {
	for _, w := range slices.Concat(e.workers, e.berths) {
		for i := range w.minutes {
			visit(&w.minutes[i], w.budget(i, deadline))
		}
	}
	for _, m := range e.markets {
		for i, store := range m.stores {
			visit(&m.stock[i], e.p.Sites[store].Quantity[m.cargo])
		}
	}
}

// boundAt sets the prices from some weights, and books what is used at those prices.
func (e *economy) boundAt(deadline float64, weight func(*resource) float64) float64 {
	e.eachResource(deadline, func(r *resource, size float64) { r.price, r.used = weight(r)/size, 0 })
	cost := 0.0
	for _, m := range e.markets {
		cost += e.cheapest(m)
	}
	return e.deadlineToPay(cost)
}

// reweigh raises the price of what was overused, and lowers the rest.
func (e *economy) reweigh(deadline, step float64) {
	const mostUse = 3
	// A fleet that is a little cheaper than its like gets all of their work. Its accounts must still be told apart.
	for _, w := range e.workers {
		most := 0.0
		for i, r := range w.minutes {
			most = max(most, r.used/w.budget(i, deadline))
		}
		for i := range w.minutes {
			w.minutes[i].used *= min(mostUse/most, 1)
		}
	}
	sum := 0.0
	e.eachResource(deadline, func(r *resource, size float64) {
		r.weight *= math.Exp(step * (min(r.used/size, mostUse) - 1))
		sum += r.weight
	})
	e.eachResource(deadline, func(r *resource, _ float64) { r.weight = max(r.weight/sum, 1e-6) })
}

// deadlineToPay returns the latest deadline by which the vehicles' minutes are still not worth the cost.
func (e *economy) deadlineToPay(cost float64) float64 {
	if e.berths != nil || slices.ContainsFunc(e.workers, func(w *worker) bool { return w.Hours != nil || w.Endurance > 0 }) {
		return e.deadlineToPayInShifts(cost)
	}
	type income struct{ from, rate float64 }
	var incomes []income
	for _, w := range e.workers {
		for i, a := range w.accounts {
			incomes = append(incomes, income{a.setup, float64(w.vehicles) * w.minutes[i].price})
		}
	}
	slices.SortFunc(incomes, func(a, b income) int { return cmp.Compare(a.from, b.from) })
	deadline, rate := 0.0, 0.0
	for i, in := range incomes {
		if cost <= 0 || (i > 0 && deadline <= in.from) {
			break
		}
		if i == 0 {
			deadline = in.from + cost/in.rate
		} else {
			deadline = (deadline*rate + in.from*in.rate) / (rate + in.rate)
		}
		rate += in.rate
	}
	return deadline
}

// deadlineToPayInShifts bisects, since the minutes do not come in evenly.
func (e *economy) deadlineToPayInShifts(cost float64) float64 {
	const horizon = 1e12 // in case the minutes are worth nothing
	all := slices.Concat(e.workers, e.berths)
	pays := func(deadline float64) bool {
		worth := 0.0
		for _, w := range all {
			for i := range w.accounts {
				worth += float64(w.vehicles) * w.minutes[i].price * max(w.spare(i, deadline), 0)
			}
		}
		return !(worth < cost)
	}
	low, high := 0.0, float64(calendar.Day)
	for high < horizon && !pays(high) {
		low, high = high, 2*high
	}
	for high-low > slack*(high+1) {
		if middle := (low + high) / 2; pays(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return low
}
