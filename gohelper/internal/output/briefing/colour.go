package briefing

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// Hues leave red for what is unserved. The first five suit the common kinds of colour blindness.
var Hues = []string{
	"#0072b2", "#e08a00", "#009e73", "#b8569c", "#56b4e9", "#7a5230",
	"#5b4bb7", "#8f9a16", "#334155", "#e58fb1", "#0e5c55", "#d4bc00",
}

// shades are the factors by which the hues are darkened, once a fleet has used them all.
var shades = []float64{1, 0.6, 0.8}

// Paint gives each vehicle a colour: that of its route among some earlier ones, or else one that follows from its id.
// It goes through the whole fleet, so that a colour does not depend on which vehicles a plan uses.
func (b *Briefing) Paint(p *problem.Problem, earlier []planfile.Route) {
	colours := map[string]string{}
	taken := map[string]bool{}
	for _, r := range earlier {
		colours[r.Label()] = r.Colour
		taken[r.Colour] = true
	}
	for _, v := range firstNumbersFirst(p.Vehicles) {
		if id := vehicleID(p, v); colours[id] == "" {
			colours[id] = freeColour(ownHue(p, v), taken)
			taken[colours[id]] = true
		}
	}
	for _, v := range b.Vehicles {
		v.Colour = colours[v.ID]
	}
}

// firstNumbersFirst lets a vehicle that is added to the fleet choose late, so that it takes from few others.
func firstNumbersFirst(vehicles []problem.Vehicle) []problem.Vehicle {
	return slices.SortedStableFunc(slices.Values(vehicles), func(a, b problem.Vehicle) int { return cmp.Compare(a.Number, b.Number) })
}

// ownHue gives the vehicles of one depot and type hues that follow each other, since those differ most.
func ownHue(p *problem.Problem, v problem.Vehicle) int {
	hash := fnv.New32a()
	fmt.Fprintln(hash, p.Sites[v.Depot].ID, p.Types[v.Type].ID)
	return (int(hash.Sum32()>>8) + v.Number) % len(Hues)
}

func freeColour(hue int, taken map[string]bool) string {
	for _, shade := range shades {
		for step := range Hues {
			if colour := darken(Hues[(hue+step)%len(Hues)], shade); !taken[colour] {
				return colour
			}
		}
	}
	return Hues[hue]
}

func darken(colour string, factor float64) string {
	var rgb []byte
	_, _ = fmt.Sscanf(colour, "#%x", &rgb) // the hues are well formed
	for i := range rgb {
		rgb[i] = byte(float64(rgb[i]) * factor)
	}
	return fmt.Sprintf("#%x", rgb)
}
