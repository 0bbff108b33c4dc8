package scenario_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"os"
	"os/exec"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/input/scenario/ogr"
)

func needGDAL(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("ogr2ogr"); err != nil {
		t.Skip("needs GDAL's ogr2ogr on PATH")
	}
}

// export converts a layer as QGIS would, and points the scenario at the result.
func (f folder) export(from, to string, options ...string) folder {
	f.t.Helper()
	needGDAL(f.t)
	if out, err := exec.Command("ogr2ogr", append(options, f.path(to), f.path(from))...).CombinedOutput(); err != nil {
		f.t.Fatalf("%v: %s", err, out)
	}
	return f.replace(document, `"`+from+`"`, `"`+to+`"`)
}

func TestOtherFormatsAndCRSReadTheSame(t *testing.T) {
	const utm, feet = "EPSG:32633", "+proj=utm +zone=33 +datum=WGS84 +units=us-ft"
	for name, change := range map[string]func(folder){
		"GeoJSON in metres": func(f folder) { f.export("roads.geojson", "utm.geojson", "-t_srs", utm) },
		"GeoJSON in UTF-16 with its CRS last": func(f folder) {
			f.export("warehouses.geojson", "utm.geojson", "-t_srs", utm)
			moved := rewriting(`(?s)("crs":[^\n]*),\n(.*)\}\s*$`, "$2, $1}")(f.text("utm.geojson"))
			f.write("utm.geojson", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(moved))
		},
		"Shapefile in feet, with Z and M": func(f folder) { f.export("roads.geojson", "roads.shp", "-t_srs", feet, "-dim", "XYZM") },
		"Shapefile with a cut name":       func(f folder) { f.export("relief_centres.geojson", "shelters.shp") },
		"GeoPackage of one layer":         func(f folder) { f.export("flood.geojson", "flood.gpkg", "-t_srs", utm, "-nlt", "MULTISURFACE") },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := copyOf(t, "valley")
			want := f.read()
			change(f)
			expectSame(t, f.read(), want)
		})
	}
}

func TestGeoJSONInFeet(t *testing.T) {
	t.Parallel()
	f := copyOf(t, "valley").write("relief_centres.geojson", collection(`"id": "R1", "evacuees_walking": 1`, geometry("Point", "[-73.9, 40.7]")))
	s, found := scenario.Read(f.export("relief_centres.geojson", "feet.geojson", "-t_srs", "EPSG:2263").dir)
	if s == nil {
		t.Fatal(found)
	}
	expect(t, s.Sites[6].Point, "[-73.9 40.7]")
}

func TestGeoPackageOfSeveralLayers(t *testing.T) {
	t.Parallel()
	f := copyOf(t, "valley").replace("relief_centres.geojson", `"R1"`, "12") // the GeoPackage makes this its own row id
	want := f.read()
	f.export("roads.geojson", "données.gpkg", "-nln", "main roads").replace(document, "données.gpkg", "données.gpkg|layername=Main roads")
	f.export("relief_centres.geojson", "données.gpkg", "-update", "-nln", "shelters")
	f.refused(`the file has 2 layers ("main roads", "shelters"); pick one`)
	expectSame(t, f.replace(document, `.gpkg"`, `.gpkg|layername=shelters"`).read(), want)
}

func TestShapefileWithoutItsCRS(t *testing.T) {
	t.Parallel()
	f := copyOf(t, "valley")
	want := f.read()
	must(t, os.Remove(f.export("roads.geojson", "roads.shp").path("roads.prj")))
	expectSame(t, f.read("needs its .prj file"), want)
	must(t, os.Remove(f.path("roads.dbf")))
	f.refused(".dbf")
}

func TestWhatGDALCannotRead(t *testing.T) {
	t.Parallel()
	f := copyOf(t, "valley").export("roads.geojson", "roads.gpkg").write("roads.gpkg", "not a database")
	f.replace("flood.geojson", `"features"`, `"crs": {"properties": {"name": "EPSG:999999"}}, "features"`)
	f.refused("roads.gpkg: the layer is a GeoPackage, and GDAL could not convert it", "flood.geojson: the layer is in EPSG:999999, and GDAL could not")
}

func TestWithoutGDAL(t *testing.T) {
	f := copyOf(t, "valley")
	t.Setenv(ogr.Variable, f.path("absent"))
	f.write("roads.gpkg", "x").replace(document, "roads.geojson", "roads.gpkg")
	f.replace("flood.geojson", `"features"`, `"crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::32633"}}, "features"`)
	f.refused("is a GeoPackage, which is read through GDAL's ogr2ogr, and that was not found; install QGIS", "is in EPSG:32633, which")
}

func TestAGeoPackageLayerWithAnAccent(t *testing.T) {
	t.Parallel()
	f := copyOf(t, "valley")
	want := f.read()
	expectSame(t, f.export("roads.geojson", "roads.gpkg", "-nln", "vías").read(), want)
}

func TestKMLIsReadWithAllItsFolders(t *testing.T) {
	t.Parallel()
	const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
		<Folder><name>Bridges</name><Placemark><name>Mill Bridge</name><Point><coordinates>14.015,36.01,0</coordinates></Point></Placemark></Folder>
		<Folder><name>Mud</name><Placemark><name>Slide</name><ExtendedData><Data name="speed_factor"><value>0.5</value></Data></ExtendedData>
		<LineString><tessellate>1</tessellate><coordinates>14.012,36.0 14.012,36.02</coordinates></LineString></Placemark></Folder></Document></kml>`
	var kmz bytes.Buffer
	archive := zip.NewWriter(&kmz)
	member, err := archive.Create("doc.kml")
	must(t, err)
	_, err = member.Write([]byte(kml))
	must(t, errors.Join(err, archive.Close()))
	needGDAL(t)
	for name, want := range map[string]string{"map.kml": "[Mill Bridge 0 Slide 0.5]", "map.kmz": "[Mill Bridge 0 Slide 0.5]", "map.kml|layername=mud": "[Slide 0.5]"} {
		f := tagged(t, "", "highway=primary").write("map.kml", kml).write("map.kmz", kmz.String()).
			replace(document, `"depots":`, `"hazards": "`+name+`", "depots":`)
		var got []any
		for _, h := range f.read().Hazards {
			got = append(got, h.Name, h.SpeedFactor)
		}
		expect(t, got, want)
	}
	sites := tagged(t, "", "highway=primary").write("needs.geojson", collection(`"id": "N", "Name": "Karuvo", "water": 5`, geometry("Point", "[14.02, 36.01]"))).
		replace(document, "needs.csv", "needs.geojson")
	want := sites.read()
	expectSame(t, sites.export("needs.geojson", "needs.kml", "-f", "LIBKML").read(), want)
}
