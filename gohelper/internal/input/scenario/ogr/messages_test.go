package ogr

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestLayerNames(t *testing.T) {
	got := layerNames("INFO: Open of `a.gpkg'\n1: roads (Line String)\r\n2: roads (old)\n3: camps (2024) (3D Measured Multi Point)\n" +
		"4: flood (title: Flood (6 May)) (Multi Polygon)\n5: sites (title: Sites)\n6: any (Unknown (any))\n7: two (Point, Polygon)\n" +
		"8: layer_styles (None)\n9: gpkg_x (None) [private]\nLayer: needs [new] (None)\n")
	if want := []string{"roads", "roads (old)", "camps (2024)", "flood", "sites", "any", "two", "needs [new]"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyErrorsAboutTheDataFail(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for ogr2ogr is a shell script")
	}
	const drivers = "ERROR 1: Can't load requested DLL: C:\\QGIS\\gdalplugins\\ogr_OCI.dll\r\n126: The specified module could not be found.\r\n\r\n" +
		"ERROR 1: libarrow.so.1500: cannot open shared object file: No such file or directory\n"
	for _, c := range []struct{ said, exit, want string }{
		{drivers, "0", ""},
		{drivers + "ERROR 1: Failed to reproject feature 3\n", "0", "ERROR 1: Failed to reproject feature 3"},
		{drivers + "ERROR 1: file is not a database\n", "1", "ERROR 1: file is not a database"},
		{drivers, "1", "ERROR 1: Can't load requested DLL"},
		{"ERROR 1: Cannot find table vías\n", "0", ""},
		{"ERROR 1: Cannot find table vías\n", "1", "ERROR 1: Cannot find table vías"},
		{"ERROR 1: Cannot find table roads\n", "0", "ERROR 1: Cannot find table roads"},
	} {
		program := filepath.Join(t.TempDir(), "ogr2ogr")
		if err := os.WriteFile(program, []byte("#!/bin/sh\ncat >&2 <<'END'\n"+c.said+"END\nexit "+c.exit), 0o700); err != nil {
			t.Fatal(err)
		}
		err := GDAL{program}.Convert(Conversion{From: "a", To: "b"})
		if (err == nil) != (c.want == "") || err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("after %q and exit %s: %v; want %q", c.said, c.exit, err, c.want)
		}
	}
}
