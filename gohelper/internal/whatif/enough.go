package whatif

import (
	"iter"
	"slices"
)

// Enough is the fewest additions of one means that were found to reach a goal or, failing that, to come nearest to it.
type Enough struct {
	Outcome
	Goal        Goal
	Means       Means
	VehicleType int // where the means are vehicles
	Added       Additions
	// Met says that nothing of the goal is missing.
	Met bool
	// Exhausted says that still more would be of no use.
	Exhausted bool
	// Largest is the most that was tried. It is empty if nothing is missing for lack of time.
	Largest Additions
	// TooFew is the largest smaller count for which no such plan was found, or 0. It is not set for means Together.
	TooFew int
	// WasCutShort says that there was no time to narrow the numbers down.
	WasCutShort bool
	// Fewest says that the upper bound rules every smaller count out.
	Fewest bool
}

const (
	// usualRounds is about how many trials in a row the answers take, and spareRounds how many more time is always left for.
	usualRounds, spareRounds = 9, 3
	// polishShare is of the time for these answers.
	polishShare = 0.15
)

// enough finds how much of each means serves what the base has no time for. The searches take their steps side by side.
func (s *study) enough(until float64, noise Noise) []Enough {
	var all []*quest
	for _, g := range Goals {
		lacking := s.base.best.lacking(g)
		// A few goods that the search gave up for more people are no question of their own.
		isTraded := g == AllDelivered && len(all) > 0 && lacking <= noise.Served
		if lacking > 0 && !isTraded {
			all = append(all, s.questsFor(g, noise)...)
		}
	}
	if len(all) == 0 {
		return nil
	}
	s.budget.variants += len(all)
	pace := &pace{study: s, until: until - polishShare*(until-s.budget.spent())}
	var growing, shrinking []iter.Seq[*run]
	for _, q := range all {
		q.pace = pace
		growing = append(growing, q.steps(q.grow))
		shrinking = append(shrinking, q.steps(q.shrink))
	}
	pace.sideBySide(growing)
	for _, g := range Goals {
		if q := together(all, g); q != nil {
			all = append(all, q)
			shrinking = slices.Insert(shrinking, 0, q.steps(q.growAndShrink))
			s.budget.variants++
		}
	}
	pace.sideBySide(shrinking)
	return s.answersOf(all, until)
}

// answersOf gives each chosen trial a run to its end, since a trial stops as soon as it serves all.
func (s *study) answersOf(all []*quest, until float64) []Enough {
	var runs []*run
	chosen := make([]*variant, len(all))
	for i, q := range all {
		chosen[i] = s.trimmed(q.chosen().variant)
		if chosen[i] != s.base && !chosen[i].isProven() {
			runs = append(runs, &run{variant: chosen[i], start: new(chosen[i].best.Plan), spare: true})
		}
	}
	s.round(until, runs)
	var answers []Enough
	for i, q := range all {
		v := s.trimmed(chosen[i])
		for _, single := range s.tried {
			single.offer(v.best)
		}
		if answer := q.answer(v); q.isWorthTelling(answer) {
			answers = append(answers, answer)
		}
	}
	return answers
}

// trimmed returns a variant with only those of its additions that its plan uses.
func (s *study) trimmed(v *variant) *variant {
	if v == s.base {
		return v
	}
	less := Change{Kind: addMany, Added: v.change.Added.usedBy(v.best, s.base.Scenario)}
	if less.Added.equals(v.change.Added) {
		return v
	}
	if trimmed := s.variantWith(less, v.best); trimmed != nil {
		return trimmed
	}
	return v
}

// pace deals out the time for trials whose number is not known beforehand.
type pace struct {
	*study
	until  float64
	rounds int
}

func (p *pace) goesOn() bool {
	return p.ctx.Err() == nil && p.rounds < mostTrials && p.budget.allows(p.until)
}

// sideBySide makes a round of the next run of each search, until all have ended.
func (p *pace) sideBySide(searches []iter.Seq[*run]) {
	var pulls []func() (*run, bool)
	for _, search := range searches {
		next, stop := iter.Pull(search)
		defer stop()
		pulls = append(pulls, next)
	}
	for {
		var runs []*run
		for _, next := range pulls {
			if r, goesOn := next(); goesOn {
				runs = append(runs, r)
			}
		}
		if len(runs) == 0 {
			return
		}
		spent := p.budget.spent()
		share := max((p.until-spent)/float64(max(usualRounds-p.rounds, spareRounds)), p.budget.shareFor(len(runs), p.Threads))
		p.round(min(spent+share, p.until), runs)
		p.rounds++
	}
}
