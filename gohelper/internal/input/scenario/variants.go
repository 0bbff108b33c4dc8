package scenario

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/profile"
)

// MapsFolder holds what Variants share.
const MapsFolder = "maps"

// shutField marks closed lines. A name such as "closed" would draw a warning in a variant that goes by another field.
const shutField = "shut"

// Variants writes variants of a scenario into folders side by side, with one copy of its maps for them all.
// A variant has the same networks and sites. It may have lost hazards, and marks that close lines, and a hazard may have another Spell.
type Variants struct {
	maps     *writer
	networks []properties
	hazards  string
}

// NewVariants encodes the maps, which is most of the work.
func NewVariants(base *Scenario) (*Variants, error) {
	w := newWriter(base, "../"+MapsFolder+"/")
	w.closedField = shutField
	v := &Variants{maps: w, networks: w.networks(), hazards: w.hazardLayer()}
	if w.err != nil {
		return nil, fmt.Errorf("encoding the maps: %w", w.err)
	}
	return v, nil
}

// Files returns those of a variant's own folder, by name.
func (v *Variants) Files(s *Scenario) (map[string][]byte, error) {
	w, networks, hazards := newWriter(s, ""), slices.Clone(v.networks), v.hazards
	if !slices.EqualFunc(s.Hazards, v.maps.Hazards, func(a, b Hazard) bool { return a.Spell == b.Spell }) {
		hazards = w.hazardLayer()
	}
	for i, n := range s.Networks {
		if !slices.EqualFunc(n.Lines, v.maps.Networks[i].Lines, func(a, b Line) bool { return a.Closed == b.Closed }) {
			networks[i] = v.withOwnClosures(i, n.Lines)
		}
	}
	return w.finish(networks, hazards)
}

// Maps returns the files of MapsFolder, by name. They suit the variants whose Files have been taken.
func (v *Variants) Maps() map[string][]byte { return v.maps.files }

// withOwnClosures adds a field to a network's shared lines that says which are closed in one variant,
// and returns the keys of a network that goes by that field.
func (v *Variants) withOwnClosures(network int, lines []Line) properties {
	const mark = `"` + shutField + `":true`
	keys, marked := slices.Clone(v.networks[network]), v.maps.Networks[network].Lines
	key := func(name string) *any {
		return &keys[slices.IndexFunc(keys, func(p property) bool { return p.name == name })].value
	}
	var opened []string
	for i := range lines {
		if marked[i].Closed && !lines[i].Closed {
			opened = append(opened, fmt.Sprint(lines[i].Feature))
		}
	}
	field, file := shutField+"_but_"+strings.Join(slices.Compact(opened), "_"), path.Base(fmt.Sprint(*key("lines")))
	rows := bytes.Split(v.maps.files[file], []byte("\n")) // the head, then a feature to each
	for i := range lines {
		if marked[i].Closed {
			rows[i+1] = bytes.Replace(rows[i+1], []byte(mark), fmt.Appendf(nil, "%s,%q:%t", mark, field, lines[i].Closed), 1)
		}
	}
	v.maps.files[file], *key(profile.ClosedField) = bytes.Join(rows, []byte("\n")), field
	return keys
}
