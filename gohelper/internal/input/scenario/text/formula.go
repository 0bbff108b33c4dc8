package text

import "regexp"

// A spreadsheet that opens a CSV file may split at semicolons too, and looks past spaces and quotation marks.
var (
	formulaStart = regexp.MustCompile(`(^|;)([\s\p{Z}"]*[-=+@＝＋－＠])`)
	guardedStart = regexp.MustCompile(`(^|;)'([\s\p{Z}"]*[-=+@＝＋－＠])`)
)

// Guard keeps a spreadsheet from taking a name in a CSV file for a formula.
func Guard(name string) string { return formulaStart.ReplaceAllString(name, "$1'$2") }

// Unguard undoes Guard.
func Unguard(cell string) string { return guardedStart.ReplaceAllString(cell, "$1$2") }
