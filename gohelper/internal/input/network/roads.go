package network

import (
	"cmp"
	"math"
	"slices"
)

// minorShare is the share of a path below which a road is not worth telling a driver.
const minorShare = 0.03

// Road is a stretch of a path on lines of one name.
type Road struct {
	Name   string
	Metres float64
}

// MainRoads returns, in the order of travel, the longest roads of a path: no more than most, and no minor one.
// A road that is left and joined again, with no main road between, counts once.
func (p Path) MainRoads(most int) []Road {
	roads := slices.Clone(p.Roads)
	for len(roads) > 0 {
		shortest := slices.MinFunc(roads, func(a, b Road) int { return cmp.Compare(a.Metres, b.Metres) })
		if len(roads) <= most && (math.IsNaN(p.Metres) || shortest.Metres >= minorShare*p.Metres) {
			break
		}
		i := slices.Index(roads, shortest)
		if roads = slices.Delete(roads, i, i+1); i > 0 && i < len(roads) && roads[i-1].Name == roads[i].Name {
			roads[i-1].Metres += roads[i].Metres
			roads = slices.Delete(roads, i, i+1)
		}
	}
	return roads
}

// appendRoad adds some metres on a line, if it has a name.
func appendRoad(roads []Road, l line, metres float64) []Road {
	if l.Name == "" || metres == 0 {
		return roads
	}
	if len(roads) == 0 || roads[len(roads)-1].Name != l.Name {
		roads = append(roads, Road{Name: l.Name})
	}
	roads[len(roads)-1].Metres += metres
	return roads
}
