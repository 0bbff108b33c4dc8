package output

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"

	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

// Without a byte-order mark, Excel reads a CSV file in the system's code page.
const byteOrderMark = "\ufeff"

// excelTime is a form that Excel reads as a date and time in every locale.
const excelTime = "2006-01-02 15:04:05"

// A column for each cargo lies between these.
var (
	firstColumns = []string{
		"vehicle", "depot", "vehicle_type", "number", "stop", "site", "name", "kind", "arrive", "arrive_at",
		"depart", "depart_at", "handling", "wait", "wait_for", "unloaded", "loaded", "aboard",
	}
	lastColumns = []string{
		"vehicle_name", "day", "arrive_day", "depart_day", "begin", "begin_at", "finish", "finish_at",
		"closed", "rest", "night", "refuel", "late", "done", "mark",
		"queue", "waybill", "confirmed",
		"due", "due_at", "closes", "closes_at", "road_rest", "leave_by", "leave_by_at",
	}
)

// schedule writes a row per stop, and one for leaving and for regaining the depot.
func schedule(t *briefing.Briefing) ([]byte, error) {
	header := slices.Clone(firstColumns)
	for _, cargo := range t.Cargo {
		header = append(header, asText("load_"+cargo.ID))
	}
	out := bytes.NewBufferString(byteOrderMark)
	w := csv.NewWriter(out)
	w.UseCRLF = true
	_ = w.Write(append(header, lastColumns...)) // Error reports a failure in the end
	for _, v := range t.Vehicles {
		departure := *v.Departure
		departure.Pauses = nil // its row is the moment of leaving
		for _, stop := range slices.Concat([]*briefing.Stop{&departure}, v.Stops, []*briefing.Stop{v.Return()}) {
			if stop != nil {
				_ = w.Write(scheduleRow(t, stop))
			}
		}
	}
	w.Flush()
	return out.Bytes(), w.Error()
}

func scheduleRow(t *briefing.Briefing, s *briefing.Stop) []string {
	v, waitFor := s.Vehicle, ""
	for _, pause := range s.Pauses {
		if pause.Cause == briefing.NoCargo {
			waitFor = pause.Before.Awaited.From.Vehicle.ID
		}
	}
	row := []string{
		asText(v.ID), asText(v.Depot.ID), asText(v.Type.ID), strconv.Itoa(v.Number),
		strconv.Itoa(s.Number), asText(s.Site.ID), asText(s.Site.Name), s.Site.Kind.String(),
		words.Plain(s.Arrive), t.Clock.Format(s.Arrive, excelTime),
		words.Plain(s.Depart), t.Clock.Format(s.Depart, excelTime),
		words.Plain(s.Handling), words.Plain(s.Wait()), asText(waitFor),
		asText(s.Unloaded.In(language.Plain)), asText(s.Loaded.In(language.Plain)), asText(s.Aboard.In(language.Plain)),
	}
	for _, cargo := range t.Cargo {
		row = append(row, words.Plain(s.Loaded.Of(cargo)-s.Unloaded.Of(cargo)))
	}
	row = append(row,
		asText(v.Label), strconv.Itoa(s.Day()), strconv.Itoa(t.Clock.Day(s.Arrive)), strconv.Itoa(t.Clock.Day(s.Depart)),
		words.Plain(s.Begin), t.Clock.Format(s.Begin, excelTime), words.Plain(s.Finish), t.Clock.Format(s.Finish, excelTime),
		words.Plain(s.Pauses.Minutes(briefing.Closed)), words.Plain(s.Rest()),
		strconv.FormatBool(s.Sleeps()), strconv.FormatBool(s.Refuel), words.Plain(s.Late), strconv.FormatBool(s.Done), string(s.Mark),
		words.Plain(s.Queue()), s.Waybill, strconv.FormatBool(s.Confirmed),
	)
	return append(row, limitColumns(t.Clock, s)...)
}

// limitColumns has the rests on the way to the stop, and the last moment to leave it.
func limitColumns(clock briefing.Clock, s *briefing.Stop) []string {
	moment := func(d problem.Deadline) []string {
		if !d.Set {
			return []string{"", ""}
		}
		return []string{words.Plain(d.Minute), clock.Format(d.Minute, excelTime)}
	}
	legs := s.Vehicle.Legs
	var rested float64
	var leaveBy problem.Deadline
	if s.Number > 0 {
		rested = legs[s.Number-1].Resting()
	}
	if s.Number < len(legs) {
		leaveBy = legs[s.Number].LeaveBy
	}
	return slices.Concat(moment(s.Due), moment(s.Closes()), []string{words.Plain(rested)}, moment(leaveBy))
}

var controls = regexp.MustCompile(`\p{Cc}`)

// asText keeps a spreadsheet from taking a name for a formula.
func asText(name string) string {
	return text.Guard(controls.ReplaceAllString(name, " "))
}
