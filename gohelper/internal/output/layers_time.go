package output

import (
	"math"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// minuteField is null where there is no such moment.
func minuteField(d problem.Deadline) *float64 {
	if !d.Set {
		return nil
	}
	return &d.Minute
}

func momentField(c briefing.Clock, d problem.Deadline) *string {
	if !d.Set {
		return nil
	}
	return clockField(c, d.Minute)
}

// metresField is null where the length is unknown.
func metresField(metres float64) *float64 {
	if math.IsNaN(metres) {
		return nil
	}
	return new(math.Round(metres*10) / 10)
}

// spellFields say when a hazard is in force. Daily says that it is so only in some hours.
type spellFields struct {
	From    *float64 `json:"from"`
	Until   *float64 `json:"until"`
	FromAt  *string  `json:"from_at"`
	UntilAt *string  `json:"until_at"`
	Daily   bool     `json:"daily"`
}

func fieldsOfSpell(spell *problem.Spell, c briefing.Clock) spellFields {
	if spell == nil {
		return spellFields{}
	}
	from, until := briefing.Moment(spell.From), briefing.Moment(spell.Until)
	return spellFields{minuteField(from), minuteField(until), momentField(c, from), momentField(c, until), spell.Hours != nil}
}

type hazardFields struct {
	Hazard      string  `json:"hazard"`
	SpeedFactor float64 `json:"speed_factor"`
	spellFields
}

// hazardsLayer has only areas, since a layer has one type of geometry. What points and lines close is in closedLayer.
// Beside hazards in time it has the permanent ones, so that a map of any moment is whole.
func hazardsLayer(s *scenario.Scenario, clock briefing.Clock) layer {
	var areas layer
	if len(briefing.TimedHazards(s)) == 0 {
		return areas
	}
	for _, h := range s.Hazards {
		if len(h.Area) > 0 {
			areas.add(h.Area, hazardFields{h.Name, h.SpeedFactor, fieldsOfSpell(h.Spell, clock)})
		}
	}
	return areas
}

type restFields struct {
	vehicleFields
	VehicleName string   `json:"vehicle_name"`
	Leg         int      `json:"leg"`
	From        string   `json:"from"`
	To          string   `json:"to"`
	Begin       float64  `json:"begin"`
	Finish      float64  `json:"finish"`
	BeginAt     *string  `json:"begin_at"`
	FinishAt    *string  `json:"finish_at"`
	Day         int      `json:"day"`
	Night       bool     `json:"night"`
	Metres      *float64 `json:"metres"`
	Done        bool     `json:"done"`
}

func restsLayer(b *briefing.Briefing) layer {
	var points layer
	for _, leg := range b.Legs() {
		for _, rest := range leg.Rests() {
			point, metres := rest.Place()
			points.add(point, restFields{
				vehicleFields: fieldsOf(leg.Vehicle), VehicleName: leg.Vehicle.Label, Leg: leg.Number, From: leg.From.ID, To: leg.To.ID,
				Begin: rest.From, BeginAt: clockField(b.Clock, rest.From), Finish: rest.Until, FinishAt: clockField(b.Clock, rest.Until),
				Day: b.Clock.Day(rest.From), Night: rest.Nights() > 0, Metres: metresField(metres), Done: rest.Until <= b.Now,
			})
		}
	}
	return points
}

type rationFields struct {
	Site        string   `json:"site"`
	Name        string   `json:"name"`
	Cargo       string   `json:"cargo"`
	Unit        string   `json:"unit"`
	Need        float64  `json:"need"`
	Heads       *float64 `json:"heads"`
	NeedPerHead *float64 `json:"need_per_head"`
	PerHead     *float64 `json:"per_head"`
	Share       float64  `json:"share"`
	DryDays     int      `json:"dry_days"`
	LongestDry  int      `json:"longest_dry"`
	FirstDryDay *int     `json:"first_dry_day"`
	DryOn       string   `json:"dry_on"`
}

func rationsLayer(b *briefing.Briefing, s *scenario.Scenario) layer {
	var points layer
	for _, r := range b.Rations {
		fields := rationFields{
			Site: r.Node.ID, Name: r.Node.Name, Cargo: r.Of.ID, Unit: r.Of.Unit, Need: r.Need.PerDay, Share: r.Share,
			DryDays: len(r.Dry), LongestDry: r.LongestDrySpell(), DryOn: r.Dry.String(),
		}
		fields.Heads, fields.NeedPerHead, fields.PerHead = perHead(r)
		if len(r.Dry) > 0 {
			fields.FirstDryDay = &r.Dry[0]
		}
		points.add(pointOf(s, r.Site), fields)
	}
	return points
}
