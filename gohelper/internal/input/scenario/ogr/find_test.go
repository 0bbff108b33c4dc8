package ogr

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestFindsGDALInsideQGIS(t *testing.T) {
	for _, c := range []struct{ system, variable, older, newer, proj string }{
		{"windows", "ProgramFiles", "QGIS 3.8/bin/ogr2ogr.exe", "QGIS 3.44.1/bin/ogr2ogr.exe", "QGIS 3.44.1/share/proj"},
		{"darwin", "HOME", "Applications/QGIS.app/Contents/MacOS/bin/ogr2ogr",
			"Applications/QGIS-LTR.app/Contents/MacOS/bin/ogr2ogr", "Applications/QGIS-LTR.app/Contents/Resources/proj"},
	} {
		root := t.TempDir()
		for i, name := range []string{c.older, c.newer, c.proj + "/proj.db"} {
			create(t, filepath.Join(root, name), time.Unix(int64(i+1)*1e8, 0))
		}
		patterns := installations(c.system, func(name string) string { return map[string]string{c.variable: root}[name] })
		// A QGIS on the machine that runs the test must not count.
		patterns = slices.DeleteFunc(patterns, func(p string) bool { return !strings.HasPrefix(p, root) })
		gdal, _ := newest(patterns)
		if gdal.ogr2ogr != filepath.Join(root, c.newer) {
			t.Errorf("found %q, want %q", gdal.ogr2ogr, c.newer)
		}
		if !slices.Contains(gdal.environment(), "PROJ_DATA="+filepath.Join(root, c.proj)) {
			t.Errorf("PROJ_DATA is not %s", c.proj)
		}
	}
}

func create(t *testing.T, path string, modified time.Time) {
	t.Helper()
	err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o600), os.Chtimes(path, modified, modified))
	if err != nil {
		t.Fatal(err)
	}
}
