package itinerary

import "slices"

// Release is Cancel for whoever books and cancels without end. It also forgets the times at which nothing changes any more.
func (b *Bookings) Release(site, vehicleType int, begin, finish float64) {
	use := b.use(site, vehicleType)
	if use == nil || finish-begin <= rounding {
		return
	}
	use.take(-1, begin, finish)
	for _, time := range [...]float64{finish, begin} {
		i, before := use.after(time)-1, 0
		if i > 0 {
			before = use.steps[i-1].taken
		}
		if use.steps[i].taken == before {
			use.steps = slices.Delete(use.steps, i, i+1)
		}
	}
}
