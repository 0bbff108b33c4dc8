package output_test

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strings"
	"testing"
)

func TestTheScheduleBeginsWithTheColumnsOfEarlierReleases(t *testing.T) {
	want := "\ufeff" + strings.Join([]string{
		"vehicle,depot,vehicle_type,number,stop,site,name,kind,arrive,arrive_at,depart,depart_at,handling,wait,wait_for,unloaded,loaded,aboard,load_water,vehicle_name",
		"D1 truck 1,D1,truck,1,0,D1,Yard,depot,0,2026-03-14 23:30:00,0,2026-03-14 23:30:00,0,0,,,,,0,Yard truck 1",
		"D1 truck 1,D1,truck,1,1,W,Store,warehouse,10,2026-03-14 23:40:00,16,2026-03-14 23:46:00,6,0,,,6 water,6 water,6,Yard truck 1",
		"D1 truck 1,D1,truck,1,2,P,Harbour,port,26,2026-03-14 23:56:00,32,2026-03-15 00:02:00,6,0,,6 water,,,-6,Yard truck 1",
		"D1 truck 1,D1,truck,1,3,D1,Yard,depot,42,2026-03-15 00:12:00,42,2026-03-15 00:12:00,0,0,,,,,0,Yard truck 1",
		"D2 boat 1,D2,boat,1,0,D2,Moorings,depot,0,2026-03-14 23:30:00,0,2026-03-14 23:30:00,0,0,,,,,0,Moorings boat 1",
		"D2 boat 1,D2,boat,1,1,P,Harbour,port,10,2026-03-14 23:40:00,32,2026-03-15 00:02:00,3,19,D1 truck 1,,6 water,6 water,6,Moorings boat 1",
		"D2 boat 1,D2,boat,1,2,N,Għasri,node,42,2026-03-15 00:12:00,45,2026-03-15 00:15:00,3,0,,6 water,,,-6,Moorings boat 1",
		"",
	}, "\r\n")
	later := regexp.MustCompile(`(,[^,\r]*){24}\r`)
	if got := later.ReplaceAllString(string(filesOf(t, planned(t, relay()))["schedule.csv"]), "\r"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestNoNameBecomesAFormula(t *testing.T) {
	for _, name := range []string{"=EVIL()", "+EVIL()", "-EVIL()", "@EVIL()", " \t=EVIL()", "a;=EVIL()", `a;"=EVIL()`, "a\r\n=EVIL()", `",=EVIL()`} {
		content := filesOf(t, planned(t, named(relay(), name)))["schedule.csv"]
		// Excel splits at semicolons in much of Europe, and then quotes protect nothing.
		for _, separator := range ",;" {
			reader := csv.NewReader(bytes.NewReader(content))
			reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord = separator, true, -1
			rows, err := reader.ReadAll()
			if err != nil || separator == ',' && len(rows) != 8 {
				t.Fatalf("%q: %d rows, %v", name, len(rows), err)
			}
			for _, row := range rows {
				for _, cell := range row {
					if rest := strings.TrimLeft(cell, " \t"); strings.Contains(rest, "EVIL") && strings.ContainsAny(rest[:1], "=+-@") {
						t.Errorf("%q, split at %q, gives the formula %q", name, separator, cell)
					}
				}
			}
		}
	}
}
