// Package samples holds the demonstration scenarios that are built into the helper.
package samples

import (
	"embed"
	"encoding/json"
	"path"
	"strings"
)

//go:embed archipelago cyclone earthquake rising-flood river-flood
var folders embed.FS

// Sample is a built-in scenario.
type Sample struct {
	Name    string
	Summary string // the first sentence of its description
}

// List returns the samples by name.
func List() []Sample {
	var list []Sample
	entries, _ := folders.ReadDir(".") // what is embedded is always there
	for _, entry := range entries {
		list = append(list, Sample{Name: entry.Name(), Summary: summary(entry.Name())})
	}
	return list
}

func summary(name string) string {
	var scenario struct {
		Description string `json:"description"`
	}
	content, _ := folders.ReadFile(path.Join(name, "scenario.json"))
	if json.Unmarshal(content, &scenario) != nil {
		return ""
	}
	first, _, _ := strings.Cut(scenario.Description, ". ")
	return strings.TrimSuffix(first, ".") + "."
}

// Files returns a sample's files by name, or false if there is no such sample.
func Files(name string) (map[string][]byte, bool) {
	entries, err := folders.ReadDir(name)
	if err != nil || name == "." {
		return nil, false
	}
	files := map[string][]byte{}
	for _, entry := range entries {
		files[entry.Name()], _ = folders.ReadFile(path.Join(name, entry.Name()))
	}
	return files, true
}
