package handout

import (
	"bytes"
	"embed"
	"fmt"
	"html/template"
	"math"
	"strings"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/routemap"
	"reliefroute/gohelper/internal/output/words"
)

//go:embed templates
var templates embed.FS

// pages writes the web pages of a set. All text passes through html/template, so names stay text.
type pages struct {
	*Set
	layout  *template.Template
	maps    *routemap.Mapper
	mapSize routemap.Size
}

func newPages(set *Set) (*pages, error) {
	// The most background vertices of one map, and of all together.
	const each, all = 20_000, 4_000_000
	l := set.Language
	layout, err := routemap.Templates().Funcs(template.FuncMap{
		"language": func() *language.Language { return l },
		"say":      func(phrase string, values ...any) template.HTML { return l.Say(phrase, values...).HTML() },
		"goods":    func(g briefing.Goods) string { return g.In(l) },
		"roads":    func(names []string) string { return strings.Join(names, " › ") },
		"duration": l.Duration,
		"distance": l.Distance,
		"partners": set.partners,
	}).ParseFS(templates, "templates/*")
	return &pages{
		Set: set, layout: layout, maps: routemap.New(set.Scenario, set.Briefing, set.Travel.ClosedLines(), l),
		mapSize: routemap.Size{Width: 520, Height: 340, Vertices: min(each, all/max(len(set.Manifest().Sheets), 1))},
	}, err
}

// document is a whole page.
type document struct {
	Title  string
	Bodies []template.HTML
}

func (p *pages) write(name string, data any) ([]byte, error) {
	var text bytes.Buffer
	err := p.layout.ExecuteTemplate(&text, name, data)
	return text.Bytes(), err
}

// body is a part of a page, which the templates have escaped already.
func (p *pages) body(name string, data any) (template.HTML, error) {
	text, err := p.write(name, data)
	return template.HTML(words.WithoutOverrides(string(text))), err
}

func (p *pages) page(title string, bodies ...template.HTML) ([]byte, error) {
	return p.write("page", document{words.WithoutOverrides(title), bodies})
}

func (p *pages) index() ([]byte, error) {
	body, err := p.body("index", p.Set)
	if err != nil {
		return nil, err
	}
	return p.page(p.Scenario.Name+" · "+p.Language.Say("Handouts of plan {mark}", p.Mark).String(), body)
}

func (p *pages) sheet(s *sheet) (content []byte, err error) {
	view := newSheetView(s, p.Set)
	if calls := s.travelled(p.Briefing.Clock); len(calls) > 0 {
		view.Map = p.maps.Route(calls, p.mapSize)
	}
	if s.body, err = p.body("sheet", view); err != nil {
		return nil, err
	}
	return p.page(view.Title(), s.body)
}

// day needs its sheets written first.
func (p *pages) day(d day) ([]byte, error) {
	var bodies []template.HTML
	for _, s := range d.Sheets {
		bodies = append(bodies, s.body)
	}
	return p.page(p.title(p.Scenario.Name, d.Number), bodies...)
}

// Chosen names the vehicle of a set that has only one.
func (set *Set) Chosen() string { return set.listed[0].Label }

func (set *Set) title(name string, day int) string {
	return set.Language.Say("{name}, day {day}", name, day).String()
}

// DayName gives a day's date or, without a start time, its hours.
func (set *Set) DayName(day int) string {
	clock := set.Briefing.Clock
	if clock.Set() {
		return set.Language.Date(clock.Rounded(clock.DayBegins(day)))
	}
	return set.Language.Say("hours {from} to {to}", 24*(day-1), 24*day).String()
}

// Moment gives "17 Mar 19:31" or, without a start time, the hours and minutes since the start: "+43:31".
func (set *Set) Moment(minutes float64) string {
	if clock := set.Briefing.Clock; clock.Set() {
		return set.Language.DateAndTime(clock.Rounded(minutes))
	}
	whole := math.Round(minutes)
	return fmt.Sprintf("+%.0f:%02.0f", math.Floor(whole/60), math.Mod(whole, 60))
}

// Lacking is the demand that the plan leaves unserved, by cargo.
func (set *Set) Lacking() (goods briefing.Goods) {
	for _, cargo := range set.Briefing.Cargo {
		lot := briefing.Lot{Cargo: cargo}
		for _, u := range set.Document.Unserved {
			if u.Cargo == cargo.ID {
				lot.Quantity += u.Quantity
			}
		}
		if lot.Quantity > 0 {
			goods = append(goods, lot)
		}
	}
	return goods
}

// imprint says of which plan a file is, and warns of a translation that no person has checked.
func (set *Set) imprint() string {
	imprint := set.Language.Say("plan {mark}", set.Mark).String()
	if credit := set.Language.Credit(); credit != "" {
		return imprint + ". " + credit
	}
	return imprint
}
