package tags_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const unreadable = -1

func expectNumbers(t *testing.T, read func(text.Value) (float64, bool), want map[string]float64) {
	t.Helper()
	for value, number := range want {
		got, ok := read(text.NewValue(value, text.Plain))
		if ok != (number != unreadable) || ok && math.Abs(got-number) > 1e-3 {
			t.Errorf("%q gives %v, %t; want %v", value, got, ok, number)
		}
	}
}

func TestWeight(t *testing.T) {
	expectNumbers(t, tags.Weight, map[string]float64{
		"3.5": 3.5, "3,5": 3.5, "12t": 12, "7.5 T": 7.5, "7500 kg": 7.5, "7,500 kg": 7.5, "7.500 kg": 7.5, "10 st": 9.072, "10000 lbs": 4.536,
		"12;7.5": 7.5, "none": 0, "unsigned": 0, "0": 0, "0.0": 0, "7500": unreadable, "3 persons": unreadable, "-1": unreadable, "weak": unreadable,
	})
}

func TestDuration(t *testing.T) {
	expectNumbers(t, tags.Duration, map[string]float64{
		"45": 45, "1:45": 105, "00:05:30": 5.5, "120:00": 7200, "PT71M": 71, "PT2H25M6S": 145.1, "P1DT1H": 1500, "1h30": 90, "1.5 hours": 90, "20 min": 20,
		"P13M": unreadable, "0": unreadable, "P": unreadable, "1:75": unreadable, "daily": unreadable,
	})
}

func TestSpeedLimit(t *testing.T) {
	expectNumbers(t, tags.SpeedLimit, map[string]float64{
		"30 mph": 48.28, "DE:zone30": 30, "DE:zone:20": 20, "FR:rural": 0, "none": 0, "signals": 0, "0": 0, "fast": unreadable, "-5": unreadable,
	})
}

func TestStatus(t *testing.T) {
	for want, cases := range map[tags.Status][]string{
		tags.Closed: {
			"status=Closed", "status=ROAD BLOCKED", "status=impassable", "status=Not passable", "status=washed_out", "status=closed to trucks",
			"status=closed, no detour", "status=no access", "damage_gra=Destroyed", "etat=Fermée", "etat=non praticable", "estado=cerrado",
			"closed=yes", "closed=1", "impassable=true", "passable=no", "is_open=0",
		},
		tags.Open: {
			"status=", "status=Open", "status=reopened", "status=not closed", "status=no longer blocked", "damage_gra=No visible damage",
			"damage_gra=Not Analysed", "closed=no", "passable=yes", "open=true",
		},
		tags.Unclear: {"status=Partially blocked", "damage_gra=Damaged", "status=4x4 only", "status=3", "status=enclosed", "status=open by day, closed at night"},
	} {
		for _, c := range cases {
			name, value, _ := strings.Cut(c, "=")
			if got := tags.StatusOf(text.Field{Name: name, Value: text.Value{Text: value}}); got != want {
				t.Errorf("%s gives status %d, want %d", c, got, want)
			}
		}
	}
}

func unpack(packed string) string {
	var pairs []string
	whole := tags.Unpack(packed, func(key, value string) { pairs = append(pairs, key+"="+value) })
	return fmt.Sprint(pairs, whole)
}

func TestUnpack(t *testing.T) {
	for packed, want := range map[string]string{
		``:                              `[] true`,
		`"a"=>"1","b:c"=>"x, y"`:        `[a=1 b:c=x, y] true`,
		`"a" => "1", "b"=>""`:           `[a=1 b=] true`,
		`"note"=>"\"oneway\"=>\"yes\""`: `[note="oneway"=>"yes"] true`,
		`"a"=>"\\","b"=>"2"`:            `[a=\ b=2] true`,
		`{"a":"1", "b": "2"}`:           `[a=1 b=2] true`,
		`"a"=>"1","oneway"=>"y`:         `[a=1] false`,
		`a=1`:                           `[] false`,
	} {
		if got := unpack(packed); got != want {
			t.Errorf("%s gives %s, want %s", packed, got, want)
		}
	}
}

// FuzzValues holds that any text is read without a panic and within range, and comes back whole from other_tags.
func FuzzValues(f *testing.F) {
	for _, seed := range []string{`"a"=>"b\"","c"=>"d"`, "7,500 kg;3", "PT1H30M", "DE:zone:30", "not closed"} {
		f.Add(seed)
	}
	f.Add(`{"maxheight": "11'6\"", "lanes": 2, "x": [null]}`)
	f.Add("11 ft 6 in")
	f.Fuzz(func(t *testing.T, s string) {
		if metres, ok := tags.Length(text.NewValue(s, text.Plain)); ok && !(metres >= 0 && metres <= 150) {
			t.Errorf("%q is %v m", s, metres)
		}
		tags.UnpackJSON(s, func(key, value string) { tags.WithUnit(text.NewValue(value, text.Plain), key, tags.Speed) })
		unpack(s)
		escaped := strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(s)
		if got := unpack(`"k"=>"` + escaped + `"`); got != "[k="+s+"] true" {
			t.Errorf("%q comes back as %q", s, got)
		}
		v := text.NewValue(s, text.Plain)
		tags.StatusOf(text.Field{Name: s, Value: v})
		for _, read := range []func(text.Value) (float64, bool){tags.Weight, tags.Duration, tags.SpeedLimit} {
			if x, ok := read(v); ok && !(x >= 0 && x <= 1e12) {
				t.Errorf("%q gives %v", s, x)
			}
		}
	})
}

func TestLengths(t *testing.T) {
	for written, want := range map[string]float64{
		"3.5": 3.5, "3,5 m": 3.5, "350 cm": 3.5, `11'6"`: 3.5052, "11 ft 6 in": 3.5052, "10ft": 3.048, "4;3.8": 3.8, "default": 0, "low": -1, "350": -1, "3 t": -1,
	} {
		got, ok := tags.Length(text.Value{Text: written})
		if ok != (want >= 0) || ok && math.Abs(got-want) > 1e-9 {
			t.Errorf("%q gives %v, %t", written, got, ok)
		}
	}
}
