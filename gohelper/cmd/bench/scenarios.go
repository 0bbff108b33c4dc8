package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb/geojson"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/calendar"
)

// place returns the folder of an instance. One that has to be made is made once, and kept for later runs.
func (b *bench) place(in instance, seed int) (string, error) {
	if in.make == nil {
		return filepath.Join(b.shared, in.folder, in.Instance), nil
	}
	dir := filepath.Join(b.scenarios, strings.ReplaceAll(in.Instance, ":", "-"))
	if in.size.Nodes > 0 {
		dir += fmt.Sprint("-seed-", seed)
	}
	if _, err := os.Stat(dir); err == nil {
		return dir, nil
	}
	if err := os.MkdirAll(b.scenarios, 0o755); err != nil {
		return "", err
	}
	draft, err := os.MkdirTemp(b.scenarios, "draft")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(draft)
	if err := in.make(b, draft, seed); err != nil {
		return "", fmt.Errorf("making %s: %w", in.Instance, err)
	}
	return dir, os.Rename(draft, dir)
}

func call(program string, args ...string) error {
	if output, err := exec.Command(program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, bytes.TrimSpace(output))
	}
	return nil
}

func readJSON(path string, into any) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}

func writeJSON(path string, value any) error {
	text, err := json.MarshalIndent(value, "", " ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o600)
}

// document is what the benchmarks need of a scenario.json.
type document struct {
	Cargo []struct{ ID string }
	Types []struct {
		ID       string
		Networks []string
	} `json:"vehicle_types"`
	Networks []struct{ ID, Matrix string }
	Layers   map[string]string
}

// multiply copies a scenario of GeoJSON layers with every need, stock and capacity multiplied, and every node split.
func multiply(source, dir string, factor float64) error {
	var d document
	if err := readJSON(filepath.Join(source, "scenario.json"), &d); err != nil {
		return err
	}
	if err := os.CopyFS(dir, os.DirFS(source)); err != nil {
		return err
	}
	for _, role := range []string{"nodes", "warehouses", "relief_centres"} {
		err := editSites(filepath.Join(dir, d.Layers[role]), func(site geojson.Properties) {
			for _, cargo := range d.Cargo {
				site[cargo.ID] = factor * site.MustFloat64(cargo.ID, 0)
			}
			if role == "nodes" {
				site["split"] = true
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// object is a JSON object.
type object = map[string]any

// addRules turns a scenario of GeoJSON layers into format 2, with further keys or fields for what has each id.
func addRules(dir string, rules map[string]object) error {
	add := func(to geojson.Properties) { maps.Copy(to, rules[to.MustString("id", "")]) }
	path := filepath.Join(dir, "scenario.json")
	var whole object
	var parts struct {
		Cargo  []object
		Types  []object `json:"vehicle_types"`
		Layers map[string]string
	}
	if err := errors.Join(readJSON(path, &whole), readJSON(path, &parts)); err != nil {
		return err
	}
	for _, item := range slices.Concat(parts.Cargo, parts.Types) {
		add(item)
	}
	for _, file := range parts.Layers {
		if err := editSites(filepath.Join(dir, file), add); err != nil {
			return err
		}
	}
	maps.Copy(whole, object{"format": 2, "start_time": calendar.FormatDateTime(generate.Start), "cargo": parts.Cargo, "vehicle_types": parts.Types})
	return writeJSON(path, whole)
}

func editSites(path string, edit func(geojson.Properties)) error {
	var layer geojson.FeatureCollection
	if err := readJSON(path, &layer); err != nil {
		return err
	}
	for _, site := range layer.Features {
		edit(site.Properties)
	}
	return writeJSON(path, layer)
}

// portsOf returns the ids in a scenario's GeoJSON layer of ports, if it has one.
func portsOf(dir string) (map[string]bool, error) {
	var d document
	if err := readJSON(filepath.Join(dir, "scenario.json"), &d); err != nil || d.Layers["ports"] == "" {
		return nil, err
	}
	var layer geojson.FeatureCollection
	err := readJSON(filepath.Join(dir, d.Layers["ports"]), &layer)
	ports := map[string]bool{}
	for _, port := range layer.Features {
		ports[port.Properties.MustString("id", "")] = true
	}
	return ports, err
}
