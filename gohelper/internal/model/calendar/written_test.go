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

var sixOClock = time.Date(2026, 3, 14, 6, 0, 0, 0, time.UTC)

func TestHoursAsPeopleWriteThem(t *testing.T) {
	for want, spellings := range map[string][]string{
		"[{0 720}]": {
			"06:00-18:00", " 6:00 – 18:00 ", "06:00:00—18:00:00", "6:00 AM - 6:00 PM", "6am-6pm", "6 a.m. to 6 p.m.", "0600-1800", "6h-18h", "06.00-18.00",
			"6:00\u202fAM–6:00\u202fPM",
		},
		"[{0 360} {450 270}]":   {"06:00-12:00,13:30-18:00", "13h30-18h00; 6h00-12h00", "6am-12pm, 1.30pm-6pm,"},
		"[{0 360} {360 360}]":   {"06:00-12:00,12:00-18:00"},
		"[{840 480}]":           {"20:00-04:00"},
		"[{1380 120}]":          {"05:00-07:00"},
		"[{0 1440}]":            {"06:00-06:00"},
		"[{1080 1440}]":         {"00:00-24:00", "12am-12am"},
		"[{240 60} {1020 120}]": {"23:00-01:00,10:00-11:00"},
		"[]":                    {"", "24/7"},
	} {
		for _, text := range spellings {
			hours, err := calendar.ParseHours(text, sixOClock)
			if got := fmt.Sprint(hours); got != want || err != nil {
				t.Errorf("%q gives %s, %v; want %s", text, got, err, want)
			}
			if again, err := calendar.ParseHours(hours.Format(sixOClock), sixOClock); !slices.Equal(again, hours) || err != nil {
				t.Errorf("%q is written as %q", text, hours.Format(sixOClock))
			}
		}
	}
}

func TestBadHours(t *testing.T) {
	for want, spellings := range map[string][]string{
		"is not a span": {"6-6", "9-5", "6-18:00", "06:00", "06:00-25:00", "06:60-18:00", "13:00pm-2pm", "Mo-Fr 9-5", "Lu-Ve 09:00-17:00", "Mo-Fr sunrise-sunset", "daylight", "06:00-12:00-18:00", "8"},
		"overlap":       {"06:00-12:00,11:00-18:00", "20:00-07:00,06:30-08:00", "06:00-12:00,06:00-12:00", "00:00-24:00,03:00-04:00"},
	} {
		for _, text := range spellings {
			if _, err := calendar.ParseHours(text, sixOClock); !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("%q gives %v, want %q", text, err, want)
			}
		}
	}
	if _, err := calendar.ParseHours("06:00-18:00", time.Time{}); !errors.Is(err, calendar.ErrNoStart) {
		t.Errorf("without a start: %v", err)
	}
}

func TestMomentsAsPeopleWriteThem(t *testing.T) {
	for want, spellings := range map[float64][]string{
		0: {"0", "06:00", "2026-03-14T06:00"},
		720: {
			"720", "18:00", "18:00:00", "18:00:00.000", "6:00 PM", "6pm", "18h00", "2026-03-14T18:00", "2026-03-14 18:00:00", "2026/03/14 18:00:00",
			"2026-03-14T18:00:00.000Z", "2026/03/14 18:00:00+00", "14/03/2026 18:00", "3/14/2026 6:00:00 PM", "14.03.2026 18:00", "14-Mar-2026 18:00",
			"March 14, 2026, 6 pm", "14 Mar 2026 18:00",
		},
		1080:   {"00:00", "24:00", "12:00 AM", "2026-03-14T24:00"},
		1439:   {"05:59"},
		0.5:    {"0.5", "06:00:30"},
		-60:    {"2026-03-14T05:00"},
		30_240: {"04/04/2026 06:00"},
	} {
		for _, text := range spellings {
			if got, err := calendar.ParseMoment(text, sixOClock); got != want || err != nil {
				t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
			}
		}
	}
}

func TestBadMoments(t *testing.T) {
	for want, spellings := range map[string][]string{
		"is not a moment":            {"", "soon", "NaN", "Inf", "18h", "25:00", "2026-02-30T10:00", "14/03/26 18:00", "2026-03-14T18:00+99"},
		"the day or the month first": {"03/04/2026 18:00", "3.4.2026"},
		"no time of day":             {"2026-03-15"},
		"out of range":               {"-5", "1e999"},
	} {
		for _, text := range spellings {
			if _, err := calendar.ParseMoment(text, sixOClock); !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("%q gives %v, want %q", text, err, want)
			}
		}
	}
	for _, text := range []string{"18:00", "2026-03-14T18:00"} {
		if _, err := calendar.ParseMoment(text, time.Time{}); !errors.Is(err, calendar.ErrNoStart) {
			t.Errorf("%q without a start gives %v", text, err)
		}
	}
}

func TestZonesCountWhereBothHaveOne(t *testing.T) {
	start, err := calendar.ParseDateTime("2026-03-14T06:00+05:45")
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]float64{"2026-03-14T06:00Z": 345, "2026-03-14T07:00+0545": 60, "2026-03-14T07:00": 60, "07:00": 60} {
		if got, err := calendar.ParseMoment(text, start); got != want || err != nil {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestWrittenMomentsReadTheSame(t *testing.T) {
	for minutes, want := range map[float64]string{720: "2026-03-14T18:00", 0.5: "2026-03-14T06:00:30", -60: "2026-03-14T05:00", 1.001: "1.001"} {
		text := calendar.FormatMoment(minutes, sixOClock)
		if got, err := calendar.ParseMoment(text, sixOClock); text != want || got != minutes || err != nil {
			t.Errorf("%v is written as %q, and read as %v, %v", minutes, text, got, err)
		}
	}
	if got := calendar.FormatMoment(720, time.Time{}); got != "720" {
		t.Errorf("without a start: %q", got)
	}
}
