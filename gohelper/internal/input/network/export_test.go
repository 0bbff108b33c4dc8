package network

import "testing"

// UseSmallTiles makes a small map have many tiles. The test must not be parallel.
func UseSmallTiles(t *testing.T) {
	before := tileSegments
	tileSegments = 1
	t.Cleanup(func() { tileSegments = before })
}
