package scenario

import (
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const documentFile = "scenario.json"

// Read reads a scenario.json, its folder, or a folder of benchmark tables.
// It returns all findings at once, and no scenario if one of them is a fault.
func Read(path string) (*Scenario, finding.List) { return read(path, record.Quantity) }

// ReadContinuous is Read where quantities need not be whole.
func ReadContinuous(path string) (*Scenario, finding.List) { return read(path, record.Fraction) }

func read(path string, quantity record.Range) (*Scenario, finding.List) {
	r := &reader{
		quantity:   quantity,
		Scenario:   Scenario{Format: 1}, // benchmark tables have no format of their own
		cargoIDs:   record.NewIndex("cargo", text.Key),
		typeIDs:    record.NewIndex("vehicle type", text.Key),
		networkIDs: record.NewIndex("network", text.Fold),
		siteIDs:    record.NewIndex("site", text.Fold),
	}
	r.read(path)
	if r.log.Faults() > 0 {
		return nil, r.log.Findings()
	}
	s := r.Scenario
	return &s, r.log.Findings()
}

// reader fills in a scenario. It goes on after a fault for as long as further findings make sense.
type reader struct {
	Scenario
	log               logbook.Log
	dir               string
	codePage          encoding.Encoding
	quantity          record.Range
	leavesOutUnplaced bool
	// These spare the findings that follow from a bad start time, and from a cargo or type with an id such as "hours".
	startAtFault, ruleFieldTaken bool
	// mappings are the "fields" of layers, by the place in scenario.json that names each.
	mappings map[logbook.Place]layer.Mapping

	// Each index numbers its things as the scenario does.
	cargoIDs, typeIDs, networkIDs, siteIDs *record.Index
	vehicleCount                           int
	// located lists the sites whose coordinates were read.
	located     []int
	nodeColumns layer.Mapping
	unordered   []unorderedColumn
	// furtherRoles holds, by site, the other sites that the same place is.
	furtherRoles map[int][]int
	callers      []writtenCallers
	callSigns    []writtenCallSign
}

func (r *reader) read(path string) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		r.dir = path
		r.readFolder()
		return
	}
	r.dir = filepath.Dir(path)
	switch name := filepath.Base(path); {
	case !strings.EqualFold(filepath.Ext(name), ".csv"):
		r.readDocument(name)
	case r.hasTables():
		r.readTables()
	default:
		refuseOtherFile(r.log.File(name))
	}
}

func (r *reader) readFolder() {
	switch {
	case r.exists(documentFile):
		r.readDocument(documentFile)
	case r.hasTables():
		r.readTables()
	default:
		r.log.File(r.dir).Faultf("the folder has neither a %s nor benchmark tables such as %q; "+
			"name the scenario's own folder or file", documentFile, cargoTable)
	}
}

func (r *reader) exists(name string) bool {
	_, err := source.Find(r.dir, name)
	return err == nil
}

// open finds a file that is named at a place.
func (r *reader) open(name string, named logbook.Place) (source.File, bool) {
	f, err := source.Find(r.dir, name)
	if err != nil {
		named.Faultf("%v", err)
		return f, false
	}
	f.Place, f.CodePage = r.log.File(name), r.codePage
	f.Legacy = r.Format < 3
	r.Inputs = append(r.Inputs, f.Path)
	return f, true
}

// openLayer is open for a name that may also pick a layer within the file.
func (r *reader) openLayer(name string, named logbook.Place) (layer.Request, bool) {
	file, within, err := layer.SplitName(name)
	if err != nil {
		named.Faultf("%v", err)
		return layer.Request{}, false
	}
	f, ok := r.open(file, named)
	mapping := r.mappingAt(named)
	f.Place = r.log.File(name).WithColumns(mapping.Column)
	return layer.Request{File: f, Layer: within, Mapping: mapping}, ok
}

// networksIn resolves the list of networks in a record's field.
func (r *reader) networksIn(rec record.Record, field string) []int {
	var networks []int
	seen := map[int]bool{}
	f := rec.Get(field)
	for _, name := range f.Names() {
		if i, ok := r.networkIDs.Resolve(rec.Field(f.Name), name); ok && !seen[i] {
			seen[i] = true
			networks = append(networks, i)
		}
	}
	return networks
}

// tooMany notes a count that is beyond its limit.
func tooMany(place logbook.Place, count, limit int, things string) bool {
	if count > limit {
		place.Faultf("there are more than %d %s, which is the limit; check the numbers, or split the operation", limit, things)
	}
	return count > limit
}
