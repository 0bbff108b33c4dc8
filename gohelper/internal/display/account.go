package display

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/output/account"
	"reliefroute/gohelper/internal/output/words"
)

// AccountAnswer is what `account --json` prints, as schemas/account.schema.json describes it. What is unknown is nil.
type AccountAnswer struct {
	Format        int            `json:"format"`
	File          string         `json:"file"`
	Plan          string         `json:"plan"`
	By            string         `json:"by,omitempty"`
	Cargo         []accountCargo `json:"cargo"`
	PeopleReached *float64       `json:"people_reached"`
	Hours         float64        `json:"hours"`
	Km            *float64       `json:"km"`
	TonneKm       *float64       `json:"tonne_km"`
	Cost          *float64       `json:"cost"`
	Currency      string         `json:"currency,omitempty"`
	Notes         []string       `json:"notes"`
}

type accountCargo struct {
	Cargo     string  `json:"cargo"`
	Unit      string  `json:"unit,omitempty"`
	Needed    float64 `json:"needed"`
	Planned   float64 `json:"planned"`
	Assumed   float64 `json:"assumed"`
	Confirmed float64 `json:"confirmed"`
	Total     float64 `json:"total"`
}

// NewAccountAnswer sums up an account that has been written to a file.
func NewAccountAnswer(a *account.Account, file string) AccountAnswer {
	known := func(amount account.Amount) *float64 {
		if math.IsNaN(amount.Total()) {
			return nil
		}
		return new(amount.Total())
	}
	transport := a.Transport()
	answer := AccountAnswer{
		Format: 1, File: file, Plan: a.Briefing.Mark(), Cargo: []accountCargo{}, Notes: append([]string{}, a.Doubts()...),
		Hours: transport.Hours.Total(), Km: known(transport.Km), TonneKm: known(transport.TonneKm),
	}
	for _, c := range a.Briefing.Cargo {
		q := a.Quantity(c)
		answer.Cargo = append(answer.Cargo, accountCargo{c.ID, c.Unit, a.Needed(c), q[account.Planned], q[account.Assumed], q[account.Confirmed], q.Total()})
	}
	if a.Grouping != nil {
		answer.By = a.Grouping.Field
	}
	if reached, _ := a.People(); a.CountsPeople() {
		answer.PeopleReached = known(reached)
	}
	if a.Problem.HasRates() {
		answer.Cost, answer.Currency = known(transport.Cost), a.Scenario.Currency
	}
	return answer
}

// Accounted sums up what `account` has written.
func (d *Display) Accounted(a *account.Account, file string) {
	answer := NewAccountAnswer(a, file)
	whole := func(figure float64) string { return words.Number(math.Round(figure)) }
	lines := []string{fmt.Sprintf("Plan %s is verified. Its account is in %s", answer.Plan, absolute(file))}
	for i, c := range answer.Cargo {
		lines = append(lines, hanging(fmt.Sprintf("%s: %s planned, %s assumed, %s confirmed", a.Briefing.Cargo[i].Amount(c.Total),
			words.Number(c.Planned), words.Number(c.Assumed), words.Number(c.Confirmed)))...)
	}
	if answer.PeopleReached != nil {
		lines = append(lines, hanging("People reached: "+whole(*answer.PeopleReached))...)
	}
	transport := "Travel and work: " + words.Hours(answer.Hours)
	if answer.Km != nil {
		transport += fmt.Sprintf(", %s km, %s tonne-km", whole(*answer.Km), whole(*answer.TonneKm))
	}
	lines = append(lines, hanging(transport)...)
	if answer.Cost != nil {
		lines = append(lines, hanging("Cost: "+words.Money(*answer.Cost, answer.Currency))...)
	}
	for _, note := range answer.Notes {
		lines = append(lines, paragraph(note)...)
	}
	d.print(d.answer, lines...)
}
