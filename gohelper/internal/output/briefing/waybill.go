package briefing

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// waybillCodes gives each vehicle, by its id, the letters with which its waybills begin. They are the same
// in every plan of an operation, so that goods under way keep their number.
func waybillCodes(p *problem.Problem, clock Clock) map[string]string {
	const letters = "BCDFGHJKMNPRTVWX" // they spell no word, and none looks like a digit
	codes := map[string]string{}
	taken := map[string]bool{}
	for _, v := range firstNumbersFirst(p.Vehicles) {
		id := vehicleID(p, v)
		hash := sha256.Sum256(fmt.Appendln(nil, id, clock.Start.Unix()))
		code := ""
		for _, b := range hash {
			code += string(letters[int(b)%len(letters)])
			if len(code) >= 4 && !taken[code] {
				break
			}
		}
		codes[id] = code
		taken[code] = true
	}
	return codes
}

// consignment is the part of a load that is still aboard.
type consignment struct {
	Lot
	waybill string
}

// numberLoads gives each load a waybill, such as "KBTM-12": the vehicle's code and the stop at which the load begins.
// A load is all that is taken aboard until something comes off. What was loaded first comes off first.
func (v *Vehicle) numberLoads(code string) {
	var aboard []consignment
	waybill := ""
	for _, stop := range v.Stops {
		for _, lot := range stop.Unloaded {
			waybill = ""
			aboard = stop.takeOff(lot, aboard)
		}
		for _, lot := range stop.Loaded {
			if waybill == "" {
				waybill = fmt.Sprintf("%s-%d", code, stop.Number)
			}
			stop.Waybill = waybill
			aboard = append(aboard, consignment{lot, waybill})
		}
	}
}

func (s *Stop) takeOff(lot Lot, aboard []consignment) []consignment {
	for i := range aboard {
		c := &aboard[i]
		if c.Cargo != lot.Cargo || lot.Quantity <= negligible {
			continue
		}
		part := min(c.Quantity, lot.Quantity)
		c.Quantity -= part
		lot.Quantity -= part
		s.delivered = append(s.delivered, consignment{Lot{lot.Cargo, part}, c.waybill})
	}
	return slices.DeleteFunc(aboard, func(c consignment) bool { return c.Quantity <= negligible })
}

// WaybillsOf returns the waybills under which some of the goods that the stop unloads have travelled.
func (s *Stop) WaybillsOf(goods Goods) (waybills []string) {
	for _, c := range s.delivered {
		if goods.Of(c.Cargo) > 0 && !slices.Contains(waybills, c.waybill) {
			waybills = append(waybills, c.waybill)
		}
	}
	return waybills
}
