package plan

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// VerifyPorts checks rule 10. It adds up the transfers under way afresh at every corner, and so
// does not share the timer's arithmetic.
func VerifyPorts(p *problem.Problem, pl Plan) []Fault {
	cargoes := len(p.Cargo)
	transfers := make([][]Transfer, len(p.Sites)*cargoes)
	for _, lot := range p.Lots {
		if at, ready := lot.Site*cargoes+lot.Cargo, lot.Ready-timeSlack/2; !lot.Aside {
			transfers[at] = append(transfers[at], Transfer{ready, ready, lot.Quantity})
		}
	}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			hadOtherPace := pl.Past != nil && mayHaveHadOtherPace(p, r.Vehicle, s, pl.Past.Now())
			s.Begin -= timeSlack / 2
			for c, load := range s.Load {
				if load != 0 && p.Sites[s.Site].Kind == problem.Port && !s.Mark.Aside() {
					at, transfer := s.Site*cargoes+c, TransferAt(p, r.Vehicle, s, c)
					if hadOtherPace {
						transfer = NewTransfer(load, 0, s.Begin, s.Finish)
					}
					transfers[at] = append(transfers[at], transfer)
				}
			}
		}
	}
	v := verifier{p: p}
	for at, list := range transfers {
		if worst := lowestStock(list); worst.Quantity < -limitSlack {
			v.fail(10, "%s is %.4g %s short at minute %.3f: it is collected before it has arrived",
				p.Sites[at/cargoes].ID, -worst.Quantity, p.Cargo[at%cargoes].ID, worst.Time)
		}
	}
	return v.faults
}

// mayHaveHadOtherPace reports whether work is over, or was begun and is too short for today's handling.
func mayHaveHadOtherPace(p *problem.Problem, vehicle int, s Stop, now float64) bool {
	return s.Finish <= now || s.Begin < now && !notBefore(s.Finish, s.Begin+Work(p, vehicle, s))
}

// lowestStock looks where the stock can turn upwards: as a deposit starts, or a collection ends.
func lowestStock(transfers []Transfer) StockPoint {
	corners := make([]float64, len(transfers))
	for i, t := range transfers {
		corners[i] = t.Start
		if t.Quantity < 0 {
			corners[i] = t.End
		}
	}
	slices.Sort(corners)
	slices.SortFunc(transfers, func(a, b Transfer) int { return cmp.Compare(a.Start, b.Start) })

	var lowest StockPoint
	var underWay []Transfer
	ended := 0.0
	for _, time := range corners {
		for ; len(transfers) > 0 && !(transfers[0].Start > time); transfers = transfers[1:] {
			underWay = append(underWay, transfers[0])
		}
		flowed, unfinished := 0.0, underWay[:0]
		for _, t := range underWay {
			switch {
			case t.Quantity > 0 && time <= t.Start:
			case time >= t.End:
				ended += t.Quantity
				continue
			case time > t.Start:
				flowed += t.Quantity * (time - t.Start) / (t.End - t.Start)
			}
			unfinished = append(unfinished, t)
		}
		underWay = unfinished
		if ended+flowed < lowest.Quantity {
			lowest = StockPoint{time, ended + flowed}
		}
	}
	return lowest
}
