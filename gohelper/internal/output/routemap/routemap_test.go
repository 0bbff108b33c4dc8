package routemap

import (
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/output/briefing"
)

func TestTheWayRoundAClosureIsDrawnBesideTheOldOne(t *testing.T) {
	store, village := &briefing.Site{}, &briefing.Site{}
	direct := &briefing.Leg{From: store, To: village, Line: orb.LineString{{0, 0}, {2, 0}}}
	detour := &briefing.Leg{From: store, To: village, Line: orb.LineString{{0, 0}, {1, 1}, {2, 0}}}
	if lines := linesOf([]*briefing.Leg{direct, direct, detour, detour}); len(lines) != 2 || !lines[1].Equal(detour.Line) {
		t.Errorf("got %v", lines)
	}
}
