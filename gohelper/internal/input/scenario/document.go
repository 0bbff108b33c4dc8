package scenario

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"

	"golang.org/x/text/encoding"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Format is the newest version of scenario.json.
const Format = 3

var (
	documentShape = shape{
		values: []string{"format", "name", "description", "start_time", "schematic", "encoding", unplacedKey, daysKey, currencyKey, "$schema"},
		nested: []string{"cargo", "vehicle_types", "networks", "layers"},
	}
	// siteLayers are the keys of "layers", by kind of site.
	siteLayers  = [...]string{"depots", "warehouses", "nodes", "ports", "relief_centres"}
	layersShape = shape{values: append(siteLayers[:], "hazards")}
)

func (r *reader) readDocument(name string) {
	file := r.log.File(name)
	root, ok := r.parseDocument(name)
	if !ok || !isReadable(file, root) {
		return
	}
	r.readHeading(object(file, root, documentShape))
	r.takeMappings(file, root)
	r.readCargo(file, root)
	networks := r.declareNetworks(file, root)
	types := r.readVehicleTypes(file, root)
	layers := object(file.Feature("layers"), root.Child("layers"), layersShape)
	r.readSiteLayers(layers)
	r.checkCallSigns()
	r.readCallers()
	for i, declared := range networks {
		r.warnOfMisplacedUnit(&r.Networks[i], declared.Record)
		r.loadNetwork(&r.Networks[i], declared)
		r.Networks[i].Pairs = r.shareRows(r.Networks[i].Pairs)
	}
	r.settleOrders()
	r.checkSpeeds(types)
	r.readHazards(layers)
	r.checkPositions()
	r.parkUnplaced()
	r.checkFigures(file)
}

func (r *reader) parseDocument(name string) (jsonfile.Node, bool) {
	f, ok := r.open(name, r.log.File(name))
	if !ok {
		return jsonfile.Node{}, false
	}
	if f.Size > limits.DocumentBytes {
		f.Faultf("the file is larger than %d MB, the limit for a %s; name that file, not one of its layers",
			limits.DocumentBytes>>20, documentFile)
		return jsonfile.Node{}, false
	}
	r.codePage = declaredCodePage(f.Path)
	f.CodePage = r.codePage
	return jsonfile.ReadTree(f)
}

var encodingKey = regexp.MustCompile(`(?i)"\s*encoding\s*"\s*:\s*"\s*([\w-]+)\s*"`)

// declaredCodePage looks through the bytes, since in the wrong code page they may not even be JSON.
func declaredCodePage(path string) encoding.Encoding {
	raw, _ := os.ReadFile(path) // a failure shows when the file is parsed
	match := encodingKey.FindSubmatch(raw)
	if match == nil {
		return nil
	}
	return source.CodePage(string(match[1]))
}

// isReadable refuses another kind of file or a newer format, where all else would be noise.
func isReadable(file logbook.Place, root jsonfile.Node) bool {
	format := root.Child("format")
	if version, err := format.Number(); err == nil && version > Format {
		file.Field(format.Name).Faultf("the scenario has format %s, which is newer than this ReliefRoute reads (%d); "+
			"update ReliefRoute", format.Text, Format)
		return false
	}
	for _, key := range documentShape.nested {
		if !root.Child(key).Absent() {
			return true
		}
	}
	refuseOtherFile(file)
	return false
}

func refuseOtherFile(file logbook.Place) {
	file.Faultf("this is not a scenario, which has the keys %s; name a %s or its folder",
		text.List(documentShape.nested), documentFile)
}

func (r *reader) readHeading(doc record.Record) {
	if f := doc.Need("format", "the number 3"); !f.Empty() {
		r.Format = int(record.Parse(doc.Place, f, record.Range{Min: 1, Max: Format, Whole: true}))
	}
	r.Name = cmp.Or(doc.Get("name").Text, r.folderName())
	r.Description = doc.Get("description").Text
	r.Schematic = doc.Flag("schematic", false)
	r.StartTime = r.startTime(doc)
	r.Days = r.daysIn(doc)
	if r.heedsFormat3Keys(doc, currencyKey) {
		r.Currency = doc.Get(currencyKey).Text
	}
	r.leavesOutUnplaced = r.heedsFormat3Keys(doc, unplacedKey) && doc.Choice(unplacedKey, "refuse", leaveOutRow) == 1
	if f := doc.Get("encoding"); !f.Empty() {
		if r.codePage = source.CodePage(f.Text); r.codePage == nil {
			doc.Field(f.Name).Faultf(`%s is not a known encoding; use a name such as "windows-1251", "gbk" or "shift_jis"`, f.Value)
		}
	}
}

func (r *reader) folderName() string {
	dir, err := filepath.Abs(r.dir)
	if err != nil {
		dir = r.dir
	}
	return text.Clean(filepath.Base(dir))
}
