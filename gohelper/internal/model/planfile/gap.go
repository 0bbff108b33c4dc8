package planfile

// Gap returns the share of a makespan that a better plan could save at most, from 0 to 1.
func Gap(makespan, bound float64) float64 {
	if makespan <= bound {
		return 0
	}
	return 1 - bound/makespan
}

// GapIsWide reports whether the gap says more about the bound than about the plan. No headline shows such a gap.
func GapIsWide(makespan, bound float64) bool { return Gap(makespan, bound) > 0.1 }
