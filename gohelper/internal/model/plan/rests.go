package plan

import "reliefroute/gohelper/internal/model/problem"

// Rest is off hours that a vehicle spends on the road, by rule 21.
type Rest struct {
	From, Until float64
	Share       float64 // of the leg's minutes of travel that lie behind it, from 0 to 1
}

// Rests returns those of a leg, in order. Only a type that rests on the road has any.
func Rests(kind *problem.VehicleType, departs, arrives float64) (rests []Rest) {
	const longestLeg = 1e7 // keeps a damaged plan from being followed for ever
	if !kind.RestsOnRoad || !(max(-departs, departs, arrives) < longestLeg) {
		return nil
	}
	rested := 0.0
	for off := range kind.Hours.Gaps(departs+durationSlack, arrives-durationSlack) {
		rest := Rest{From: max(off.From, departs), Until: min(off.To, arrives)}
		rest.Share = rest.From - departs - rested
		rests = append(rests, rest)
		rested += rest.Until - rest.From
	}
	for i := range rests {
		rests[i].Share = min(rests[i].Share/max(arrives-departs-rested, timeSlack), 1)
	}
	return rests
}
