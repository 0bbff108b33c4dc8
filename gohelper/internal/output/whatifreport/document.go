// Package whatifreport words the answers of a study, and writes them as whatif.json and as a page with a chart.
package whatifreport

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"path"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/whatif"
)

// The names of the files, and of the folders that every study has.
const (
	Name       = "whatif.json"
	PageName   = "whatif.html"
	BaseFolder = "base"

	finishFolder = "finish-by"
)

// Document is whatif.json, as schemas/whatif.schema.json describes it.
type Document struct {
	Format      int         `json:"format"`
	Scenario    string      `json:"scenario"`
	StartTime   string      `json:"start_time,omitempty"`
	At          *float64    `json:"at,omitempty"`
	Currency    string      `json:"currency,omitempty"`
	TrialDays   int         `json:"trial_days,omitempty"`
	Interrupted bool        `json:"interrupted"`
	Summary     []string    `json:"summary"`
	Noise       Noise       `json:"noise"`
	ToTell      *Effort     `json:"to_tell,omitempty"`
	Untried     int         `json:"untried"`
	Base        Outcome     `json:"base"`
	Given       *Figures    `json:"given,omitempty"`
	FinishBy    *Finish     `json:"finish_by,omitempty"`
	Enough      []Enough    `json:"enough,omitempty"`
	CostPoints  []CostPoint `json:"cost_against_time,omitempty"`
	Changes     []Change    `json:"changes"`
	// Files are those in the folders, so that the next study can take their place.
	Files []string `json:"files"`
}

// Noise is whatif.Noise.
type Noise struct {
	Makespan float64 `json:"makespan"`
	Lateness float64 `json:"lateness"`

	BroughtOut float64 `json:"brought_out,omitempty"`
	LeastShare float64 `json:"least_share,omitempty"`
	Served     float64 `json:"served,omitempty"`
	Cost       float64 `json:"cost,omitempty"`
}

// Effort is whatif.Effort.
type Effort struct {
	Seconds    float64 `json:"seconds,omitempty"`
	Iterations int     `json:"iterations,omitempty"`
}

// Figures are what plans are ranked by.
type Figures struct {
	Makespan float64 `json:"makespan"`
	Lateness float64 `json:"lateness"`
	Unserved float64 `json:"unserved"`

	BroughtOut *float64 `json:"brought_out,omitempty"`
	LeastShare *float64 `json:"least_share,omitempty"`
}

// Outcome is the figures of a plan, and where it is kept.
type Outcome struct {
	Figures
	Cost     *float64 `json:"cost,omitempty"`
	Scenario string   `json:"scenario"`
	Plan     string   `json:"plan"`
}

// Folder is that of the plan and its scenario.
func (o Outcome) Folder() string { return path.Dir(o.Plan) }

// Gain is whatif.Gain.
type Gain struct {
	Served   float64 `json:"served"`
	Lateness float64 `json:"lateness"`
	Makespan float64 `json:"makespan"`

	BroughtOut float64 `json:"brought_out,omitempty"`
	LeastShare float64 `json:"least_share,omitempty"`
	DryDays    float64 `json:"dry_days,omitempty"`
	Cost       float64 `json:"cost,omitempty"`
}

// Change is a whatif.Result, by id and in words.
type Change struct {
	Change       whatif.Kind      `json:"change"`
	Depot        string           `json:"depot,omitempty"`
	VehicleType  string           `json:"vehicle_type,omitempty"`
	Vehicles     *int             `json:"vehicles,omitempty"`
	Hours        *string          `json:"hours,omitempty"`
	Hazard       string           `json:"hazard,omitempty"`
	HazardNumber int              `json:"hazard_number,omitempty"`
	Network      string           `json:"network,omitempty"`
	Feature      int              `json:"feature,omitempty"`
	Location     *orb.Point       `json:"location,omitempty"`
	Site         string           `json:"site,omitempty"`
	Cargo        string           `json:"cargo,omitempty"`
	Quantity     float64          `json:"quantity,omitempty"`
	Berths       string           `json:"berths,omitempty"`
	Tanks        []Tank           `json:"tanks,omitempty"`
	From         string           `json:"from,omitempty"`
	Until        string           `json:"until,omitempty"`
	MaxTravel    float64          `json:"max_travel,omitempty"`
	Label        string           `json:"label"`
	Sentence     string           `json:"sentence"`
	Effect       whatif.Effect    `json:"effect"`
	Certainty    whatif.Certainty `json:"certainty"`
	Gain         Gain             `json:"gain"`
	AddedCost    *float64         `json:"added_cost,omitempty"`
	Outcome
}

