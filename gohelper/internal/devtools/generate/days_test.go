package generate_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

func TestSmallDaysMixTheRules(t *testing.T) {
	mixes := map[string]bool{}
	for seed := range uint64(600) {
		p := generate.SmallDays(seed)
		mixes[fmt.Sprint(p.Rules())] = true
		for _, kind := range p.Types {
			if read, err := calendar.ParseHours(kind.Hours.Format(generate.Start), generate.Start); !slices.Equal(read, kind.Hours) {
				t.Fatalf("seed %d: the hours %v are not valid: %v", seed, kind.Hours, err)
			}
		}
	}
	if len(mixes) != 32 {
		t.Errorf("only %d of the 32 mixes of rules occur", len(mixes))
	}
}

func TestRulesAreAddedToACopy(t *testing.T) {
	plain := generate.Small(5)
	generate.WithRules(plain, generate.Rules{StopTimes: true, Hours: true, Opening: true, Fuel: true, Deadlines: true}, 5)
	if !reflect.DeepEqual(plain, generate.Small(5)) || !reflect.DeepEqual(plain, generate.WithRules(plain, generate.Rules{}, 5)) {
		t.Error("the plain problem has changed")
	}
}

func TestWrittenProblemsReadTheSame(t *testing.T) {
	for seed := range uint64(40) {
		want := generate.SmallDays(seed)
		want.Midnight = -6 * 60 // it is written with a start at 06:00
		got, _ := testkit.Read(t, testkit.Folder(t, want))
		for i := range want.Types {
			got.Types[i].Times = want.Types[i].Times
		}
		slices.SortStableFunc(want.Sites, func(a, b problem.Site) int { return int(a.Kind - b.Kind) })
		if got.Continuous = want.Continuous; !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d:\ngot  %+v\nwant %+v", seed, got, want)
		}
	}
}

func TestLargeDaysHaveEveryRule(t *testing.T) {
	p := testkit.LargeDays(t, size(60, 12, 4, 5), 1)
	if len(p.Rules()) != 5 {
		t.Errorf("the rules are %+v", p.Rules())
	}
}
