package whatif

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
)

const (
	// overshoot is by how much a guess at the count is raised, since each one more tends to serve less than the last.
	overshoot = 1.15
	// mostStep is the factor by which a means grows in one trial at most.
	mostStep = 4
	// A gain is small below this share of what the base lacks.
	smallGain = 0.02
	// roughly is the share to which a count is narrowed down where it does not reach the goal anyway.
	roughly = 0.2
)

// quest is the search for how much of some levers a goal takes. It raises their counts until the goal is reached
// or more is of no use, and then narrows them down. Each trial starts from the plan of another.
type quest struct {
	*pace
	goal   Goal
	levers []lever
	// margin is the units within which two trials serve the same.
	margin float64
	// isNoisy says that luck could hide a gain that matters, so that finding none shows nothing.
	isNoisy bool
	// attempts begin with the base.
	attempts               []attempt
	exhausted, wasCutShort bool
	// ruledOut is the largest count of a lone lever with which the upper bound says that the goal cannot be reached.
	ruledOut int

	yield func(*run) bool
}

// attempt is the base with so much more of each lever.
type attempt struct {
	*variant
	counts []int
}

func (a attempt) size() (total int) {
	for _, count := range a.counts {
		total += count
	}
	return total
}

func (s *study) questsFor(g Goal, noise Noise) []*quest {
	margin := noise.Served
	if g == EveryoneOut {
		margin = noise.BroughtOut
	}
	var quests []*quest
	for _, l := range leversFor(s.base.best, g) {
		quests = append(quests, &quest{goal: g, levers: []lever{l}, margin: margin, isNoisy: noise.HidesService, attempts: []attempt{{s.base, []int{0}}}})
	}
	return quests
}

// together returns the quest with all levers of a goal, or nil if there is no need for it.
// Berths and tanks are chosen by the plan with the most vehicles, since they may hold only that one back.
func together(alone []*quest, g Goal) *quest {
	var levers []lever
	var first *quest
	var busiest Outcome
	for _, q := range alone {
		if q.goal == g && q.isReached() {
			return nil
		}
		if q.goal != g || q.levers[0].means != MoreVehicles {
			continue
		}
		levers = append(levers, q.levers[0])
		if largest := q.largest().best; first == nil || len(largest.Problem.Vehicles) > len(busiest.Problem.Vehicles) {
			first, busiest = cmp.Or(first, q), largest
		}
	}
	if levers == nil {
		return nil
	}
	for _, l := range siteLevers(busiest, g) {
		if l.means == MoreBerths {
			l.most = limits.Vehicles
		}
		levers = append(levers, l)
	}
	if len(levers) < 2 {
		return nil
	}
	return &quest{
		pace: first.pace, goal: g, levers: levers, margin: first.margin, isNoisy: first.isNoisy,
		attempts: []attempt{{first.base, make([]int, len(levers))}},
	}
}

func (q *quest) largest() attempt {
	return slices.MaxFunc(q.attempts, func(a, b attempt) int { return a.size() - b.size() })
}

// steps turns a part of the search into the runs that it asks for. Each is carried out before the search goes on.
func (q *quest) steps(search func()) iter.Seq[*run] {
	return func(yield func(*run) bool) {
		q.yield = yield
		search()
	}
}

func (q *quest) lacks(a attempt) float64 { return a.best.lacking(q.goal) }

func (q *quest) least() float64 {
	return q.lacks(slices.MinFunc(q.attempts, func(a, b attempt) int { return cmp.Compare(q.lacks(a), q.lacks(b)) }))
}

func (q *quest) isReached() bool { return q.least() == 0 }

// target is the most that an attempt may lack and still be the answer.
func (q *quest) target() float64 {
	if q.isReached() {
		return 0
	}
	return q.least() + q.margin + rounding
}

func (q *quest) chosen() attempt {
	target := q.target()
	meeting := slices.DeleteFunc(slices.Clone(q.attempts), func(a attempt) bool { return q.lacks(a) > target })
	return slices.MinFunc(meeting, func(a, b attempt) int { return cmp.Or(a.size()-b.size(), compareOutcomes(a.best, b.best)) })
}

func (q *quest) additions(counts []int) (all Additions) {
	for i, l := range q.levers {
		if counts[i] > 0 {
			all = all.and(l.adding(counts[i]))
		}
	}
	return all
}

// try plans with some counts, from another attempt's plan. It reports whether there was time for that.
func (q *quest) try(counts []int, from attempt) (attempt, bool) {
	r := &run{change: Change{Kind: addMany, Added: q.additions(counts)}, from: new(from.best), goal: q.goal}
	if len(q.levers) == 1 && counts[0] < from.counts[0] && q.isReached() {
		r.mustReach = true
	}
	if !q.goesOn() || !q.yield(r) || !r.began || q.ctx.Err() != nil {
		q.wasCutShort = true
		return attempt{}, false
	}
	if r.isHopeless {
		q.ruledOut = max(q.ruledOut, counts[0])
		r.variant = q.base // nothing is known of what it would serve
	}
	if !r.variant.hasPlan() {
		return attempt{}, false
	}
	q.attempts = append(q.attempts, attempt{r.variant, counts})
	return q.attempts[len(q.attempts)-1], true
}

// scaled returns the counts that enlarge every lever as so many more enlarge the first.
func (q *quest) scaled(count int) []int {
	counts := make([]int, len(q.levers))
	for i, l := range q.levers {
		counts[i] = min((count*l.had+q.levers[0].had-1)/q.levers[0].had, l.most)
	}
	return counts
}

