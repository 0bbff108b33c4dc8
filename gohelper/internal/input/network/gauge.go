package network

import (
	"cmp"
	"fmt"
	"math"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/input/scenario/profile"
)

// gauge is what the lines' limits mean to a vehicle type. Types that they treat alike have the same, and so share their times.
type gauge struct {
	limits
	barriers    bool              // there are some
	turns       profile.Traveller // whose restrictions it obeys
	heavySpeeds bool              // it is heavy, and some line has a speed for such vehicles
}

// limits holds, of each kind, the highest limit that bars a vehicle, or 0.
type limits struct {
	weight, axleLoad, height, width float64
	traveller                       profile.Traveller // what it is, if some line bars that
	fords, fourWheelDrive           bool              // some line needs this, and it cannot
}

// bars reports whether some line or gate is closed to the vehicle.
func (g *gauge) bars() bool { return g.barriers || g.limits != limits{} }

// axleLoadOf returns the tonnes on a type's heaviest axle or, if it does not say, the least that its weight leaves possible.
func axleLoadOf(s *scenario.Scenario, kind *scenario.VehicleType) float64 {
	const leastPerAxle = 5 // tonnes: no truck has more axles than this gives it
	if kind.AxleLoad > 0 || s.Format < 3 {
		return kind.AxleLoad
	}
	return kind.GrossWeight / max(2, math.Ceil(kind.GrossWeight/leastPerAxle))
}

func gaugeOf(s *scenario.Scenario, kind *scenario.VehicleType) gauge {
	var g gauge
	traveller, axleLoad := s.Traveller(kind), axleLoadOf(s, kind)
	raise := func(highest *float64, limit, size float64) {
		if limit < size {
			*highest = max(*highest, limit)
		}
	}
	meet := func(l *scenario.Line) {
		raise(&g.weight, l.MaxWeight, kind.GrossWeight)
		if l.Limits == nil {
			return
		}
		g.barriers = g.barriers || l.Limits.Barrier
		g.fords = g.fords || l.Limits.Ford != "" && kind.Fords == scenario.No
		g.fourWheelDrive = g.fourWheelDrive || l.Limits.FourWheelDrive != "" && kind.FourWheelDrive == scenario.No
		for _, way := range [2]*profile.Limit{&l.Limits.Along, &l.Limits.Against} {
			raise(&g.weight, way.Weight, kind.GrossWeight)
			raise(&g.axleLoad, way.AxleLoad, axleLoad)
			raise(&g.height, way.Height, kind.Height)
			raise(&g.width, way.Width, kind.Width)
			g.traveller |= way.Barred & traveller
			g.heavySpeeds = g.heavySpeeds || way.HeavySpeed > 0 && traveller == profile.Heavy
		}
	}
	alike := profile.Motor // the travellers that all restrictions so far treat as they do this one
	for _, network := range kind.Networks {
		n := &s.Networks[network]
		for _, list := range [][]scenario.Line{n.Lines, n.Gates} {
			for i := range list {
				meet(&list[i])
			}
		}
		for _, turn := range n.Turns {
			g.turns |= turn.For & traveller
			alike &= turn.For
		}
	}
	if g.turns != 0 && alike == profile.Motor {
		g.turns = alike
	}
	return g
}

// refusal is the kind of limit that closes a line to a vehicle.
type refusal int8

const (
	admitted refusal = iota
	tooHeavy
	tooHeavyOnAxle
	tooHigh
	tooWide
	atBarrier
	notAllowed
	cannotFord
	lacksFourWheelDrive
)

// refusal says why a line is closed to the vehicle in one direction.
func (g *gauge) refusal(l *scenario.Line, backward bool) refusal {
	reaches := func(limit, highest float64) bool { return limit > 0 && limit <= highest }
	if reaches(l.MaxWeight, g.weight) {
		return tooHeavy
	}
	if l.Limits == nil {
		return admitted
	}
	switch way := l.Limits.Way(backward); {
	case g.barriers && l.Limits.Barrier:
		return atBarrier
	case way.Barred&g.traveller != 0:
		return notAllowed
	case reaches(way.Weight, g.weight):
		return tooHeavy
	case reaches(way.AxleLoad, g.axleLoad):
		return tooHeavyOnAxle
	case reaches(way.Height, g.height):
		return tooHigh
	case reaches(way.Width, g.width):
		return tooWide
	case g.fords && l.Limits.Ford != "":
		return cannotFord
	case g.fourWheelDrive && l.Limits.FourWheelDrive != "":
		return lacksFourWheelDrive
	}
	return admitted
}

// clause words a refusal in one direction, to follow the name of its line.
func (r refusal) clause(l *scenario.Line, backward bool) string {
	var limits profile.Limits
	if l.Limits != nil {
		limits = *l.Limits
	}
	way := limits.Way(backward)
	switch r {
	case tooHeavy:
		return fmt.Sprintf("bears %.4g t", min(cmp.Or(l.MaxWeight, way.Weight), cmp.Or(way.Weight, l.MaxWeight)))
	case tooHeavyOnAxle:
		return fmt.Sprintf("bears %.4g t on an axle", way.AxleLoad)
	case tooHigh:
		return fmt.Sprintf("is %.4g m high", way.Height)
	case tooWide:
		return fmt.Sprintf("is %.4g m wide", way.Width)
	case atBarrier:
		return "is a barrier (" + limits.BarredBy + ")"
	case notAllowed:
		return "does not admit the vehicle (" + limits.BarredBy + ")"
	case cannotFord:
		return "is a ford"
	case lacksFourWheelDrive:
		return "needs four-wheel drive (" + limits.FourWheelDrive + ")"
	}
	return ""
}

// why returns a clause that says why a line is closed to the vehicle in some direction, or "".
func (g *gauge) why(l *scenario.Line) string {
	return cmp.Or(g.refusal(l, false).clause(l, false), g.refusal(l, true).clause(l, true))
}

// ways is a set of the two directions of a line.
type ways struct{ forward, backward bool }

func (w ways) has(backward bool) bool {
	if backward {
		return w.backward
	}
	return w.forward
}

// barredOn returns, by line, the directions that are closed to the vehicle, or nil if none is.
func (g *gauge) barredOn(lines []line) []ways {
	if !g.bars() {
		return nil
	}
	barred := make([]ways, len(lines))
	for i, l := range lines {
		barred[i] = ways{g.refusal(l.Line, false) != admitted, g.refusal(l.Line, true) != admitted}
	}
	return barred
}

// speedOn returns the km/h that a line allows the vehicle in one direction, or 0 if it does not say.
func (g *gauge) speedOn(l *scenario.Line, backward bool) float64 {
	if l.Limits == nil {
		return l.Speed
	}
	way := l.Limits.Way(backward)
	if g.heavySpeeds && way.HeavySpeed > 0 {
		return way.HeavySpeed
	}
	return cmp.Or(way.Speed, l.Speed)
}
