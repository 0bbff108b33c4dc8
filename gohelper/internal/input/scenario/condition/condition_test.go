package condition

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// 14 July 2026 is a Tuesday.
const cases = `
no @ (Nov-Apr) | 2026-07-14 12:00 | usual
no @ Nov-Apr | 2026-04-30 23:59 | no
no @ (Nov 15 - Apr 15) | 2026-04-16 00:00 | usual
no @ (15 November-15 April) | 2026-11-15 00:00 | no
no @ (Dec 24-26) | 2026-12-26 12:00 | no
no @ (Jan,Jul) | 2026-07-14 12:00 | no
no @ (2026 Jul 01-2026 Aug 31) | 2027-07-14 12:00 | usual
no @ (2025 Oct 01-Aug 31) | 2026-07-14 12:00 | no
no @ (2026-07-01 - 2026-07-14) | 2026-07-14 12:00 | no
no @ (2026 Jun 01+) | 2030-01-01 12:00 | no
no @ 2026 | 2026-07-14 12:00 | no
no @ winter | 2026-01-14 12:00 | no
no @ winter | 2026-07-14 12:00 south | no
no @ winter | 2026-01-14 12:00 south | usual
no @ (Sa,Su,PH) | 2026-07-14 12:00 | usual
no @ (Fr-Tu) | 2026-07-14 12:00 | no
no @ (22:00-06:00) | 2026-07-14 05:59 | no
no @ (22:00-06:00) | 2026-07-14 06:00 | usual
no @ (Mo 22:00-06:00) | 2026-07-14 05:00 | no
no @ (Tu 22:00-06:00) | 2026-07-14 05:00 | usual
no @ (sunset-sunrise) | 2026-07-14 23:00 | no
no @ (Mo-Fr 07:00-09:00,16:00-18:00; Sa 08:00-12:00) | 2026-07-14 17:00 | no
no @ Sa 08:00-12:00; Mo-Fr 07:00-09:00 | 2026-07-14 08:00 | no
no @ (Mo-Fr 07:00-09:00, Tu 12:00-13:00) | 2026-07-14 08:00 | no
no @ (Mo-Fr 07:00-09:00; Tu off) | 2026-07-14 08:00 | usual
yes @ (Nov-Apr off) | 2026-07-14 08:00 | yes
no @ (May-Sep: Mo-Fr 08:00-17:00) | 2026-07-14 08:00 | no
no @ (Jul); yes @ (Tu) | 2026-07-14 12:00 | yes
agricultural;forestry @ (Jul) | 2026-07-14 12:00 | agricultural;forestry
no @ (Jul AND 08:00-10:00) | 2026-07-14 12:00 | usual
no @ (Jul AND wet) | 2026-07-14 12:00 | usual no
no @ (Jan AND wet) | 2026-07-14 12:00 | usual
no @ (Mo-Fr 7-9) | 2026-07-14 12:00 | usual no
no | 2026-07-14 12:00 | usual no
no @ (weight > 7.5) | 2026-07-14 12:00 | usual
no @ 24/7; yes @ (Jul) | unknown | no yes`

func TestValues(t *testing.T) {
	for row := range strings.Lines(strings.TrimSpace(cases)) {
		cells := strings.Split(strings.TrimSpace(row), " | ")
		when, south := strings.CutSuffix(cells[1], " south")
		at, _ := time.Parse("2006-01-02 15:04", when)
		if got := strings.Join(Values("usual", Parse(cells[0]), Moment{at, south}), " "); got != cells[2] {
			t.Errorf("%s at %s gives %s, want %s", cells[0], cells[1], got, cells[2])
		}
	}
}

func TestMeasures(t *testing.T) {
	r := Parse("no @ (weight>7.5 AND Mar-Apr)")[0]
	march := Moment{Time: time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)}
	if got := fmt.Sprintln(r.Measure, r.Above, r.Holds(march) == Yes); got != "weight 7.5 true\n" {
		t.Error(got)
	}
}

// FuzzParse holds that any text gives rules, and that knowing the time never makes one less sure.
func FuzzParse(f *testing.F) {
	for row := range strings.Lines(cases) {
		tag, _, _ := strings.Cut(row, " | ")
		f.Add(tag, int64(1784030400))
	}
	f.Fuzz(func(t *testing.T, tag string, seconds int64) {
		for _, r := range Parse(tag) {
			if r.Holds(Moment{}) == Yes && r.Holds(Moment{Time: time.Unix(seconds%1e11, 0)}) != Yes {
				t.Errorf("%+v holds always, but not now", r)
			}
		}
	})
}