// Finish is whatif.Finish, by id and in words.
type Finish struct {
	Moment   float64 `json:"moment"`
	Met      bool    `json:"met"`
	Added    []Added `json:"added"`
	Sentence string  `json:"sentence"`
	Obstacle string  `json:"obstacle,omitempty"`
	Outcome
}

// Added is vehicles that join one fleet.
type Added struct {
	Depot       string `json:"depot"`
	VehicleType string `json:"vehicle_type"`
	Count       int    `json:"count"`
}

// Report is a study's answers, ready to be shown.
type Report struct {
	Document
	// Answer is the part of the Summary to act on, and Notes the rest.
	Answer, Notes []string
	// Kept is what is to be written, by folder.
	Kept map[string]Kept
	// BasePlan is that in the BaseFolder.
	BasePlan *planfile.Document

	wording
	describe Describe
	err      error // the first in keeping a plan
}

// Kept is a scenario and its plan.json.
type Kept struct {
	Scenario *scenario.Scenario
	Plan     []byte
}

// Describe returns an outcome's plan as it is to be written.
type Describe func(whatif.Outcome) (*planfile.Document, error)

// New words the answers, and gives each outcome a folder.
func New(a *whatif.Answers, describe Describe, paths Paths) (*Report, error) {
	r := &Report{Kept: map[string]Kept{}, wording: newWording(a), describe: describe}
	r.Document = Document{
		Format: 1, Scenario: r.scenario.Name, StartTime: r.clock.Format(0, briefing.ISO), Interrupted: a.Interrupted,
		Untried: a.Untried, Base: r.keep(BaseFolder, a.Base), Changes: []Change{},
		Noise: Noise{a.Noise.Makespan, a.Noise.Lateness, a.Noise.BroughtOut, a.Noise.Share, a.Noise.Served, r.asCost(a.Noise.Price)},
	}
	if a.Whole != nil {
		r.TrialDays = r.scenario.Days
	}
	if r.Base.Cost != nil {
		r.Currency = r.scenario.Currency
	}
	if past := a.Base.Past; past != nil {
		r.At = new(past.Now())
	}
	if a.ToTell != (whatif.Effort{}) {
		r.ToTell = &Effort{a.ToTell.TimeLimit.Seconds(), a.ToTell.Iterations}
	}
	if a.Given != nil {
		r.Given = new(r.figuresOf(*a.Given))
	}
	if f := a.Finish; f != nil {
		r.FinishBy = &Finish{Moment: f.Moment, Met: f.Met, Added: r.addedVehicles(f.Added), Outcome: r.keep(finishFolder, f.Outcome)}
		r.FinishBy.Sentence, r.FinishBy.Obstacle = r.finishSentence(), r.obstacle()
	}
	r.Enough = r.inOrderOfUse(a.Enough)
	for i, point := range a.CostPoints {
		r.CostPoints = append(r.CostPoints, r.costPoint(point, i+1, paths))
	}
	for _, result := range a.Changes {
		r.Changes = append(r.Changes, r.change(result))
	}
	if r.err != nil {
		return nil, r.err
	}
	r.Answer, r.Notes = r.answer(), r.notes()
	r.Summary = append(append(r.Summary, r.Answer...), r.Notes...)
	return r, nil
}

func (w wording) figuresOf(o whatif.Outcome) Figures {
	f := Figures{Makespan: o.Plan.Makespan(), Lateness: o.Plan.Lateness, Unserved: o.UnservedUnits()}
	if w.countsPeople() {
		f.BroughtOut = &o.Tally.BroughtOut
	}
	if w.isDaily() {
		f.LeastShare = &o.Tally.LeastShare
	}
	return f
}

// asCost returns 0 for a price that is minutes, since no type has a rate.
func (w wording) asCost(price float64) float64 {
	return either(w.answers.Base.Problem.HasRates(), price, 0)
}

