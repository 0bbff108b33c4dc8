package scenario_test

import (
	"archive/zip"
	"bytes"
	"testing"

	"reliefroute/gohelper/internal/input/scenario/limits"
)

// zipOf packs files, each given as its name and its content.
func zipOf(t testing.TB, parts ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		w, err := archive.Create(parts[i])
		must(t, err)
		_, err = w.Write([]byte(parts[i+1]))
		must(t, err)
	}
	must(t, archive.Close())
	return out.String()
}

// claiming is a ZIP of one file that states a size of its own choice.
func claiming(t testing.TB, name, content string, size uint64) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	w, err := archive.CreateRaw(&zip.FileHeader{Name: name, CompressedSize64: uint64(len(content)), UncompressedSize64: size})
	must(t, err)
	_, err = w.Write([]byte(content))
	must(t, err)
	must(t, archive.Close())
	return out.String()
}

func TestZippedShapefile(t *testing.T) {
	t.Parallel()
	f := copyOf(t, "valley")
	want := f.read()
	f.export("roads.geojson", "roads.shp", "-t_srs", "EPSG:32633").replace(document, "roads.shp", "roads.zip")
	parts := []string{"README.txt", "", "__MACOSX/data/._Roads.shp", "", "../data/Roads.shp", f.text("roads.shp"),
		"../data/roads.SHX", f.text("roads.shx"), `..\data\Roads.prj`, f.text("roads.prj")}
	f.write("roads.zip", zipOf(t, parts...)).refused("its .dbf file, which is missing")
	parts = append(parts, "../data/Roads.dbf", f.text("roads.dbf"))
	expectSame(t, f.write("roads.zip", zipOf(t, parts...)).read(), want)

	f.write("roads.zip", zipOf(t, append(parts, "flood.geojson", f.text("flood.geojson"))...)).refused("the file has 2 layers")
	f.replace(document, "roads.zip", "roads.zip|layername=roads", "flood.geojson", "roads.zip|layername=flood")
	expectSame(t, f.read(), want)
}

func TestWhatAZIPCannotGive(t *testing.T) {
	for want, content := range map[string]string{
		"cannot be read as a ZIP":                      "PK\x03\x04 cut short",
		"holds no Shapefile":                           zipOf(t, "roads.pdf", "x"),
		"unpacks to 2049 MB, and the limit is 2048 MB": claiming(t, "roads.geojson", "x", limits.UnzippedBytes+1<<20),
		"unpacks to 100 MB, over 300 times its size":   claiming(t, "roads.geojson", "x", 100<<20),
		`"roads.geojson" cannot be unpacked`:           claiming(t, "roads.geojson", "longer than it says", 1),
	} {
		copyOf(t, "valley").write("roads.zip", content).replace(document, "roads.geojson", "roads.zip").refused(want)
	}
}
