package profile

import (
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// Tags returns tags that say the same to the profile that made the limits, beside a line's speed and weight limit.
func (l *Limits) Tags() []text.Field {
	var fields []text.Field
	add := func(holds bool, key, value string) {
		if holds {
			fields = append(fields, text.Field{Name: key, Value: text.Value{Text: value}})
		}
	}
	for i, way := range [2]Limit{l.Along, l.Against} {
		number := func(key string, x float64) { add(x > 0, key+directions[i], strconv.FormatFloat(x, 'f', -1, 64)) }
		number("maxweight", way.Weight)
		number("maxaxleload", way.AxleLoad)
		number("maxheight", way.Height)
		number("maxwidth", way.Width)
		number("speed", way.Speed)
		number("maxspeed:hgv", way.HeavySpeed)
		for t, key := range []string{"motorcar", "hgv", "foot", "access"} {
			add(way.Barred&travellers[t] != 0, key+directions[i], "no")
			add(way.Barred&travellers[t] == 0 && way.Barred != 0, key+directions[i], "yes")
		}
	}
	add(l.Barrier, "access", "no")
	add(l.Ford != "", "ford", "yes")
	add(l.FourWheelDrive != "", "4wd_only", "yes")
	add(l.Rough, "tracktype", "grade3")
	add(l.Times != "" && l.TimesFor == Heavy, "hgv"+conditional, l.Times)
	add(l.Times != "" && l.TimesFor != Heavy, "access"+conditional, l.Times)
	add(l.Doubt != "", l.DoubtBy.Name, l.DoubtBy.Text)
	return fields
}

// String lists the Tags.
func (l *Limits) String() string {
	if l == nil {
		return ""
	}
	var all []string
	for _, f := range l.Tags() {
		all = append(all, spell(f))
	}
	return strings.Join(all, " ")
}
