package limits

// GrossWeight is the heaviest vehicle, in tonnes. A truck's weight in kilograms is beyond it.
const GrossWeight = 1000

// SpeedRules is how many speeds a network may give to classes and values.
const SpeedRules = 1000

// Sizes of an .osm.pbf.
const (
	PBFBlockBytes    = 32 << 20 // one block, packed or not, as the format lays down
	PBFUnpackedBytes = 16 << 30 // all blocks
	PBFTags          = 50_000_000
	PBFTextBytes     = 4 << 10 // a key or value; OpenStreetMap allows 255 characters
)
