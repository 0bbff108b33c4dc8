package scenario_test

import (
	"path/filepath"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/support/atomicfile"
)

func TestVariantsShareTheirMapsAndReadTheSame(t *testing.T) {
	base, found := scenario.Read(filepath.Join(root, "samples", "river-flood"))
	if base == nil {
		t.Fatal(found)
	}
	base.Networks[0].Lines[1].Closed, base.Networks[0].Lines[4].Closed = true, true
	drier, reopened := *base, *base
	drier.Hazards = base.Hazards[1:]
	reopened.Networks = slices.Clone(base.Networks)
	reopened.Networks[0].Lines = slices.Clone(base.Networks[0].Lines)
	reopened.Networks[0].Lines[4].Closed = false

	variants, err := scenario.NewVariants(base)
	must(t, err)
	dir, all := t.TempDir(), map[string]*scenario.Scenario{"base": base, "drier": &drier, "reopened": &reopened}
	for name, s := range all {
		files, err := variants.Files(s)
		must(t, err)
		if _, copied := files["lines_roads.geojson"]; copied || (files["hazards.geojson"] != nil) != (name == "drier") {
			t.Errorf("%s has a map of its own that it could share", name)
		}
		must(t, atomicfile.WriteAll(filepath.Join(dir, name), files))
	}
	must(t, atomicfile.WriteAll(filepath.Join(dir, scenario.MapsFolder), variants.Maps()))
	for name, s := range all {
		expectSame(t, folder{t, filepath.Join(dir, name)}.read(), s)
	}
}
