package scenario_test

import (
	"fmt"
	"math"
	"testing"

	"reliefroute/gohelper/internal/input/scenario/limits"
)

// forecast starts on 14 March at 06:00, and has one flood for each list of fields.
func forecast(t *testing.T, format int, fields ...string) folder {
	var features []string
	for _, f := range fields {
		features = append(features, `"networks": "roads", `+f, geometry("Polygon", "[[[14.01, 36], [14.02, 36], [14.02, 36.01]]]"))
	}
	return copyOf(t, "valley").write("flood.geojson", collection(features...)).
		replace(document, `"format": 1`, fmt.Sprintf(`"format": %d`, format))
}

func TestAHazardsMoments(t *testing.T) {
	never := math.Inf(1)
	for fields, want := range map[string][2]float64{
		`"from": "07:30"`:           {90, never},
		`"from": null, "until": 45`: {-never, 45},
		`"FROM": "2026/03/14 08:00:00", "Until": "15/03/2026 6:00"`: {120, 1440},
		`"from": "2026-03-13T06:00:00.000", "until": "7 pm"`:        {-1440, 780},
	} {
		h := forecast(t, 3, fields).read().Hazards[0]
		if !h.IsTimed() || [2]float64{h.Spell.From, h.Spell.Until} != want {
			t.Errorf("%s: got %+v", fields, h.Spell)
		}
	}
	for _, fields := range []string{`"from": ""`, `"from": "2026-03-13T06:00"`, `"hours": "00:00-24:00"`} {
		if h := forecast(t, 3, fields).read().Hazards[0]; h.IsTimed() {
			t.Errorf("%s: got %+v", fields, h.Spell)
		}
	}
}

func TestAForecastsOwnFieldCanBeMapped(t *testing.T) {
	f := forecast(t, 3, `"flooded_at": "2026-03-14T09:00"`)
	f.read(`"flooded_at": this looks like a time, and is not used`)
	s := f.replace(document, `"flood.geojson"`, `{"file": "flood.geojson", "fields": {"from": "flooded_at"}}`).read()
	if got := s.Hazards[0].Spell; got == nil || got.From != 180 {
		t.Errorf("got %+v", got)
	}
}

func TestTimesThatAreNotHeeded(t *testing.T) {
	forecast(t, 2, `"from": 90`).read(`"from": this looks like a time, which format 2 does not use`)
	forecast(t, 2, `"valid": "2026-03-14T09:00"`).read(`"valid": this looks like a time`)
	forecast(t, 2, `"from": "the mill", "depth": 2, "updated": "2026-03-14T05:00"`).read()
	forecast(t, 3, `"from": 90`).replace("flood.geojson", `"roads"`, `""`).read(`no effect on "river" at any time`)
	forecast(t, 3, `"from": 90, "to": "2026-03-14T09:00"`).read(`"to": this looks like a time, and is not used`)
	forecast(t, 3, `"from": "05:00"`).read("has passed at the start")
	forecast(t, 3, `"until": "2026-03-14T05:00"`).read("the hazard is over")
}

func TestFaultsInAHazardsTimes(t *testing.T) {
	forecast(t, 3, `"from": "2026-03-14T09:00", "until": "2026-03-14T08:00"`).refused(`field "until": "2026-03-14T08:00" is not after "from"`)
	forecast(t, 3, `"from": "20:00", "until": "08:00"`).refused("write both with their dates")
	forecast(t, 3, `"from": "soon"`).refused(`field "from": "soon" is not a moment`)
	forecast(t, 3, `"hours": "high tide"`).refused(`field "hours"`)
	var steps []string
	for i := range limits.Moments + 1 {
		steps = append(steps, fmt.Sprintf(`"from": %d`, 60*(i+1)))
	}
	forecast(t, 3, steps[1:]...).read()
	forecast(t, 3, steps...).refused("251 distinct moments, and the limit is 250")
}

func TestSpellsAreWrittenBack(t *testing.T) {
	s := forecast(t, 3, `"from": "2026-03-13T06:00", "until": 90.25`, `"hours": "11:00-13:00, 23:30-01:30"`, `"name": "always"`).read()
	expectSame(t, rewritten(t, s).read(), s)
}
