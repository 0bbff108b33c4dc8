// Package limits states how large input may be. The limits lie well above real use: they are
// there to refuse a wrong file or a slip of the finger before it exhausts the machine.
package limits

// Counts in a scenario.
const (
	Sites        = 20_000
	Vehicles     = 10_000
	Cargo        = 200
	VehicleTypes = 200
	Networks     = 100
	Hazards      = 200_000
	Loads        = 100_000 // full vehicles that it takes to move all that can be served
	Days         = 730     // that an operation may last
	StatedDays   = 366     // in a scenario's "days"
)

// Sizes of one file.
const (
	Vertices      = 50_000_000
	Pairs         = 50_000_000
	Fields        = 5_000
	Nesting       = 32
	FileBytes     = 4 << 30
	DocumentBytes = 4 << 20
	Sheets        = 200
	Cells         = 10_000_000 // of a sheet, empty ones included
	MappedFields  = 500
)

// Sizes of what is packed.
const (
	UnzippedBytes = 2 << 30 // the files of one layer in a ZIP
	WorkbookBytes = 128 << 20
	// Real data shrinks far less than this. Up to FreelyPackedBytes, any ratio goes.
	PackingRatio      = 300
	FreelyPackedBytes = 32 << 20
)

// Sizes of numbers.
const (
	Quantity = 1e9  // units of one cargo at one site
	Amount   = 1e12 // weights, volumes, minutes and metres
	// A speed near zero would make travel times overflow.
	MinSpeed, MaxSpeed = 1e-6, 1e6 // km/h
	Tolerance          = 1000      // metres
	VehicleSize        = 100       // metres of height or width
	AxleLoad           = 100       // tonnes
)
