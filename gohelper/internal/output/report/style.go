package report

import (
	_ "embed" // for Style
)

// Style is the report's style sheet, for the pages that should look like it.
//
//go:embed templates/style.css
var Style string
