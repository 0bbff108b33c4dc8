package whatif

import (
	"math"
	"time"

	"reliefroute/gohelper/internal/model/plan"
)

// Certainty says how far an effect has been shown. The values are written to whatif.json.
type Certainty string

// The certainties. A difference beyond the noise is always Shown.
const (
	Shown        Certainty = "shown"
	WithinNoise  Certainty = "within_noise"   // any difference is too small to matter
	CouldNotTell Certainty = "could_not_tell" // the noise could hide one that matters
)

// matters is the share of the working time that is left, or of the lateness, from which a gain is worth a change.
// Of the people or the share that are served, less is enough.
const matters, mattersToService = 0.05, 0.02

// certaintyOf is for a result that has been judged.
func (s *study) certaintyOf(r Result, noise Noise) Certainty {
	base := s.base.best
	cannotGain := r.LowerBound >= base.Plan.Makespan()*(1-rounding) && compare(base.Plan.Lateness, 0) == 0
	costsNothing := compareOutcomes(r.Outcome, base) <= 0
	if r.Effect == NoEffect && r.adds() && base.lacksTime() && !r.mayServeMore() {
		noise.service = nil
	}
	switch {
	case r.Effect != NoEffect || r.adds() && cannotGain && base.Objective != plan.Cost || !r.adds() && costsNothing:
		return Shown
	case s.width(noise) > 1:
		return CouldNotTell
	case noise.isNone():
		return Shown
	}
	return WithinNoise
}

// width returns the noise as a multiple of a gain that would matter. Noise that could not be measured counts as wide.
func (s *study) width(noise Noise) float64 {
	base := s.base.best
	width := max(noise.Makespan/base.workLeft(), noise.Lateness/max(base.Plan.Lateness, noise.Lateness, rounding)) / matters
	if base.Problem.HasRates() && len(base.Shortages()) == 0 {
		width = max(width, noise.Price/max(base.price, rounding)/matters)
	}
	if len(s.afresh) < noiseRuns && !s.base.isProven() {
		return max(width, noiseRuns)
	}
	return max(width, s.serviceWidth(noise))
}

// serviceWidth is width for the people who are brought out and for the least share, where time runs out.
func (s *study) serviceWidth(noise Noise) (width float64) {
	base := s.base.best
	if !base.lacksTime() || noise.service == nil {
		return 0
	}
	const lowShare = 0.25 // below this, a share is measured as if it were this
	for i, step := range base.Tally.stepsTo(base.Tally) {
		switch {
		case step.Service == BroughtOut:
			width = max(width, noise.service[i]/max(base.Tally.BroughtOut, 1)/mattersToService)
		case step.Service == Share && noise.service[i] < tellsNothing:
			width = max(width, noise.service[i]/max(step.To, lowShare)/mattersToService)
		}
	}
	return width
}

// Effort is how long a study is. Only one of the two is set.
type Effort struct {
	TimeLimit  time.Duration
	Iterations int
}

// effortToTell guesses how long a study must be for a narrow enough noise, if that halves with four times the effort.
func (s *study) effortToTell(noise Noise) Effort {
	const least, most = 4, 100
	factor := min(max(math.Ceil(math.Pow(s.width(noise), 2)), least), most)
	if !s.budget.timed {
		return Effort{Iterations: s.Iterations * int(factor)}
	}
	limit, step := scaled(s.budget.ends.Sub(s.budget.began), factor), 10*time.Second
	if limit > time.Minute {
		step = time.Minute
	}
	return Effort{TimeLimit: limit.Truncate(step) + step}
}

// mayRecover reports whether a variant's loss could be due to too short a search. It starts from a plan with a route missing,
// so where the search is noisy, a loss is real only once a further run has gained no more than the noise.
func (v *variant) mayRecover(noise Noise) bool {
	if noise.service.isNone() || !v.best.mayServeMore() {
		return false
	}
	n := len(v.found)
	return n < 2 || len(noise.service.beyond(v.found[n-2].Tally, v.found[n-1].Tally)) > 0
}
