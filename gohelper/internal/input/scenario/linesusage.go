package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// Omitted is a line of a network's layer that its vehicles do not use.
type Omitted struct {
	Points orb.LineString
	Reason string // a phrase for people, such as "paths" or "barred access"
	Value  string // what in the layer says so, such as "footway" or "access=private"; may be empty
	Metres float64
}

func (l *Line) omitted(reason, value string) Omitted {
	return Omitted{l.Points, reason, value, l.length()}
}

// Usage says how much of a line layer is in use, and why the rest is not.
type Usage struct {
	Metres  float64   // in use
	LeftOut []LeftOut // longest first
}

// LeftOut is all the lines that are unused for one reason.
type LeftOut struct {
	Reason string
	Metres float64
	Values []string // what in the layer says so, the longest first
}

// Usage measures the network's lines. Those that are closed count as left out.
func (n *Network) Usage() Usage {
	var u Usage
	metres := map[string]map[string]float64{} // by reason and value
	omit := func(o Omitted) {
		if metres[o.Reason] == nil {
			metres[o.Reason] = map[string]float64{}
		}
		metres[o.Reason][o.Value] += o.Metres
	}
	for i := range n.Lines {
		switch line := &n.Lines[i]; {
		case line.Closed && line.Limits != nil && line.Limits.Ruin != "":
			omit(line.omitted("destroyed", line.Limits.Ruin))
		case line.Closed:
			omit(line.omitted("marked as closed", ""))
		default:
			u.Metres += line.length()
		}
	}
	for _, o := range n.LeftOut {
		omit(o)
	}
	for reason, byValue := range metres {
		u.LeftOut = append(u.LeftOut, sumLeftOut(reason, byValue))
	}
	slices.SortFunc(u.LeftOut, func(a, b LeftOut) int {
		return cmp.Or(cmp.Compare(b.Metres, a.Metres), strings.Compare(a.Reason, b.Reason))
	})
	return u
}

func sumLeftOut(reason string, byValue map[string]float64) LeftOut {
	sum := LeftOut{Reason: reason}
	for _, value := range slices.SortedFunc(maps.Keys(byValue), func(a, b string) int {
		return cmp.Or(cmp.Compare(byValue[b], byValue[a]), strings.Compare(a, b))
	}) {
		if sum.Metres += byValue[value]; value != "" {
			sum.Values = append(sum.Values, value)
		}
	}
	return sum
}

// String gives the length, the reason and its commonest values: "212.4 km paths (path, footway, steps, …)".
func (l LeftOut) String() string {
	const most = 3
	s := kilometres(l.Metres) + " " + l.Reason
	switch {
	case len(l.Values) > most:
		return s + " (" + strings.Join(l.Values[:most], ", ") + ", …)"
	case len(l.Values) > 0:
		return s + " (" + strings.Join(l.Values, ", ") + ")"
	}
	return s
}

func kilometres(metres float64) string {
	if metres < 100 {
		return fmt.Sprintf("%.3f km", metres/1000)
	}
	return fmt.Sprintf("%.1f km", metres/1000)
}

func lineMetres(points orb.LineString) (metres float64) {
	from := geometry.PositionOf(points[0])
	for _, p := range points[1:] {
		to := geometry.PositionOf(p)
		metres, from = metres+from.MetresTo(to), to
	}
	return metres
}
