package psrgip

import (
	"math"
	"math/rand/v2"
)

// hyperparameters are drawn before each main iteration and stay fixed during it.
type hyperparameters struct {
	weights   []leafWeights // by leaf (S3.1.1)
	multiTrip []float64     // by twig: how fast the chance of one more trip falls (S3.2.2)

	useDenominator, useTravelTime bool // S3.1.1

	globalFathom bool // search deeper ports even when the stores at hand suffice (S3.1.2)
	fullFathom   bool // ask deeper ports for the whole quantity, not for what is missing (S3.1.2)

	fullDemand   bool    // score ports against a node's whole demand (S3.1.3)
	degreeSlider float64 // 0 takes a port's lowest degree, 1 its highest (S3.1.3)

	degreeAffectsMultiplier, degreeAffectsExponent bool // S3.1.5

	transshipmentTrips   bool    // allow several trips in a row to one port (S3.2.3)
	degreeScoreReduction float64 // S3.2.5

	// typeOrder ranks the carriers for all simultaneous nodes. If nil, each node draws its own order (S3.2.4).
	typeOrder []*carrier
	shuffle   bool // the logics change clusters after every route element (S3.3.3)
	passSize  int  // nodes in one pipeline pass (5.5)
}

type leafWeights struct{ multiplier, exponent float64 }

func drawHyperparameters(f *forest, rng *rand.Rand) *hyperparameters {
	const usually = 0.8 // the paper's chance for two of its switches; it gives none for the others
	toss := func() bool { return rng.IntN(2) == 0 }
	h := &hyperparameters{
		weights:                 make([]leafWeights, f.leaves),
		multiTrip:               make([]float64, f.twigs),
		useDenominator:          toss(),
		useTravelTime:           toss(),
		globalFathom:            toss(),
		fullFathom:              toss(),
		fullDemand:              toss(),
		degreeSlider:            rng.Float64(),
		degreeAffectsMultiplier: toss(),
		degreeAffectsExponent:   toss(),
		transshipmentTrips:      rng.Float64() < usually,
		degreeScoreReduction:    -2 + 10*drawBetweenRandomBounds(rng),
		shuffle:                 rng.Float64() < usually,
		passSize:                1 + rng.IntN(max(len(f.nodes), 1)),
	}
	if toss() {
		h.typeOrder = shuffled(f.carriers, rng)
	}
	for i := range h.weights {
		h.weights[i] = leafWeights{drawWeight(rng), drawWeight(rng)}
	}
	for i := range h.multiTrip {
		h.multiTrip[i] = rng.Float64()
	}
	return h
}

// drawWeight takes a multiplier or an exponent from a distribution that is itself random (S3.1.1).
func drawWeight(rng *rand.Rand) float64 {
	const rarely = 0.05
	switch {
	case rng.Float64() < rarely:
		return 1
	case rng.IntN(2) == 0:
		return math.Abs(rng.Float64() + rng.Float64()*rng.NormFloat64())
	}
	return drawBetweenRandomBounds(rng)
}

func drawBetweenRandomBounds(rng *rand.Rand) float64 {
	a, b := rng.Float64(), rng.Float64()
	return a + (b-a)*rng.Float64()
}

// anotherTrip decides whether a twig that has had some trips in a row gets one more (S3.2.2, step 6).
func (h *hyperparameters) anotherTrip(t *twig, trips int, rng *rand.Rand) bool {
	return math.Exp(-float64(trips)*h.multiTrip[t.id]) > rng.Float64()
}

func shuffle[T any](items []T, rng *rand.Rand) {
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

func shuffled[T any](items []T, rng *rand.Rand) []T {
	items = append([]T(nil), items...)
	shuffle(items, rng)
	return items
}
