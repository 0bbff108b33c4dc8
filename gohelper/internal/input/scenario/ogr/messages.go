package ogr

import (
	"regexp"
	"strings"
)

const geometryType = `(?:3D )?(?:Measured )?(?:Unknown \(any\)|None|Geometry Collection|Polyhedral ?Surface|TIN|Triangle|` +
	`(?:Multi )?(?:Point|Line String|Polygon|Curve|Surface)|Circular String|Compound Curve|Curve Polygon)`

// listed matches ogrinfo's "1: roads (title: Main roads) (Line String)". Title and type may be missing,
// and other brackets belong to the name.
var listed = regexp.MustCompile(`(?m)^ *(?:\d+|Layer): (.+?)(?: \(title: .*?\))?` +
	`(?: \(` + geometryType + `(?:, ` + geometryType + `)*\))?( \[private\])?\r?$`)

func layerNames(listing string) []string {
	var names []string
	for _, match := range listed.FindAllStringSubmatch(listing, -1) {
		if match[1] != "layer_styles" && match[1] != "qgis_projects" && match[2] == "" {
			names = append(names, match[1])
		}
	}
	return names
}

// unloadedDriver matches what GDAL says at its start of a plug-in that it cannot load: on Windows, with
// the system's reason on a second line, then on Linux and macOS.
var unloadedDriver = regexp.MustCompile(`(?m)^ERROR \d+: (?:Can't (?:load requested DLL|find requested entry point).*(?:\s*\n *\d+: .*)?|` +
	`.*(?:\.so[.\d]*: (?:cannot open shared object|undefined symbol)|dlopen\().*|` +
	`.*was compiled against GDAL .*|.*(?:load|loading|loaded)\b.*\b(?:driver|plug-?in)\b.*|.*\b(?:[Dd]river|[Pp]lug-?in)\b.*\bload(?:ed)?\b.*)$`)

// unfoundTable matches what some builds say of a GeoPackage's layer with a name such as "vías". They look for its
// unique fields under a name in capitals, which SQLite spells otherwise, and then read the layer as they should.
var unfoundTable = regexp.MustCompile(`(?m)^ERROR 1: Cannot find table .*[^\x00-\x7f].*$`)

// aboutTheData drops the complaints that do no harm. Where a driver or table is really missing, the program also fails.
func aboutTheData(messages string) string {
	return strings.TrimSpace(unfoundTable.ReplaceAllString(unloadedDriver.ReplaceAllString(messages, ""), ""))
}
