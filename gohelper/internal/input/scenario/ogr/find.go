package ogr

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
)

// Variable is the environment variable that names ogr2ogr, ahead of any search.
const Variable = "RELIEFROUTE_OGR2OGR"

// Find returns GDAL as named by Variable, on PATH, or in an installation of QGIS.
func Find() (GDAL, bool) {
	if path, err := exec.LookPath(cmp.Or(os.Getenv(Variable), "ogr2ogr")); err == nil {
		return GDAL{path}, true
	}
	if os.Getenv(Variable) != "" {
		return GDAL{}, false
	}
	return newest(installations(runtime.GOOS, os.Getenv))
}

// installations returns patterns for where the installers of QGIS put ogr2ogr. None adds it to PATH.
func installations(system string, getenv func(string) string) []string {
	var patterns []string
	under := func(root string, elements ...string) {
		if root != "" {
			patterns = append(patterns, filepath.Join(append([]string{root}, elements...)...))
		}
	}
	switch system {
	case "windows":
		under(getenv("OSGEO4W_ROOT"), "bin", "ogr2ogr.exe")
		under(getenv("ProgramFiles"), "QGIS*", "bin", "ogr2ogr.exe")
		under(cmp.Or(getenv("SystemDrive"), "C:")+string(filepath.Separator), "OSGeo4W*", "bin", "ogr2ogr.exe")
		under(getenv("LOCALAPPDATA"), "Programs", "OSGeo4W*", "bin", "ogr2ogr.exe")
	case "darwin":
		for _, root := range []string{"/", getenv("HOME")} {
			under(root, "Applications", "QGIS*.app", "Contents", "MacOS", "bin", "ogr2ogr")
			under(root, "Applications", "QGIS*.app", "Contents", "MacOS", "ogr2ogr")
		}
	}
	return patterns
}

// newest returns the latest build that the first fruitful pattern finds.
func newest(patterns []string) (GDAL, bool) {
	built := func(path string) int64 {
		info, err := os.Stat(path)
		if err != nil {
			return 0
		}
		return info.ModTime().Unix()
	}
	for _, pattern := range patterns {
		if paths, err := filepath.Glob(pattern); err == nil && len(paths) > 0 {
			return GDAL{slices.MaxFunc(paths, func(a, b string) int { return cmp.Compare(built(a), built(b)) })}, true
		}
	}
	return GDAL{}, false
}

// environment points a GDAL inside QGIS at its own tables of coordinate systems, as QGIS's
// launcher would, over any that another program such as PostGIS has set.
func (g GDAL) environment() []string {
	env := append(os.Environ(), "PROJ_NETWORK=OFF")
	bin := filepath.Dir(g.ogr2ogr)
	point := func(variables []string, file string, folders ...string) {
		for _, folder := range folders {
			dir := filepath.Join(bin, filepath.FromSlash(folder))
			if _, err := os.Stat(filepath.Join(dir, file)); err == nil {
				for _, v := range variables {
					env = append(env, v+"="+dir)
				}
				return
			}
		}
	}
	point([]string{"PROJ_DATA", "PROJ_LIB"}, "proj.db",
		"../share/proj", "../../Resources/proj", "../Resources/qgis/proj", "../Resources/proj")
	point([]string{"GDAL_DATA"}, "gdalvrt.xsd",
		"../apps/gdal/share/gdal", "../share/gdal", "../../Resources/gdal", "../Resources/qgis/gdal")
	return env
}