// grow guesses each count from what the last ones gave.
// A means is exhausted once a plan leaves much of it idle, or doubling it has gained next to nothing.
func (q *quest) grow() {
	first, last := q.levers[0], q.attempts[0]
	small := max(q.margin, smallGain*q.lacks(last))
	yield := 0.0
	for _, l := range q.levers {
		yield += l.yield * float64(l.had) / float64(first.had)
	}
	for !q.isReached() {
		count := last.counts[0]
		size := first.had + count
		step := size
		if yield > 0 {
			step = min(max(int(math.Ceil(overshoot*q.lacks(last)/yield)), count/2), (mostStep-1)*size)
		}
		step = min(step, first.most-count)
		if step <= 0 {
			q.exhausted = first.means != MoreVehicles
			return
		}
		next, made := q.try(q.scaled(count+step), last)
		if !made {
			return
		}
		gain := q.lacks(last) - q.lacks(next)
		if q.lacks(next) > 0 && (q.leavesIdle(next) || gain <= small && step >= size) {
			q.exhausted = q.leavesIdle(next) || !q.isNoisy
			return
		}
		yield = max(gain, 0) / float64(step)
		last = next
	}
}

// inUse returns how many of the added vehicles of a type have work in an attempt's plan.
func (q *quest) inUse(a attempt, vehicleType int) (count int) {
	for _, v := range a.change.Added.usedBy(a.best, q.base.Scenario).Vehicles {
		if v.Type == vehicleType {
			count += v.Count
		}
	}
	return count
}

// leavesIdle reports whether a plan has no work for many of the vehicles that are added, of each type.
func (q *quest) leavesIdle(a attempt) bool {
	const mostUsed = 0.7
	for i, l := range q.levers {
		if l.means == MoreVehicles && float64(q.inUse(a, l.vehicleType)) > mostUsed*float64(a.counts[i]) {
			return false
		}
	}
	return q.levers[0].means == MoreVehicles
}

func (q *quest) growAndShrink() {
	q.grow()
	q.narrow(q.attempts[0].counts)
	q.shrink()
}

// shrink lowers each count in turn, that of the most useful lever last. Of several levers, most are not needed at all.
func (q *quest) shrink() {
	for i := range slices.Backward(q.levers) {
		current := q.chosen()
		without := slices.Clone(current.counts)
		without[i] = 0
		if len(q.levers) > 1 && current.counts[i] > 0 && current.size() > current.counts[i] {
			if _, made := q.try(without, current); !made {
				return
			}
		}
		q.narrow(without)
	}
}

// narrow searches the line from some counts that are too few to the chosen ones.
func (q *quest) narrow(from []int) {
	for {
		high := q.chosen()
		low := q.largestTooFew(from, high)
		gap := 0
		for i := range high.counts {
			gap = max(gap, high.counts[i]-low.counts[i])
		}
		if gap <= 1 || !q.isReached() && float64(high.size()-low.size()) <= roughly*float64(high.size()) {
			return
		}
		share := q.guess(low, high)
		counts := slices.Clone(low.counts)
		for i := range counts {
			width := high.counts[i] - low.counts[i]
			counts[i] += int(math.Ceil(share * float64(width)))
			if width == gap {
				counts[i] = min(counts[i], high.counts[i]-1)
			}
		}
		if _, made := q.try(counts, high); !made {
			return
		}
	}
}

// largestTooFew returns the attempt with the most, of those between some counts and an attempt that meets the target.
func (q *quest) largestTooFew(from []int, high attempt) attempt {
	low := attempt{q.base, from}
	for _, a := range q.attempts {
		isBetween := a.size() < high.size()
		for i, count := range a.counts {
			isBetween = isBetween && min(from[i], high.counts[i]) <= count && count <= high.counts[i]
		}
		if isBetween && a.size() >= low.size() {
			low = a
		}
	}
	return low
}

// guess returns how far from one attempt to another the target is likely to be met.
// It goes by the vehicles that the second leaves idle, or else by what the first has gained.
func (q *quest) guess(low, high attempt) float64 {
	const least, most = 0.2, 0.8
	if len(q.levers) > 1 {
		return 0.5
	}
	if used := q.inUse(high, q.levers[0].vehicleType); low.size() < used && used < high.size() {
		return (float64(used-low.size()) - rounding) / float64(high.size()-low.size())
	}
	gain := q.lacks(q.attempts[0]) - q.lacks(low)
	if gain <= q.margin {
		return 0.5
	}
	more := overshoot * (q.lacks(low) - q.target()) * float64(low.size()) / gain
	return min(max(more/float64(high.size()-low.size()), least), most)
}

// answer takes the chosen attempt's variant, less what its plan does not use.
func (q *quest) answer(v *variant) Enough {
	first := q.levers[0]
	e := Enough{
		Outcome: v.best, Goal: q.goal, Means: first.means, VehicleType: first.vehicleType, Added: v.change.Added,
		Met: len(v.best.Missing(q.goal)) == 0, Exhausted: q.exhausted || q.isReached(), WasCutShort: q.wasCutShort,
	}
	if !q.isReached() {
		e.Largest = q.largest().change.Added
	}
	if len(q.levers) > 1 {
		e.Means = Together
		return e
	}
	count := e.Added.VehicleCount() + e.Added.BerthCount() + e.Added.mostDays()
	for _, a := range q.attempts {
		if a.size() < count {
			e.TooFew = max(e.TooFew, a.size())
		}
	}
	// The bound has seen only one way of sharing each count among several places.
	e.Fewest = e.Met && first.places == 1 && q.ruledOut > 0 && q.ruledOut >= count-1
	return e
}

// isWorthTelling leaves out a means for which there was no time, and all means together where none of them helps.
func (q *quest) isWorthTelling(e Enough) bool {
	return len(q.attempts) > 1 && (e.Means != Together || !e.Added.IsEmpty())
}
