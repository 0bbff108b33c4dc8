package output

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strconv"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/words"
)

// Without a byte-order mark, Excel reads a CSV file in the system's code page.
const byteOrderMark = "\ufeff"

// excelTime is a form that Excel reads as a date and time in every locale.
const excelTime = "2006-01-02 15:04:05"

var scheduleColumns = []string{
	"vehicle", "depot", "vehicle_type", "number", "stop", "site", "name", "kind", "arrive", "arrive_at",
	"depart", "depart_at", "handling", "wait", "wait_for", "unloaded", "loaded", "aboard",
}

// schedule writes a row per stop, and one for leaving and for regaining the depot.
func schedule(t *briefing.Briefing) ([]byte, error) {
	header := append([]string{}, scheduleColumns...)
	for _, cargo := range t.Cargo {
		header = append(header, asText("load_"+cargo.ID))
	}
	rows := [][]string{append(header, "vehicle_name")}
	for _, v := range t.Vehicles {
		rows = append(rows, scheduleRow(t, v.Departure()))
		for _, stop := range v.Stops {
			rows = append(rows, scheduleRow(t, stop))
		}
		if home := v.Return(); home != nil {
			rows = append(rows, scheduleRow(t, home))
		}
	}
	out := bytes.NewBufferString(byteOrderMark)
	w := csv.NewWriter(out)
	w.UseCRLF = true
	err := w.WriteAll(rows)
	return out.Bytes(), err
}

func scheduleRow(t *briefing.Briefing, s *briefing.Stop) []string {
	v, waitFor := s.Vehicle, ""
	if h := s.Awaited(); h != nil {
		waitFor = h.From.Vehicle.ID
	}
	row := []string{
		asText(v.ID), asText(v.Depot.ID), asText(v.Type.ID), strconv.Itoa(v.Number),
		strconv.Itoa(s.Number), asText(s.Site.ID), asText(s.Site.Name), s.Site.Kind.String(),
		words.Number(s.Arrive), t.Clock.Format(s.Arrive, excelTime),
		words.Number(s.Depart), t.Clock.Format(s.Depart, excelTime),
		words.Number(s.Handling), words.Number(s.Wait), asText(waitFor),
		asText(s.Unloaded.String()), asText(s.Loaded.String()), asText(s.Aboard.String()),
	}
	for _, cargo := range t.Cargo {
		row = append(row, words.Number(s.Loaded.Of(cargo)-s.Unloaded.Of(cargo)))
	}
	return append(row, asText(v.Label))
}

var (
	controls = regexp.MustCompile(`\p{Cc}`)
	// A cell also starts after a semicolon where that is Excel's separator, as in much of Europe.
	formulaStart = regexp.MustCompile(`(^|;)([\s\p{Z}"]*[-=+@＝＋－＠])`)
)

// asText keeps a spreadsheet from taking a name for a formula.
func asText(name string) string {
	return formulaStart.ReplaceAllString(controls.ReplaceAllString(name, " "), "$1'$2")
}
