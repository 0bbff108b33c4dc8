package tags

import (
	"regexp"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	zoneLimit   = regexp.MustCompile(`^[a-z-]{2,6}:zone:?(\d{1,3})$`)
	legalLimit  = regexp.MustCompile(`^(0+([.,]0*)?|none|no|signals|variable|unknown|implicit|national|[a-z-]{2,6}:[a-z_:]+)$`)
	noWeight    = regexp.MustCompile(`^(0+([.,]0*)?|none|no|unsigned|default|unknown)$`)
	numberUnit  = regexp.MustCompile(`^([\d.,' ]+?) ?([a-z]*)$`)
	tonnesPer   = map[string]float64{"": 1, "t": 1, "mt": 1, "ton": 1, "tons": 1, "tonne": 1, "tonnes": 1, "st": 0.9071847, "lt": 1.016047, "kg": 1e-3, "lb": 0.00045359237, "lbs": 0.00045359237}
	durationsAs = []*regexp.Regexp{ // each captures days, hours, minutes and seconds
		regexp.MustCompile(`^()()(\d+(?:\.\d+)?)()$`),
		regexp.MustCompile(`^()(\d+):([0-5]?\d)(?::([0-5]\d(?:\.\d+)?))?$`),
		regexp.MustCompile(`^p(?:(\d+)d)?(?:t(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s)?)?$`),
		regexp.MustCompile(`^()(?:([\d.]+) ?(?:h|hrs?|hours?))? ?(?:([\d.]+) ?(?:m|mins?|minutes?)?)?()$`),
	}
)

// SpeedLimit is Speed for OpenStreetMap's maxspeed. It gives 0 for the values that name no figure,
// such as "none", "FR:rural" and Geofabrik's 0.
func SpeedLimit(v text.Value) (kmh float64, ok bool) {
	if kmh, ok = Speed(v); ok {
		return kmh, true
	}
	s := text.Fold(v.Text)
	if zone := zoneLimit.FindStringSubmatch(s); zone != nil {
		return Speed(text.Value{Text: zone[1]})
	}
	return 0, legalLimit.MatchString(s)
}

// Weight reads a weight limit as tonnes, or 0 if the value says that there is none. Of several it takes the lowest.
func Weight(v text.Value) (tonnes float64, ok bool) {
	if noWeight.MatchString(text.Fold(v.Text)) {
		return 0, true
	}
	for part := range strings.SplitSeq(text.Fold(v.Text), ";") {
		m := numberUnit.FindStringSubmatch(strings.TrimSpace(part))
		if m == nil {
			return 0, false
		}
		unit, notation := tonnesPer[m[2]], text.NoThousands
		if unit < 0.5 { // kilograms and pounds come in thousands, whichever mark groups them
			notation = text.DecimalComma
			if strings.Contains(m[1], ",") {
				notation = text.DecimalPoint
			}
		}
		x, err := text.Value{Text: m[1], Notation: notation}.Number()
		if x *= unit; err != nil || x <= 0 || x > limits.GrossWeight {
			return 0, false
		}
		if tonnes == 0 || x < tonnes {
			tonnes = x
		}
	}
	return tonnes, true
}

// Duration reads minutes from "45", "01:30", "01:30:00", "PT1H30M" or "1 h 30 min".
func Duration(v text.Value) (minutes float64, ok bool) {
	for _, form := range durationsAs {
		m := form.FindStringSubmatch(text.Fold(v.Text))
		if m == nil {
			continue
		}
		for i, unit := range []float64{24 * 60, 60, 1, 1.0 / 60} {
			x, err := strconv.ParseFloat("0"+m[i+1], 64)
			if err != nil {
				return 0, false
			}
			minutes += x * unit
		}
		return minutes, minutes > 0 && minutes <= limits.Amount
	}
	return 0, false
}
