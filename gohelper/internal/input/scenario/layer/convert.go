package layer

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/ogr"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const shapefile = "Shapefile"

// gdalFormats are the formats that are read through GDAL, by extension.
var gdalFormats = map[string]string{".gpkg": "GeoPackage", ".shp": shapefile, ".fgb": "FlatGeobuf"}

// readConverted reads a layer in a format that GDAL knows.
func (r Request) readConverted(format string, visit func(*Feature) bool) bool {
	if format == shapefile {
		// Without this file GDAL reads on, and finds no fields.
		attributes := strings.TrimSuffix(filepath.Base(r.Path), filepath.Ext(r.Path)) + ".dbf"
		if _, err := source.Find(filepath.Dir(r.Path), attributes); err != nil {
			r.Faultf("the fields of a Shapefile are in %s, which is missing; copy all the files of that name", attributes)
			return false
		}
	}
	return r.throughGDAL("a "+format, visit, func(gdal ogr.GDAL, to string) error {
		from, err := filepath.Abs(r.Path)
		if err != nil {
			return err
		}
		c := ogr.Conversion{From: from, To: to}
		if format != shapefile {
			c.KeepIDs = true
			if c.Layer, err = r.chooseLayer(gdal, from); err != nil {
				return err
			}
		}
		if err = gdal.Convert(c); !errors.Is(err, ogr.ErrNoCRS) {
			return err
		}
		r.Warnf("the layer has no CRS, so its coordinates were taken as WGS84 degrees; a Shapefile needs its .prj file beside it")
		c.CRS = "EPSG:4326"
		_ = os.Remove(to) // the failed run may have left a start, or not
		return gdal.Convert(c)
	})
}

// errNoted is a failure that already has its finding.
var errNoted = errors.New("noted")

func (r Request) chooseLayer(gdal ogr.GDAL, path string) (string, error) {
	names, err := gdal.Layers(path)
	if err != nil {
		return "", err
	}
	i := slices.IndexFunc(names, func(name string) bool { return text.Fold(name) == text.Fold(r.Layer) })
	switch {
	case i >= 0:
		return names[i], nil
	case r.Layer == "" && len(names) == 1:
		return names[0], nil
	}
	r.refuseChoice(names)
	return "", errNoted
}

// refuseChoice says that none of a file's layers was picked.
func (r Request) refuseChoice(names []string) {
	if r.Layer != "" {
		r.Faultf("there is no layer %s in the file; %s", text.Quote(r.Layer), text.Suggest(r.Layer, names))
		return
	}
	r.Faultf(`the file has %d layers (%s); pick one by adding "|layername=NAME" to the file's name`, len(names), text.List(names))
}

// readProjected reads GeoJSON in another CRS than WGS84.
func (r Request) readProjected(crs string, visit func(*Feature) bool) bool {
	return r.throughGDAL("in "+crs, visit, func(gdal ogr.GDAL, to string) (err error) {
		from := filepath.Join(filepath.Dir(to), "utf8.geojson") // GDAL reads no other encoding
		if !r.Read(func(content io.Reader) bool { err = save(from, content); return true }) {
			return errNoted
		}
		if err != nil {
			return err
		}
		return gdal.Convert(ogr.Conversion{From: from, To: to, CRS: crs})
	})
}

func save(path string, content io.Reader) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Close())
}

// throughGDAL reads the GeoJSON that convert writes to a temporary file.
func (r Request) throughGDAL(what string, visit func(*Feature) bool, convert func(gdal ogr.GDAL, to string) error) bool {
	gdal, ok := ogr.Find()
	if !ok {
		r.Faultf("the layer is %s, which is read through GDAL's ogr2ogr, and that was not found; install QGIS or GDAL, "+
			"or set %s to the program's path, or export the layer as GeoJSON in EPSG:4326", what, ogr.Variable)
		return false
	}
	dir, err := os.MkdirTemp("", "reliefroute-")
	if err != nil {
		r.Faultf("the layer cannot be converted (%v); make room in the folder for temporary files", err)
		return false
	}
	defer func() { _ = os.RemoveAll(dir) }() // the system clears what stays
	to := filepath.Join(dir, "wgs84.geojson")
	var info os.FileInfo
	if err = convert(gdal, to); err == nil {
		info, err = os.Stat(to)
	}
	if err != nil {
		if !errors.Is(err, errNoted) {
			r.Faultf("the layer is %s, and GDAL could not convert it (%v); open it in QGIS, check its CRS, "+
				"and export it as GeoJSON in EPSG:4326", what, err)
		}
		return false
	}
	r.Path, r.Size = to, info.Size()
	return r.readGeoJSON(visit)
}
