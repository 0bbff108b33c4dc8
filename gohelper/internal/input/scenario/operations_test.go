package scenario_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// withNodeField gives the node N1 one more field, and leaves it empty at the other.
func (f folder) withNodeField(name, value string) folder {
	cell := `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
	lines := strings.Split(f.text("nodes.csv"), "\n")
	return f.write("nodes.csv", fmt.Sprintf("%s,%s\n%s,%s\n%s,\n", lines[0], name, lines[1], cell, lines[2]))
}

func (f folder) withTruckKeys(keys string) folder {
	return f.replace(document, `"speed": 60`, `"speed": 60, `+keys)
}

// withFields adds to the properties of a site in a GeoJSON layer.
func (f folder) withFields(layer, id, fields string) folder {
	return f.replace(layer+".geojson", `"`+id+`"`, `"`+id+`", `+fields)
}

// rulesOf spells out those that are set.
func rulesOf(s scenario.Site) string {
	var set []string
	add := func(isSet bool, name string, value any) {
		if isSet {
			set = append(set, fmt.Sprint(name, " ", value))
		}
	}
	add(s.StopTime != 0, "stop", s.StopTime)
	add(s.Hours != nil, "hours", s.Hours)
	add(s.Opens != 0, "opens", s.Opens)
	add(s.Overnight != nil, "overnight", s.Overnight)
	add(s.Refuel != nil, "refuel", s.Refuel)
	add(s.Due.Set, "due", s.Due.Minute)
	return strings.Join(set, ", ")
}

func TestRulesOfTypesAndCargo(t *testing.T) {
	s := valley2(t).withTruckKeys(`"stop_time": 4, "hours": ["07:00-12:00", "13:00-18:00"], "overnight": "Anywhere", "endurance": "2:10", "refuel_time": 15`).
		replace(document, `"kind": "pickup"`, `"kind": "pickup", "due": 0`).read()
	truck := s.VehicleTypes[0]
	expectEqual(t, truck.Hours, calendar.Hours{{Opens: 60, Length: 300}, {Opens: 420, Length: 300}})
	expect(t, []any{truck.StopTime, truck.SleepsAnywhere, truck.Endurance, truck.RefuelTime}, "[4 true 130 15]")
	expectEqual(t, []problem.Deadline{s.Cargo[0].Due, s.Cargo[1].Due}, []problem.Deadline{{}, {Set: true}})
}

func TestRulesOfASiteAreReadAndWritten(t *testing.T) {
	const both, truck = "[true true]", "[true false]"
	for _, c := range [][]string{ // field, value, meaning and any warning
		{"stop_time", "7,5", "stop 7.5"}, {"Stop time", "00:15:00", "stop 15"}, {"stop_time", "20 min", "stop 20"},
		{"stop_time", "15:00", "stop 900", "takes 15 hours"},
		{"HOURS", "8:00 AM – 5:00 PM", "hours [{120 540}]"}, {"hours", `["08:00-09:00","10:00-11:00"]`, "hours [{120 60} {240 60}]"},
		{"hours", "00:00-24:00", "hours [{1080 1440}]", `breaks off at 00:00 each day`},
		{"hours", "08:00-12:00,12:00-14:00", "hours [{120 240} {360 120}]", "two windows meet at 12:00"},
		{"hours", "9:00-5:00", "hours [{180 1200}]", "through the night"}, {"hours", "24/7", ""},
		{"hours", "9:00-5:00, 7:00-8:00 am", "hours [{60 60} {180 1200}]", "through the night"},
		{"opens", "2026/03/15 08:00:00", "opens 1560"}, {"opens", "05:00", "opens 1380"}, {"opens", "2026-03-01T10:00", ""},
		{"opens", "2026-03-15", "opens 1080", "is read as 2026-03-15T00:00"},
		{"due", "0", "due 0"}, {"due", "1 800", "due 1800"}, {"due", "6:00 PM", "due 720"},
		{"due", "2026-03-15", "due 2520", "is read as 2026-03-16T00:00"},
		{"due", "2026-03-14T05:00", "due -60", "is before the start"},
		{"due", "2026-03-14T18:00:00Z", "due 720", "the time zone is ignored"},
		{"due", "46095.75", "due 46095.75", "looks like a spreadsheet's date"},
		{"due", "2027-03-14T06:00", "due 525600", "365 days after the start"},
		{"refuel", "TRUE", "refuel " + both}, {"refuel", "yes", "refuel " + both}, {"refuel", "1", "refuel " + both}, {"refuel", "FALSE", ""},
		{"overnight", "Truck", "overnight " + truck}, {"overnight", "boat; truck", "overnight " + both}, {"overnight", "boat truck", "overnight " + both},
		{"refuel", `{"truck","boat"}`, "refuel " + both}, {"refuel", "['truck']", "refuel " + truck}, {"refuel", "(2:truck,boat)", "refuel " + both},
		{"refuel", "{}", ""},
		{"deadline", "18:00", "", `heeded as "hours"`}, {"Service time", "5", "", `heeded as "stop_time"`}, {"refeul", "truck", "", `nearly "refuel"`},
	} {
		t.Run(c[0]+" "+c[1], func(t *testing.T) {
			s := valley2(t).withNodeField(c[0], c[1]).read(c[3:]...)
			expect(t, rulesOf(s.Sites[3]), c[2])
			expect(t, rulesOf(s.Sites[4]), "")
			again, found := scenario.Read(rewritten(t, s).dir)
			if again == nil {
				t.Fatal(found)
			}
			expectSame(t, again, s)
		})
	}
}

func TestBadRulesOfASite(t *testing.T) {
	for _, c := range [][3]string{
		{"hours", "6-6", `"6-6" is not a span of clock times; write hours`},
		{"hours", "06:00-12:00,11:00-13:00", "the windows 06:00-12:00 and 11:00-13:00 overlap"},
		{"stop_time", "-5", `"-5" is negative`},
		{"opens", "-5", `"-5" is negative`},
		{"due", "03/04/2026 18:00", `"03/04/2026 18:00" could have the day or the month first`},
		{"due", "Tuesday", `"Tuesday" is not a moment`},
		{"refuel", "truck,baot", `there is no vehicle type "baot"; did you mean "boat"?`},
		{"overnight", "anywhere", `there is no vehicle type "anywhere"; use one of "truck", "boat"`},
	} {
		valley2(t).withNodeField(c[0], c[1]).refused(fmt.Sprintf("nodes.csv, N1, field %q: %s", c[0], c[2]))
	}
}

func TestBadAndDoubtfulRulesOfAType(t *testing.T) {
	for keys, want := range map[string]string{
		`"hours": "6-6"`:                          `"hours": "6-6" is not a span`,
		`"overnight": true`:                       `"overnight": "true" is not known here; use one of "depot", "anywhere"`,
		`"endurance": 0`:                          `"endurance": with 0 the type cannot move`,
		`"endurance": -1`:                         `"endurance": "-1" is negative`,
		`"hours": "06:00-06:10", "stop_time": 15`: `"hours": the longest window lasts 10 minutes, and a stop takes 15`,
	} {
		valley2(t).withTruckKeys(keys).refused(`vehicle type "truck", field ` + want)
	}
	valley2(t).withTruckKeys(`"refuel_time": 10`).read("so it never refuels")
	valley2(t).withTruckKeys(`"endurance": 2.5`).read("in minutes, and not hours")
	valley2(t).withNodeField("hours", "08:00-08:05").withNodeField("stop_time", "10").read("no vehicle can work here")
	valley2(t).withNodeField("due", "60").withNodeField("opens", "90").read("due before it opens")
}

func TestClockTimesNeedAStart(t *testing.T) {
	timed := func() folder { return valley2(t).withTruckKeys(`"hours": "06:00-18:00"`).withNodeField("due", "18:00") }
	timed().replace(document, `"start_time": "2026-03-14T06:00",`, "").
		refused(`field "hours": "06:00-18:00" needs the clock time of minute 0`, `N1, field "due": "18:00" needs the clock time of minute 0`)
	timed().replace(document, "2026-03-14T06:00", "Saturday").refused(`field "start_time"`)

	zoned := timed().replace(document, "T06:00", "T06:00+02:00").withNodeField("opens", "2026-03-14T06:00Z")
	expect(t, rulesOf(zoned.read().Sites[3]), "opens 120, due 720")
	expectRoundTrip(t, zoned.dir)
}

func TestRulesWhereTheyMeanNothing(t *testing.T) {
	s := valley2(t).withFields("warehouses", "W1", `"due": 0`).withFields("depots", "D1", `"hours": "08:00-10:00", "refuel": true, "overnight": false`).
		read(`D1, field "hours": this is ignored at a depot`, `D1, field "refuel": this is ignored at a depot`, `W1, field "due": this is ignored at a warehouse`)
	expect(t, rulesOf(s.Sites[0])+rulesOf(s.Sites[2]), "")
}

func TestAFuelPointNeedsNoCargo(t *testing.T) {
	f := valley2(t).write("ports.geojson", collection(`"id": "P1", "water": 0, "refuel": ["boat"]`, geometry("Point", "[14.03, 36.01]")))
	expect(t, rulesOf(f.read().Sites[5]), "refuel [false true]")

	f = valley2(t).replace(document, "depots.geojson", "yards.csv", "warehouses.geojson", "yards.csv").
		write("yards.csv", "id,lon,lat,truck,boat,water,refuel\nD1,14.01,36.01,2,0,2000,\nD2,14.03,36.02,0,1,0,truck\n")
	site := f.read().Sites[3]
	expect(t, site.ID+": "+rulesOf(site), "D2 (warehouse): refuel [true false]")
}

func TestRulesThroughAMapping(t *testing.T) {
	f := valley2(t).withNodeField("Needed by", "2026-03-14 18:00").withNodeField("Unloading (h)", "0.5").
		replace(document, `"nodes.csv"`, `{"file": "nodes.csv", "fields": {"due": "Needed by", "stop_time": {"field": "Unloading (h)", "times": 60}}}`)
	expect(t, rulesOf(f.read().Sites[3]), "stop 30, due 720")
	f.replace("nodes.csv", "2026-03-14 18:00", "soon").refused(`N1, field "Needed by": "soon" is not a moment`)
}

func TestFormat1KeepsItsMeaning(t *testing.T) {
	want := copyOf(t, "valley").read()
	for field, value := range map[string]string{"due": "soon", "hours": "6-6", "opens": "60", "stop_time": "5", "refuel": "true", "overnight": "x"} {
		expectSame(t, copyOf(t, "valley").withNodeField(field, value).read(`set "format": 3, which heeds it`), want)
	}

	f := copyOf(t, "valley")
	for _, file := range []string{document, "nodes.csv", "warehouses.geojson", "ports.geojson"} {
		f.replace(file, "water", "hours")
	}
	node := f.read().Sites[3]
	expect(t, []any{node.Quantity, node.Hours == nil}, "[[1200 5] true]")
	expectRoundTrip(t, f.dir)

	f.replace(document, `"format": 1`, `"format": 2`).refused(`cargo "hours", field "id": "hours" already has a meaning`)
	if f.validate(compileSchema(t, "")) == nil {
		t.Error("the schema takes a cargo called hours in format 2")
	}

	want.Sites[3].Opens = 60
	if _, err := scenario.Files(want); err == nil {
		t.Error("an opening was written in format 1, which would not heed it")
	}
}

func TestDatesAndTimesInAWorkbook(t *testing.T) {
	const evening = 46095.75 // 14 March 2026, 18:00
	for _, c := range []struct {
		field    string
		value    any
		format   any // built in, or a code
		from1904 bool
		want     string
		warnings []string
	}{
		{field: "due", value: time.Date(2026, 3, 14, 18, 0, 0, 0, time.UTC), format: 22, want: "due 720"},
		{field: "due", value: evening, format: `[$-409]dd/mm/yy\ hh:mm`, want: "due 720"},
		{field: "due", value: evening - 1462, format: 22, from1904: true, want: "due 720"},
		{field: "due", value: 0.75, format: 18, want: "due 720"},
		{field: "opens", value: 46096, format: 14, want: "opens 1080", warnings: []string{"has no time of day"}},
		{field: "due", value: 90, format: `[Red]0 "days"`, want: "due 90"},
		{field: "stop_time", value: 15.0 / 1440, format: "[h]:mm", want: "stop 15"},
	} {
		f := workbook(t, func(b *excelize.File) error {
			style := excelize.Style{}
			if code, custom := c.format.(string); custom {
				style.CustomNumFmt = &code
			} else {
				style.NumFmt, _ = c.format.(int)
			}
			id, err := b.NewStyle(&style)
			must(t, err)
			must(t, b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &c.from1904}))
			must(t, b.SetSheetCol("Sheet1", "K3", &[]any{c.field, c.value}))
			return b.SetCellStyle("Sheet1", "K4", "K4", id)
		}).replace(document, `"format": 1`, `"format": 2`)
		expect(t, rulesOf(f.read(c.warnings...).Sites[3]), c.want)
		if c.value == evening {
			list, _ := scenario.ReadList(f.path("nodes.xlsx"), "", "")
			expect(t, list.Rows[0].Cells[len(list.Columns)-1], "2026-03-14T18:00:00")
		}
	}
}
