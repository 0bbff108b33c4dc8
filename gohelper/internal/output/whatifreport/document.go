// Package whatifreport words the answers of a study, and writes them as whatif.json and as a page with a chart.
package whatifreport

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path"
	"strings"

	"github.com/paulmach/orb"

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
	Format      int      `json:"format"`
	Scenario    string   `json:"scenario"`
	StartTime   string   `json:"start_time,omitempty"`
	At          *float64 `json:"at,omitempty"`
	Interrupted bool     `json:"interrupted"`
	Summary     []string `json:"summary"`
	Noise       Noise    `json:"noise"`
	ToTell      *Effort  `json:"to_tell,omitempty"`
	Untried     int      `json:"untried"`
	Base        Outcome  `json:"base"`
	Given       *Figures `json:"given,omitempty"`
	FinishBy    *Finish  `json:"finish_by,omitempty"`
	Changes     []Change `json:"changes"`
	// Files are those in the folders, so that the next study can take their place.
	Files []string `json:"files"`
}

// Noise is whatif.Noise.
type Noise struct {
	Makespan float64 `json:"makespan"`
	Lateness float64 `json:"lateness"`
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
}

// Outcome is the figures of a plan, and where it is kept.
type Outcome struct {
	Figures
	Scenario string `json:"scenario"`
	Plan     string `json:"plan"`
}

// Folder is that of the plan and its scenario.
func (o Outcome) Folder() string { return path.Dir(o.Plan) }

// Gain is whatif.Gain.
type Gain struct {
	Served   float64 `json:"served"`
	Lateness float64 `json:"lateness"`
	Makespan float64 `json:"makespan"`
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
	Label        string           `json:"label"`
	Sentence     string           `json:"sentence"`
	Effect       whatif.Effect    `json:"effect"`
	Certainty    whatif.Certainty `json:"certainty"`
	Gain         Gain             `json:"gain"`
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
	// Kept are the outcomes to be written, by folder.
	Kept map[string]whatif.Outcome

	wording
}

// New words the answers, and gives each outcome a folder.
func New(a *whatif.Answers) *Report {
	r := &Report{Kept: map[string]whatif.Outcome{}, wording: newWording(a)}
	r.Document = Document{
		Format: 1, Scenario: r.scenario.Name, StartTime: r.clock.Format(0, briefing.ISO), Interrupted: a.Interrupted,
		Noise: Noise(a.Noise), Untried: a.Untried, Base: r.keep(BaseFolder, a.Base), Changes: []Change{},
	}
	if past := a.Base.Past; past != nil {
		r.At = new(past.Now())
	}
	if a.ToTell != (whatif.Effort{}) {
		r.ToTell = &Effort{a.ToTell.TimeLimit.Seconds(), a.ToTell.Iterations}
	}
	if a.Given != nil {
		r.Given = new(figuresOf(*a.Given))
	}
	if f := a.Finish; f != nil {
		r.FinishBy = &Finish{
			Moment: f.Moment, Met: f.Met, Added: []Added{}, Sentence: r.finishSentence(), Obstacle: r.obstacle(), Outcome: r.keep(finishFolder, f.Outcome),
		}
		for _, v := range f.Added {
			r.FinishBy.Added = append(r.FinishBy.Added, Added{r.scenario.Sites[v.Depot].ID, r.scenario.VehicleTypes[v.Type].ID, v.Count})
		}
	}
	for _, result := range a.Changes {
		r.Changes = append(r.Changes, r.change(result))
	}
	r.Answer, r.Notes = r.answer(), r.notes()
	r.Summary = append(append(r.Summary, r.Answer...), r.Notes...)
	return r
}

func figuresOf(o whatif.Outcome) Figures {
	return Figures{o.Plan.Makespan(), o.Plan.Lateness, o.UnservedUnits()}
}

func (r *Report) change(result whatif.Result) Change {
	s := r.scenario
	c := Change{
		Change: result.Kind, Label: r.label(result.Change), Sentence: r.sentence(result),
		Effect: result.Effect, Certainty: result.Certainty, Gain: Gain(result.Gain),
	}
	switch result.Kind {
	case whatif.AddVehicle, whatif.RemoveVehicle:
		c.Depot, c.VehicleType = s.Sites[result.Site].ID, s.VehicleTypes[result.VehicleType].ID
		c.Vehicles = new(result.Scenario.Sites[result.Site].Vehicles[result.VehicleType])
	case whatif.LongerHours:
		c.VehicleType, c.Hours = s.VehicleTypes[result.VehicleType].ID, new(result.Hours.Format(s.StartTime))
	case whatif.ClearHazard:
		o := result.Obstruction
		c.Hazard, c.HazardNumber = o.Name, o.Hazard+1
		c.Location = &o.Location
		if o.IsLine() {
			c.Network, c.Feature = s.Networks[o.Network].ID, o.Feature
		}
	case whatif.AddBerth:
		c.Site, c.Berths = s.Sites[result.Site].ID, result.Scenario.BerthsText(result.Site)
	case whatif.AddStock, whatif.AddShelter:
		c.Site, c.Cargo = s.Sites[result.Site].ID, s.Cargo[result.Cargo].ID
		c.Quantity = result.Change.Quantity
	}
	c.Outcome = r.keep(folderName(string(c.Change), c.Depot, c.VehicleType, c.Hazard, c.Site, c.Cargo), result.Outcome)
	return c
}

func (r *Report) keep(name string, o whatif.Outcome) Outcome {
	folder := name
	for n := 2; r.Kept[folder].Operation != nil; n++ {
		folder = fmt.Sprint(name, "-", n)
	}
	r.Kept[folder] = o
	return Outcome{figuresOf(o), folder + "/scenario.json", folder + "/" + planfile.Name}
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
