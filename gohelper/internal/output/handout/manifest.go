package handout

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// Manifest is handouts.json, as schemas/handouts.schema.json describes it.
type Manifest struct {
	Format   int               `json:"format"`
	Plan     string            `json:"plan"`
	Language string            `json:"language"`
	Index    string            `json:"index"`
	Workbook string            `json:"workbook"`
	Checksum string            `json:"workbook_sha256"`
	Days     []string          `json:"days"`
	Sheets   []string          `json:"sheets"`
	GPX      []string          `json:"gpx"`
	Kept     []string          `json:"kept,omitempty"`
	Messages []Message         `json:"messages"`
	Orders   map[string]Orders `json:"orders"`
	Issued   *Issued           `json:"issued"` // nil in the handouts of the first release
}

// Message is what to tell a crew whose orders differ from those that it holds.
type Message struct {
	Vehicle     string `json:"vehicle"`
	VehicleName string `json:"vehicle_name"`
	Change      string `json:"change"`
	Message     string `json:"message"`
}

// Manifest lists the set's files.
func (set *Set) Manifest() Manifest {
	m := Manifest{
		Format: 1, Plan: set.Mark, Language: set.Language.Tag(), Index: Index, Workbook: Workbook, Issued: set.nowIssued(),
		Days: []string{}, Sheets: []string{}, GPX: []string{}, Messages: []Message{}, Orders: map[string]Orders{},
	}
	for _, d := range set.ByDay() {
		m.Days = append(m.Days, d.File)
	}
	for _, c := range slices.Concat(set.Crews, set.Others) {
		m.add(c)
	}
	return m
}

func (m *Manifest) add(c *crew) {
	for _, s := range c.Sheets {
		m.Sheets, m.Orders[s.File] = append(m.Sheets, s.File), s.Orders
	}
	for _, s := range c.Kept {
		m.Kept, m.Orders[s.File] = append(m.Kept, s.File), s.Orders
	}
	if slices.ContainsFunc(c.Sheets, func(s *sheet) bool { return s.Message != "" }) {
		m.Messages = append(m.Messages, Message{c.ID, c.Label, c.change.Change, c.change.Message})
	}
	switch {
	case c.GPX == "":
	case len(c.Sheets) > 0:
		m.GPX = append(m.GPX, c.GPX)
	default:
		m.Kept = append(m.Kept, c.GPX)
	}
}

// Names returns all the files, the manifest among them.
func (m Manifest) Names() []string {
	if m.Index == "" {
		return nil
	}
	return slices.Concat([]string{ManifestName, m.Index, m.Workbook}, m.Days, m.Sheets, m.GPX, m.Kept)
}

// Wrote reports whether a workbook is still as it was written with these handouts.
func (m Manifest) Wrote(workbook []byte) bool { return m.Checksum == checksum(workbook) }

func checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

func (m Manifest) marshal() ([]byte, error) {
	content, err := json.MarshalIndent(m, "", "  ")
	return append(content, '\n'), err
}

// ReadManifest reads a handouts.json, or the one in a folder.
func ReadManifest(path string) (m Manifest, err error) {
	if filepath.Base(path) != ManifestName {
		path = filepath.Join(path, ManifestName)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return m, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	if json.Unmarshal(content, &m) != nil || m.Index != Index {
		return Manifest{}, fmt.Errorf("%s is damaged, or is no list of handouts", path)
	}
	return m, nil
}

// Earlier lists the handouts that were last written into a folder and are still there, if any are.
func Earlier(dir string) Manifest {
	m, err := ReadManifest(dir)
	if err != nil {
		return Manifest{}
	}
	gone := func(name string) bool {
		if !ourFile.MatchString(name) {
			return true
		}
		_, err := os.Lstat(filepath.Join(dir, name))
		return err != nil
	}
	for _, names := range []*[]string{&m.Days, &m.Sheets, &m.GPX, &m.Kept} {
		*names = slices.DeleteFunc(*names, gone)
	}
	maps.DeleteFunc(m.Orders, func(name string, _ Orders) bool { return gone(name) })
	m.Workbook = Workbook
	return m
}
