package layer

import (
	"bytes"
	"errors"
	"math"
	"os"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/source"
)

var (
	errSwapped = errors.New("the latitude is beyond 90°, so longitude and latitude look swapped; " +
		"put longitude (x) first, as QGIS's \"Swap X and Y coordinates\" does")
	errNotDegrees = errors.New("the coordinates cannot be degrees of longitude and latitude, and no other CRS is declared; " +
		"set the layer's true CRS in QGIS, and export it again in EPSG:4326")
)

// CheckDegrees says why a point cannot be a longitude and latitude.
// Longitudes may run on past 180°, as they do in maps of the Pacific.
func CheckDegrees(p orb.Point) error {
	x, y := math.Abs(p[0]), math.Abs(p[1])
	switch {
	case x <= 360 && y <= 90:
		return nil
	case x <= 90 && y <= 180:
		return errSwapped
	}
	return errNotDegrees
}

// Check says what is wrong with the geometry of a feature that belongs on the globe.
func (f *Feature) Check() error {
	if f.Malformed != nil {
		return f.Malformed
	}
	for p := range f.Vertices {
		if err := CheckDegrees(p); err != nil {
			return err
		}
	}
	return nil
}

// declaredCRS returns the name in a GeoJSON file's "crs" member, if it has one.
func declaredCRS(f source.File) (crs string, ok bool) {
	stopped := false
	whole := jsonfile.Read(f, func(d jsonfile.Decoder) error {
		if d.PeekKind() != '{' {
			return d.Skip()
		}
		return d.Members(func(name []byte) (err error) {
			switch {
			case string(name) == "crs":
				if crs, err = readCRS(d); err != nil {
					return err
				}
			case string(name) != "features" || endsWithCRS(f):
				return d.Skip()
			}
			stopped = true
			return jsonfile.ErrStop
		})
	})
	return crs, whole || stopped
}

// endsWithCRS spares a pass over the features in search of a CRS that is seldom after them.
func endsWithCRS(f source.File) bool {
	file, err := os.Open(f.Path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	tail := make([]byte, min(f.Size, 8<<10))
	n, _ := file.ReadAt(tail, f.Size-int64(len(tail))) // the features will not read either
	return bytes.Contains(bytes.ReplaceAll(tail[:n], []byte{0}, nil), []byte(`"crs"`))
}

// crsCode matches the end of "EPSG:32633", "urn:ogc:def:crs:EPSG::32633" and ".../crs/EPSG/0/32633".
var crsCode = regexp.MustCompile(`(?i)\b(EPSG|ESRI|IGNF|OGC)[:/]+(?:[\d.]+[:/])?(\w+)$`)

var errUnknownCRS = errors.New(`the "crs" member names no CRS by a code such as EPSG:32633; export the layer again in EPSG:4326`)

// readCRS reads a "crs" member as "AUTHORITY:CODE", or as "" if it is null.
func readCRS(d jsonfile.Decoder) (string, error) {
	var member jsonfile.Node
	if err := member.Decode(d); err != nil || member.Absent() {
		return "", err
	}
	properties := member.Child("properties")
	for _, name := range []string{properties.Child("name").Text, "EPSG:" + properties.Child("code").Text, member.Text} {
		if m := crsCode.FindStringSubmatch(name); m != nil {
			return strings.ToUpper(m[1] + ":" + m[2]), nil
		}
	}
	return "", errUnknownCRS
}

func isWGS84(crs string) bool {
	return crs == "" || crs == "OGC:CRS84" || crs == "OGC:CRS84H" || crs == "EPSG:4326" || crs == "EPSG:4979"
}
