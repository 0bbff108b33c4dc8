package psrgip

import (
	"math"
	"slices"
)

// negligible is the quantity below which a remainder is a rounding error.
const negligible = 1e-9

// code is a quantity for each cargo: the paper's requirement, compare, transshipment,
// satisfaction, degree and vehicle load codes.
type code []float64

func (c code) empty() bool {
	return !slices.ContainsFunc(c, func(quantity float64) bool { return quantity > negligible })
}

// compareCode is how much of a requirement a store could meet through a twig (S3.1.1).
func compareCode(t *twig, requirement, stock code) code {
	compare := make(code, len(requirement))
	for _, l := range t.leaves {
		compare[l.cargo] = min(requirement[l.cargo], stock[l.cargo])
	}
	return compare
}

// score is the preference for a twig that meets part of a requirement (equations S2 to S4).
// A port has adjusted degrees (S3.1.5); for a store they are nil.
func (h *hyperparameters) score(t *twig, requirement, met, degrees code) float64 {
	var numerator, denominator, minutes float64
	for _, l := range t.leaves {
		w := h.weights[l.id]
		if met[l.cargo] > negligible {
			if degrees != nil {
				w = h.adjustForDegree(w, degrees[l.cargo])
			}
			numerator += w.apply(met[l.cargo] / requirement[l.cargo])
		}
		denominator += w.multiplier
		minutes = max(minutes, l.minutes)
	}
	if !h.useDenominator {
		return numerator
	}
	return h.perMinute(numerator/denominator, minutes)
}

func (w leafWeights) apply(fraction float64) float64 {
	return w.multiplier * math.Pow(fraction, w.exponent)
}

// adjustForDegree makes cargo that needs more transshipments count for less (S3.1.5).
func (h *hyperparameters) adjustForDegree(w leafWeights, degree float64) leafWeights {
	if h.degreeAffectsMultiplier {
		w.multiplier /= degree
	}
	if h.degreeAffectsExponent {
		w.exponent *= degree
	}
	return w
}

func (h *hyperparameters) perMinute(score, minutes float64) float64 {
	const shortest = 1e-6 // sites may lie at the same place
	if !h.useTravelTime {
		return score
	}
	return score / max(minutes, shortest)
}
