package profile

import "reliefroute/gohelper/internal/input/scenario/text"

// Traveller is a sort of user of the lines, or a set of them.
type Traveller uint8

// The travellers.
const (
	Light  Traveller = 1 << iota // a motor vehicle of up to HeavyGoods
	Heavy                        // one above that, which OpenStreetMap calls hgv
	Walker                       // on foot
	Vessel                       // whatever keeps to rails, water or ferry routes

	Motor = Light | Heavy
)

// HeavyGoods is the gross weight, in tonnes, above which a vehicle is Heavy.
const HeavyGoods = 3.5

// Limits are what may keep some vehicles off a line or a gate, and what their drivers should know.
// Each string is the tag that says so, such as "ford=yes", and is empty where there is nothing to say.
type Limits struct {
	Along, Against Limit // in the direction in which the line is drawn, and in the other

	BarredBy string // what bars the travellers that are Barred
	Barrier  bool   // a gate that lets none of its network's travellers through

	Ford           string
	FourWheelDrive string // only such vehicles get through
	Rough          bool
	Ruin           string // the line is closed, as it has been destroyed

	// Times says when it is open, as a conditional access tag would. TimesBy is the tag that it was made from.
	Times, TimesBy string
	TimesFor       Traveller
	// Doubt is a clause that says why a motor vehicle may not get through, where the tags leave that open.
	// DoubtBy is the tag that raises it, under its usual name.
	Doubt   string
	DoubtBy text.Field
}

// Limit is what holds in one direction. A number is 0 where there is no limit.
type Limit struct {
	Barred           Traveller
	Weight, AxleLoad float64 // tonnes
	Height, Width    float64 // metres
	// These replace the line's speed, in km/h: for all, and for Heavy vehicles.
	Speed, HeavySpeed float64
}

// Way returns the limit for one direction of travel.
func (l *Limits) Way(backward bool) *Limit {
	if backward {
		return &l.Against
	}
	return &l.Along
}
