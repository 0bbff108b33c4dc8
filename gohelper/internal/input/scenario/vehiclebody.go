package scenario

import (
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/record"
)

var bodyKeys = []string{"height", "width", "axle_load", "four_wheel_drive", "fords"}

// Body is what a vehicle type says of itself that decides where it can pass. A number is 0 where it is not given.
type Body struct {
	Height, Width         float64 // metres
	AxleLoad              float64 // tonnes
	FourWheelDrive, Fords Answer
}

// Answer is a yes or no that may be left open.
type Answer int8

// The answers.
const (
	Unsaid Answer = iota
	No
	Yes
)

func (r *reader) bodyIn(rec record.Record) Body {
	if !r.heedsFormat3Keys(rec, bodyKeys...) {
		return Body{}
	}
	return Body{
		Height:         measureIn(rec, "height", limits.VehicleSize, "metres"),
		Width:          measureIn(rec, "width", limits.VehicleSize, "metres"),
		AxleLoad:       measureIn(rec, "axle_load", limits.AxleLoad, "tonnes"),
		FourWheelDrive: answerIn(rec, "four_wheel_drive"),
		Fords:          answerIn(rec, "fords"),
	}
}

// measureIn names the unit where a number is out of range, as it was most likely given in another.
func measureIn(rec record.Record, key string, most float64, unit string) float64 {
	f := rec.Get(key)
	if x, err := f.Number(); err == nil && (x <= 0 || x > most) {
		rec.Field(f.Name).Faultf("no vehicle has %s %s; give %[2]s, above 0 and at most %[3]g, or leave the key out", f.Text, unit, most)
		return 0
	}
	return rec.Number(key, record.Amount, 0)
}

func answerIn(rec record.Record, key string) Answer {
	switch {
	case rec.Get(key).Empty():
		return Unsaid
	case rec.Flag(key, false):
		return Yes
	}
	return No
}

func (b Body) properties() properties {
	p := properties{}.withLimit("height", b.Height, 0).withLimit("width", b.Width, 0).withLimit("axle_load", b.AxleLoad, 0)
	return p.withAnswer("four_wheel_drive", b.FourWheelDrive).withAnswer("fords", b.Fords)
}

func (p properties) withAnswer(name string, a Answer) properties {
	if a == Unsaid {
		return p
	}
	return p.with(name, a == Yes)
}
