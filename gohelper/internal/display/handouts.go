package display

import (
	"fmt"

	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

// HandedOut says what `handouts` has written into a folder.
func (d *Display) HandedOut(set *handout.Set, dir string) {
	m := set.Manifest()
	gpx := words.Count(len(m.GPX), "file") + ", for navigation apps"
	if set.Scenario.Schematic {
		gpx = "none, since the coordinates are schematic"
	}
	if left := set.Document.LeftBehind; left != nil {
		d.print(d.answer, paragraph(left.Message)...)
	}
	if lacking := set.Lacking(); len(lacking) > 0 {
		d.print(d.answer, "NOT SERVED: "+lacking.String())
	}
	d.print(d.answer,
		fmt.Sprintf("Plan %s is verified. Its handouts are in %s", m.Plan, absolute(dir)),
		"  index.html     links to all the rest",
		"  day-N.html     all the sheets of a day, to print: "+words.Count(len(m.Days), "day"),
		fmt.Sprintf("  sheets/        %s for %s", words.Count(len(m.Sheets), "sheet"), words.Count(len(set.Crews), "vehicle")),
		"  gpx/           "+gpx,
		"  schedule.xlsx  the schedule, and what each site loads and receives",
	)
	if set.Choice.Changed {
		text := "These are only the sheets that change."
		if len(m.Sheets) == 0 {
			text = "No sheet changes."
		}
		if n := len(set.Unchanged()); n > 0 {
			text += " Going on as before: " + words.Count(n, "vehicle") + "."
		}
		if len(m.Kept) > 0 {
			text += " Kept in the folder, since they still hold: " + words.Count(len(m.Kept), "file") + "."
		}
		d.print(d.answer, paragraph(text)...)
	}
	for _, message := range m.Messages {
		d.print(d.answer, paragraph(message.Message)...)
	}
	if set.Language.About().ModelTranslated {
		d.print(d.answer, "The sheets are model-translated.")
	}
}

// Languages lists those that are built in.
func (d *Display) Languages(asJSON bool) error {
	var list []language.About
	for _, l := range language.Builtin() {
		list = append(list, l.About())
	}
	if asJSON {
		return d.Document(list)
	}
	for _, l := range list {
		line := l.Tag + "  " + l.Name
		if l.ModelTranslated {
			line += " (model-translated)"
		}
		d.print(d.answer, line)
	}
	return nil
}
