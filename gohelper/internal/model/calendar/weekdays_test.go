package calendar_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/model/calendar"
)

func TestWeekdaysAsPeopleWriteThem(t *testing.T) {
	for want, spellings := range map[string][]string{
		"Mo-Fr 08:00-17:00": {
			"Mo-Fr 08:00-17:00", "mon – fri: 8am-5pm", "Monday to Friday 08:00-17:00", "weekdays 0800-1700", "08:00-17:00 (Mon-Fri)", "Mo-Fr08:00-17:00;",
			"08:00-17:00; Sa,Su off", "Mon.-Fri. 8h-17h, Sat & Sun closed", "08:00-17:00, closed on weekends", "Mo,Tu,We,Th,Fr 08:00-17:00",
			"8am-5pm Mon-Fri, closed Sat", "08:00-17:00 daily except weekends", "open Mon - Fri - from 08:00 to 17:00", "08:00-17:00 on weekdays",
			"08:00-17:00, Sa-Su off", "08:00-17:00 (closed Sat and Sun)",
		},
		"Mo-Fr 08:00-17:00; Sa 08:00-12:00": {
			"Mo-Fr 08:00-17:00; Sa 08:00-12:00", "Mo-Sa 08:00-17:00; Sa 08:00-12:00; Su off", "Mon-Fri 8am-5pm\nSat 8am-12pm",
			"08:00-17:00 Mon-Fri, 08:00-12:00 Sat", "Mo-Fr 08:00-17:00 / Sa 08:00-12:00", "Mo-Fr 08:00-17:00 and Sa 08:00-12:00.",
		},
		"Mo,We 08:00-12:00,14:00-18:00": {
			"Mo,We 08:00-12:00,14:00-18:00", "Mon and Wed 08:00-12:00; 14:00-18:00", "Mo/We 08:00-12:00, Mo/We 14:00-18:00", "Mon Wed 8am-12pm & 2pm-6pm",
			"Mon, & Wed 08:00-12:00,14:00-18:00",
		},
		"Mo-Tu,Fr-Su 22:00-06:00": {"Fr-Tu 22:00-06:00"},
		"Mo-Sa 00:00-24:00":       {"24/7; Su off", "Mo-Sa", "Mo-Sa 24h", "Mo-Sa 00:00-24:00"},
		"08:00-17:00":             {"Mo-Su 08:00-17:00", "daily 08:00-17:00", "Su-Sa 08:00-17:00"},
		"":                        {"Mo-Su 00:00-24:00", "Mo-Su"},
	} {
		for _, text := range spellings {
			hours, err := calendar.ParseHours(text, sixOClock)
			if got := hours.Format(sixOClock); got != want || err != nil {
				t.Errorf("%q gives %s, %v; want %s", text, got, err, want)
			}
			if again, err := calendar.ParseHours(want, sixOClock); !slices.Equal(again, hours) || err != nil {
				t.Errorf("%q gives %v, but as it is written %v", text, hours, again)
			}
		}
	}
}

func TestWeekdaysCountFromTheDayOfTheStart(t *testing.T) {
	for text, want := range map[string]string{ // the start is on a Saturday
		"Mo 08:00-17:00": "[{3000 540 weekly}]",
		"Sa 05:00-07:00": "[{10020 120 weekly}]",
		"Mo-Fr":          "[{2520 7200 weekly}]",
		"Fr-Su":          "[{8280 4320 weekly}]",
	} {
		if hours, _ := calendar.ParseHours(text, sixOClock); fmt.Sprint(hours) != want {
			t.Errorf("%q gives %v, want %s", text, hours, want)
		}
	}
}

func TestBadWeekdays(t *testing.T) {
	for text, want := range map[string]string{
		"Mo-Sa 08:00-17:00, Sa 08:00-12:00":    "overlap",
		"Su 20:00-09:00; Mo 08:00-12:00":       "Su 20:00-09:00 and Mo 08:00-12:00 overlap",
		"Mo-Fr 08:00-12:00; Mo-Fr 14:00-18:00": "twice",
		"closed Sunday; 08:00-17:00":           "twice",
		"Mo; We; Fr 08:00-12:00":               "which days",
		"Mo-Fr 08:00-12:00, 14:00-18:00 Sa":    "which days",
		"08:00-12:00 Mo-Fr, 14:00-18:00":       "which days",
		"08:00-12:00; 14:00-18:00 Mo-Fr":       "which days",
		"08:00-17:00 Mon-Fri, Sat closed":      "which days",
		"Su off":                               "no time that is open",
		"Mo-Fr 08:00-17:00; PH off":            "holidays",
		"Mo-Fr 08:00-17:00; March off":         "not a span",
		"Mo-Fr 08:00-17:00 by appointment":     "not a span",
		"Mo[1] 08:00-17:00":                    "not a span",
	} {
		if _, err := calendar.ParseHours(text, sixOClock); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
	if _, err := calendar.ParseHours("Mo-Fr", time.Time{}); !errors.Is(err, calendar.ErrNoStart) {
		t.Errorf("without a start: %v", err)
	}
}

func TestDailyAndWeeklyHoursUnite(t *testing.T) {
	daily, _ := calendar.ParseHours("08:00-12:00", sixOClock)
	weekly, _ := calendar.ParseHours("Mo-Fr 10:00-17:00", sixOClock)
	if got := calendar.Union(daily, weekly).Format(sixOClock); got != "Mo-Fr 08:00-17:00; Sa-Su 08:00-12:00" {
		t.Error(got)
	}
}
