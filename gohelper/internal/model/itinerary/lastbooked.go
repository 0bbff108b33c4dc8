package itinerary

// LastBooked returns the time from which every berth is free.
func (b *Bookings) LastBooked() (time float64) {
	if b == nil {
		return 0
	}
	for _, use := range b.all {
		time = max(time, use.lastBooked())
	}
	return time
}
