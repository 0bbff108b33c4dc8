package pipeline

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// Matrix writes each vehicle type's travel times as CSV, under the hazards in force at a moment or, if that is empty, always.
// With threads 0 it uses every core.
func Matrix(path, out, at string, threads int, observer Observer) error {
	op := &operation{observer: observer}
	if err := op.read(path, out); err != nil {
		return err
	}
	if err := op.keepHazardsAt(at); err != nil {
		return err
	}
	if err := op.measure(threads, false); err != nil {
		return err
	}
	observer.Stage(Writing)
	return atomicfile.Write(out, op.writeMatrix)
}

// keepHazardsAt makes permanent the hazards that are in force at a moment, and drops the others that come and go.
func (op *operation) keepHazardsAt(text string) error {
	moment, err := calendar.ParseMoment(text, op.scenario.StartTime)
	if text != "" && err != nil {
		return InputError("--at: " + err.Error())
	}
	var kept []scenario.Hazard
	for _, h := range op.scenario.Hazards {
		if !h.IsTimed() || text != "" && h.Spell.IsInForceAt(moment) {
			h.Spell = nil
			kept = append(kept, h)
		}
	}
	if text == "" && len(kept) < len(op.scenario.Hazards) {
		op.warn(op.scenario.Hazards[0].File, "these times leave out the hazards that come and go, so a leg may take longer; "+
			"give --at for those in force at a moment")
	}
	op.scenario.Hazards = kept
	return nil
}

func (op *operation) writeMatrix(w io.Writer) error {
	table := csv.NewWriter(w)
	if err := table.Write([]string{"vehicle_type", "from", "to", "minutes", "metres"}); err != nil {
		return err
	}
	sites := make([]string, len(op.problem.Sites))
	for i, site := range op.problem.Sites {
		sites[i] = text.Guard(site.ID)
	}
	for t, kind := range op.problem.Types {
		typeID := text.Guard(kind.ID)
		for from := range sites {
			metres := op.travel.Metres(t, from)
			for to := range sites {
				if to == from || !kind.Times.Has(from, to) {
					continue
				}
				row := []string{typeID, sites[from], sites[to], decimal(kind.Times.At(from, to), 6), decimal(metres[to], 2)}
				if err := table.Write(row); err != nil {
					return err
				}
			}
		}
	}
	table.Flush()
	return table.Error()
}

// decimal leaves an unknown value empty.
func decimal(value float64, places int) string {
	if math.IsNaN(value) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', places, 64)
}