func (r *Report) change(result whatif.Result) Change {
	s, gain := r.scenario, result.Gain
	c := Change{
		Change: result.Kind, Label: r.label(result.Change), Effect: result.Effect, Certainty: result.Certainty,
		Gain: Gain{gain.Served, gain.Lateness, gain.Makespan, gain.BroughtOut, gain.Share, gain.DryDays, r.asCost(gain.Price)},
	}
	switch result.Kind {
	case whatif.AddVehicle, whatif.RemoveVehicle:
		c.Depot, c.VehicleType = s.Sites[result.Site].ID, s.VehicleTypes[result.VehicleType].ID
		c.Vehicles = new(result.Scenario.Sites[result.Site].Vehicles[result.VehicleType])
	case whatif.LongerHours:
		c.VehicleType, c.Hours = s.VehicleTypes[result.VehicleType].ID, new(result.Hours.Format(s.StartTime))
	case whatif.LaterUntil:
		c.VehicleType, c.Until = s.VehicleTypes[result.VehicleType].ID, r.asWritten(result.Minutes)
	case whatif.MoreTravel:
		c.VehicleType, c.MaxTravel = s.VehicleTypes[result.VehicleType].ID, result.Minutes
	case whatif.AddStorage:
		c.Tanks = r.tanksOf(result.Added)
	case whatif.ClearHazard, whatif.ShortenHazard:
		o := result.Obstruction
		c.Hazard, c.HazardNumber = o.Name, o.Hazard+1
		c.Location = &o.Location
		if o.IsLine() {
			c.Network, c.Feature = s.Networks[o.Network].ID, o.Feature
		}
		if result.Kind == whatif.ShortenHazard && r.comesLater(result.Change) {
			c.From = r.asWritten(result.Spell.From)
		} else if result.Kind == whatif.ShortenHazard {
			c.Until = r.asWritten(result.Spell.Until)
		}
	case whatif.AddBerth:
		c.Site, c.Berths = s.Sites[result.Site].ID, result.Scenario.BerthsText(result.Site)
	case whatif.AddStock, whatif.AddShelter:
		c.Site, c.Cargo = s.Sites[result.Site].ID, s.Cargo[result.Cargo].ID
		c.Quantity = r.forAllDays(result.Change.Quantity)
	}
	c.Outcome = r.keep(folderName(string(c.Change), c.Depot, c.VehicleType, c.Hazard, c.Site, c.Cargo), result.Outcome)
	c.Sentence, c.AddedCost = r.sentence(result), r.addedCost(result.Outcome)
	return c
}

// keep describes an outcome's plan, and gives it a folder. Only then can its cost be worded.
func (r *Report) keep(name string, o whatif.Outcome) Outcome {
	folder := name
	for n := 2; r.Kept[folder].Scenario != nil; n++ {
		folder = fmt.Sprint(name, "-", n)
	}
	kept := Outcome{Figures: r.figuresOf(o), Scenario: folder + "/scenario.json", Plan: folder + "/" + planfile.Name}
	d, err := r.describe(o)
	if err != nil {
		r.err = cmp.Or(r.err, err)
		return kept
	}
	d.Interrupted = r.answers.Interrupted
	content, err := d.Marshal()
	r.err = cmp.Or(r.err, err)
	r.Kept[folder] = Kept{o.Scenario, content}
	if _, isKnown := r.described[o.Operation]; !isKnown {
		r.described[o.Operation] = description{d.Cost, d.RationLimits}
	}
	if folder == BaseFolder {
		r.BasePlan = d
	}
	kept.Cost = d.Cost
	return kept
}

// folderName keeps to what every file system and shell takes as it is.
func folderName(parts ...string) string {
	const longest = 60
	pieces := strings.FieldsFunc(strings.ToLower(strings.Join(parts, " ")), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	name := strings.Join(pieces, "-")
	return strings.TrimRight(name[:min(len(name), longest)], "-")
}

// Marshal returns whatif.json.
func (d *Document) Marshal() ([]byte, error) {
	var content bytes.Buffer
	encoder := json.NewEncoder(&content)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(d)
	return content.Bytes(), err
}
