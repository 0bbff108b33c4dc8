package problem

// Rates are what a vehicle of a type costs, by rule 25. They bar no plan, and so are no Rule.
type Rates struct {
	PerHour float64 // of travel and work
	PerDay  float64 // for each calendar day on which it travels or works
	PerKm   float64
}

// HasRates reports whether any type has one, so that a plan has a cost.
func (p *Problem) HasRates() bool {
	for i := range p.Types {
		if p.Types[i].Rates != (Rates{}) {
			return true
		}
	}
	return false
}

// HasSetEnd reports whether the cheapest plan may take until --finish-by or the last day. If not, it ends as soon as any.
func (p *Problem) HasSetEnd() bool { return p.FinishBy.Set || p.Days > 0 }

// PaidDay returns the last calendar day that a vehicle has paid for before its outset, or -1.
func (p *Problem) PaidDay(vehicle int) int {
	if busy := p.OutsetOf(vehicle).BusyUntil; busy > 0 {
		return p.DayOf(busy)
	}
	return -1
}
