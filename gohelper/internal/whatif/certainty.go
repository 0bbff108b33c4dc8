package whatif

import (
	"math"
	"time"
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
const matters = 0.05

// certaintyOf is for a result that has been judged.
func (s *study) certaintyOf(r Result, noise Noise) Certainty {
	base := s.base.best
	cannotGain := r.LowerBound >= base.Plan.Makespan()*(1-rounding) && compare(base.Plan.Lateness, 0) == 0
	costsNothing := compareOutcomes(r.Outcome, base) <= 0
	switch {
	case r.Effect != NoEffect || r.adds() && cannotGain || !r.adds() && costsNothing:
		return Shown
	case s.width(noise) > 1:
		return CouldNotTell
	case noise == Noise{}:
		return Shown
	}
	return WithinNoise
}

// width returns the noise as a multiple of a gain that would matter. Noise that could not be measured counts as wide.
func (s *study) width(noise Noise) float64 {
	base := s.base.best
	width := max(noise.Makespan/base.workLeft(), noise.Lateness/max(base.Plan.Lateness, noise.Lateness, rounding)) / matters
	if len(s.afresh) < noiseRuns && !s.base.isProven() {
		return max(width, noiseRuns)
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
