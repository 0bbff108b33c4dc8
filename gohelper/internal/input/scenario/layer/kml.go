package layer

import (
	"path/filepath"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/ogr"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// kmlDisplayFields are what GDAL makes of how a placemark is drawn.
var kmlDisplayFields = []string{"timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility", "drawOrder", "icon", "snippet"}

// readKML reads the folder that the request names, or else all folders: they only sort the placemarks of one map.
func (r Request) readKML(visit func(*Feature) bool) bool {
	wants := r.Wants
	r.Wants = func(field string) bool {
		return !slices.Contains(kmlDisplayFields, field) && (wants == nil || wants(field))
	}
	var folders []string
	before, count := 0, 0
	numbered := func(f *Feature) bool {
		f.Number += before
		count = f.Number
		return visit(f)
	}
	for i := 0; i == 0 || i < len(folders); i++ {
		before = count
		whole := r.throughGDAL("a KML file", numbered, func(gdal ogr.GDAL, to string) error {
			from, err := filepath.Abs(r.Path)
			if err == nil && i == 0 {
				folders, err = r.chooseFolders(gdal, from)
			}
			if err != nil {
				return err
			}
			return gdal.Convert(ogr.Conversion{From: from, To: to, Layer: folders[i]})
		})
		if !whole {
			return false
		}
	}
	return true
}

func (r Request) chooseFolders(gdal ogr.GDAL, path string) ([]string, error) {
	if r.Layer != "" {
		name, err := r.chooseLayer(gdal, path)
		return []string{name}, err
	}
	names, err := gdal.Layers(path)
	if err != nil {
		return nil, err
	}
	if len(names) == 0 {
		r.Faultf("the file has no placemarks; if it only links to a map on the web, download that map's own KML")
		return nil, errNoted
	}
	for i, name := range names {
		if slices.ContainsFunc(names[:i], func(other string) bool { return text.Fold(other) == text.Fold(name) }) {
			r.Faultf("two folders are called %s, and only one of them could be read; rename one", text.Quote(name))
			return nil, errNoted
		}
	}
	return names, nil
}
