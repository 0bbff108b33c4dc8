package handout

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"reliefroute/gohelper/internal/output/briefing"
)

// The files that every set has.
const (
	Index        = "index.html"
	Workbook     = "schedule.xlsx"
	ManifestName = "handouts.json"
)

func sheetFile(stem string, day int) string { return fmt.Sprintf("sheets/%s-day-%d.html", stem, day) }
func gpxFile(stem string) string            { return "gpx/" + stem + ".gpx" }
func dayFile(day int) string                { return fmt.Sprintf("day-%d.html", day) }

// ourFile matches the names above, and so nothing outside the folder.
var ourFile = regexp.MustCompile(`^(index\.html|schedule\.xlsx|handouts\.json|day-\d+\.html|sheets/[^/\\.:]+\.html|gpx/[^/\\.:]+\.gpx)$`)

func nameFiles(crews []*crew, clock briefing.Clock, schematic bool) {
	vehicles := make([]*briefing.Vehicle, len(crews))
	for i, c := range crews {
		vehicles[i] = c.Vehicle
	}
	stems := fileStems(vehicles)
	for _, c := range crews {
		for _, s := range c.Sheets {
			s.File, s.Orders = sheetFile(stems[c.Vehicle], s.Day), s.orders(clock)
		}
		if !schematic && len(c.Legs) > 0 {
			c.GPX = gpxFile(stems[c.Vehicle])
		}
	}
}

// fileStems gives each vehicle a name that every file system takes and tells from the others.
// It ends in a hyphen and a number, so it is none of Windows' devices, such as CON or COM1.
func fileStems(vehicles []*briefing.Vehicle) map[*briefing.Vehicle]string {
	const mostLetters = 48 // of up to 4 bytes; and Windows allows a whole path 260
	stems, uses := map[*briefing.Vehicle]string{}, map[string]int{}
	for _, v := range vehicles {
		stem := slug(v.Label)
		if !strings.Contains(stem, "-") {
			stem = "vehicle-" + stem
		}
		if letters := []rune(stem); len(letters) > mostLetters {
			stem = string(letters[:mostLetters/2]) + "-" + string(letters[len(letters)-mostLetters/2:])
		}
		uses[stem]++
		if uses[stem] > 1 {
			stem += fmt.Sprintf("_%d", uses[stem])
		}
		stems[v] = stem
	}
	return stems
}

// slug keeps the letters and digits of any script, in the one form and case that file systems take for the same.
func slug(label string) string {
	parts := strings.FieldsFunc(strings.ToLower(strings.ToUpper(norm.NFKC.String(label))), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
	})
	return strings.Join(parts, "-")
}
