// Package ogr runs GDAL's ogr2ogr, which turns other formats and coordinate systems into WGS84 GeoJSON.
package ogr

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"reliefroute/gohelper/internal/support/child"
)

const timeLimit = 30 * time.Minute

// GDAL is an installation of GDAL's programs.
type GDAL struct{ ogr2ogr string }

// ErrNoCRS is the failure to convert a layer that has no coordinate system.
var ErrNoCRS = errors.New("the layer has no coordinate system")

// Conversion says what to convert. Paths are absolute, so that none reads as an option.
type Conversion struct {
	From, To string
	Layer    string // empty for a file of one layer
	CRS      string // overrides the layer's own
	// KeepIDs writes each feature's own number as its id: a GeoPackage makes that of an integer field "id".
	KeepIDs bool
}

// Convert writes a layer as GeoJSON in WGS84.
func (g GDAL) Convert(c Conversion) error {
	// Nine decimals are 0.1 mm, and give back exactly the degrees that a layer was projected from.
	args := []string{"-f", "GeoJSON", "-t_srs", "EPSG:4326", "-dim", "XY", "-lco", "COORDINATE_PRECISION=9"}
	if c.CRS != "" {
		args = append(args, "-s_srs", c.CRS)
	}
	if c.KeepIDs {
		args = append(args, "-preserve_fid")
	}
	args = append(args, c.To, c.From)
	if strings.HasPrefix(c.Layer, "-") || strings.HasPrefix(c.Layer, "@") {
		return errors.New("a layer's name cannot start with - or @")
	} else if c.Layer != "" {
		args = append(args, c.Layer)
	}
	_, err := g.run(g.ogr2ogr, args...)
	if err != nil && strings.Contains(err.Error(), "has no coordinate system") {
		return ErrNoCRS
	}
	return err
}

// Layers lists the layers of a file, but for the styles that QGIS keeps there.
func (g GDAL) Layers(path string) ([]string, error) {
	ogrinfo := filepath.Join(filepath.Dir(g.ogr2ogr), "ogrinfo"+filepath.Ext(g.ogr2ogr))
	out, err := g.run(ogrinfo, "-ro", "-q", path)
	return layerNames(out), err
}

// run fails also where GDAL reports an error and carries on, as it does when it loses a geometry.
func (g GDAL) run(program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
	defer cancel()
	var out, messages bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env, cmd.Stdout, cmd.Stderr = g.environment(), &out, &messages
	err := child.Run(cmd)
	said := aboutTheData(messages.String())
	if err == nil && !strings.Contains(said, "ERROR ") {
		return out.String(), nil
	}
	said, _, _ = strings.Cut(cmp.Or(said, out.String(), messages.String()), "with the following drivers")
	if words := strings.Fields(said); len(words) > 0 {
		err = errors.New(strings.Join(words[:min(len(words), 40)], " "))
	}
	return "", err
}
