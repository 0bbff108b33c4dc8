package network

import (
	"slices"

	"github.com/paulmach/orb"
)

// CautionKind is something on a path that its driver should know of.
type CautionKind int8

// The kinds.
const (
	Ford CautionKind = iota
	Rough
	FourWheelDrive
	LowClearance
	Narrow
	ClosedAtTimes
)

const (
	// clearMetres is the height, and roomyMetres the width, at which a limit troubles no vehicle that may use a road.
	clearMetres, roomyMetres = 4.5, 4
	// sameStretchMetres is the gap within which two stretches of a kind are one to a driver.
	sameStretchMetres = 200
)

// Caution is a place or a stretch of a path.
type Caution struct {
	Kind         CautionKind
	Road         string    // may be empty
	From, Metres float64   // along the path; Metres is 0 for a place
	Point        orb.Point // where it begins
	Limit        float64   // metres, of LowClearance and Narrow
}

// appendCautions adds those of a step on a line, which begins at a point some metres along the path.
func appendCautions(cautions []Caution, l line, s step, metres float64, at orb.Point) []Caution {
	if l.Limits == nil {
		return cautions
	}
	add := func(holds bool, kind CautionKind, limit float64) {
		if holds {
			cautions = merged(cautions, Caution{kind, l.Name, metres, s.metres, at, limit})
		}
	}
	way := l.Limits.Way(s.backward)
	add(l.Limits.Ford != "", Ford, 0)
	add(l.Limits.Rough, Rough, 0)
	add(l.Limits.FourWheelDrive != "", FourWheelDrive, 0)
	add(way.Height > 0 && way.Height < clearMetres, LowClearance, way.Height)
	add(way.Width > 0 && way.Width < roomyMetres, Narrow, way.Width)
	add(l.Limits.Times != "", ClosedAtTimes, 0)
	return cautions
}

// merged adds a caution, or lengthens the last of its kind to take it in.
func merged(cautions []Caution, next Caution) []Caution {
	gap := roundingMetres
	if next.Kind == Rough {
		gap = sameStretchMetres
	}
	for i, known := range slices.Backward(cautions) {
		if known.Kind != next.Kind {
			continue
		}
		if known.Limit != next.Limit || known.From+known.Metres+gap < next.From {
			break
		}
		cautions[i].Metres = next.From + next.Metres - known.From
		return cautions
	}
	return append(cautions, next)
}
