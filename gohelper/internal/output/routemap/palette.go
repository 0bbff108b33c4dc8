package routemap

import (
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
)

// colours leave red for what is unserved. The first five suit the common kinds of colour blindness.
var colours = []string{
	"#0072b2", "#e08a00", "#009e73", "#b8569c", "#56b4e9", "#7a5230",
	"#5b4bb7", "#8f9a16", "#334155", "#e58fb1", "#0e5c55", "#b79ce8",
}

// palette colours vehicles by type or, where all are of one type, one by one.
type palette struct {
	types []int // those in use, ascending
}

func newPalette(t *briefing.Briefing) palette {
	var types []int
	for _, v := range t.Vehicles {
		types = append(types, v.TypeIndex)
	}
	slices.Sort(types)
	return palette{slices.Compact(types)}
}

func (p palette) byType() bool { return len(p.types) > 1 }

// Colour returns a vehicle's colour.
func (p palette) Colour(v *briefing.Vehicle) string {
	if p.byType() {
		return Colour(slices.Index(p.types, v.TypeIndex))
	}
	return Colour(v.Index)
}

// Colour returns one of a series of colours, from 0.
func Colour(i int) string { return colours[i%len(colours)] }
