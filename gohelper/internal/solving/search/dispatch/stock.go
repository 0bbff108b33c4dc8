package dispatch

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// stock is, by the entry of a port and a cargo, what lies there and no trip has claimed, earliest first.
type stock map[int][]lot

type lot struct{ moment, quantity float64 }

func newStock(in *instance.Instance) stock {
	s := stock{}
	for entry, lots := range in.PortLots {
		for _, l := range lots {
			s.book(entry, lot{in.Clock.At(l.Ready), l.Quantity})
		}
	}
	return s
}

// readyFor returns when the lots at a port suffice for a collection, or +Inf.
func (s stock) readyFor(in *instance.Instance, port int32, loads []float64) (ready float64) {
	for c, wanted := range loads {
		if wanted <= 0 {
			continue
		}
		for _, l := range s[in.Entry(port, int32(c))] {
			wanted -= l.quantity
			ready = quick.Max(ready, l.moment)
			if wanted < negligible {
				break
			}
		}
		if wanted >= negligible {
			return math.Inf(1)
		}
	}
	return ready
}

// book adds a lot or, for a negative quantity, takes that from the earliest.
func (s stock) book(entry int, l lot) {
	lots := s[entry]
	if l.quantity > 0 {
		at := len(lots)
		for at > 0 && lots[at-1].moment > l.moment {
			at--
		}
		s[entry] = slices.Insert(lots, at, l)
		return
	}
	for len(lots) > 0 && l.quantity < 0 {
		l.quantity += lots[0].quantity
		if l.quantity > 0 {
			lots[0].quantity = l.quantity
		} else {
			lots = lots[1:]
		}
	}
	s[entry] = lots
}
