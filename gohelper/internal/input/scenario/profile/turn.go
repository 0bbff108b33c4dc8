package profile

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/condition"
)

// turnKeys hold a turn restriction, the most specific first.
var turnKeys = []string{"restriction:hgv", "restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction"}

// JudgeTurn says for whom a restriction forbids its turn, and for whom it forbids every other. One that holds at some
// times is obeyed if it may hold at any time of the plan's days, since the way round is seldom long.
func (s *Settings) JudgeTurn(t Tags) (forbidden, only Traveller) {
	if s.Profile != Road {
		return 0, 0
	}
	for traveller, mode := range map[Traveller]string{Light: "motorcar", Heavy: "hgv"} {
		if slices.ContainsFunc(t["except"].Names(), func(name string) bool { return name == mode || name == "motor_vehicle" || name == "vehicle" }) {
			continue
		}
		keys := turnKeys
		if traveller == Light {
			keys = keys[1:]
		}
		switch value := s.restriction(t, keys); {
		case strings.HasSuffix(value, "_on_red"):
		case strings.HasPrefix(value, "no_"):
			forbidden |= traveller
		case strings.HasPrefix(value, "only_"):
			only |= traveller
		}
	}
	return forbidden, only
}

func (s *Settings) restriction(t Tags, keys []string) string {
	for _, key := range keys {
		if f := t[key]; !f.Empty() {
			return valueKey(f.Value)
		}
		if f := t[key+conditional]; !f.Empty() {
			for _, r := range condition.Parse(f.Text) {
				if r.Value != "none" && s.Dates.mayHold(&r) {
					return r.Value
				}
			}
		}
	}
	return ""
}
