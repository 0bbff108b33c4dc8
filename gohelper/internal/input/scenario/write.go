package scenario

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// Files returns scenario.json and its layers, by name. Reading them gives the same scenario,
// with its sites in the order of their kinds.
func Files(s *Scenario) (map[string][]byte, error) {
	w := newWriter(s, "")
	return w.finish(w.networks(), w.hazardLayer())
}

// finish adds the site layers and scenario.json, given what that says of the networks and the file of the hazards.
func (w *writer) finish(networks []properties, hazards string) (map[string][]byte, error) {
	doc := properties{}.with("format", max(w.Format, 1)).withText("name", w.Name).withText("description", w.Description)
	if !w.StartTime.IsZero() {
		doc = doc.with("start_time", calendar.FormatDateTime(w.StartTime))
	}
	doc = append(doc, w.since(3, properties{}.withLimit(daysKey, float64(w.Days), 0).withText(currencyKey, w.Currency))...)
	if w.Schematic {
		doc = doc.with("schematic", true)
	}
	if w.hasUnplaced() {
		doc = append(doc, w.since(3, properties{{unplacedKey, leaveOutRow}})...)
	}
	doc = doc.with("cargo", w.cargo()).with("vehicle_types", w.vehicleTypes()).with("networks", networks).
		with("layers", w.siteLayers().withText("hazards", hazards))
	encoded, err := json.MarshalIndent(doc, "", "  ")
	if w.err != nil {
		err = w.err
	}
	if err != nil {
		return nil, fmt.Errorf("encoding the scenario: %w", err)
	}
	w.files[documentFile] = append(encoded, '\n')
	return w.files, nil
}

type writer struct {
	*Scenario
	files map[string][]byte
	// folder is the way from scenario.json to the files, with a slash at its end, or empty.
	folder      string
	closedField string
	err         error
}

func newWriter(s *Scenario, folder string) *writer {
	return &writer{Scenario: s, files: map[string][]byte{}, folder: folder, closedField: "closed"}
}

// properties is a JSON object that keeps its order, as people read these files.
type properties []property

type property struct {
	name  string
	value any
}

func (p properties) with(name string, value any) properties { return append(p, property{name, value}) }

func (p properties) withText(name, value string) properties {
	if value == "" {
		return p
	}
	return p.with(name, value)
}

// withLimit leaves out a number that has the value which stands for none.
func (p properties) withLimit(name string, value, none float64) properties {
	if value == none {
		return p
	}
	return p.with(name, value)
}

// MarshalJSON writes the properties in order.
func (p properties) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	encoder := json.NewEncoder(out)
	for i, member := range p {
		if i > 0 {
			out.WriteByte(',')
		}
		if err := encoder.Encode(member.name); err != nil {
			return nil, err
		}
		out.WriteByte(':')
		if err := encoder.Encode(member.value); err != nil {
			return nil, err
		}
	}
	return append(out.Bytes(), '}'), nil
}

func (w *writer) cargo() []properties {
	var list []properties
	for i, c := range w.Cargo {
		p := properties{}.with("id", c.ID)
		if i < len(w.CargoNames) {
			p = p.withText("name", w.CargoNames[i])
		}
		if i < len(w.CargoUnits) {
			p = p.withText("unit", w.CargoUnits[i])
		}
		kind := "delivery"
		if c.Pickup {
			kind = "pickup"
		}
		p = p.with("kind", kind).with("weight", c.Weight).with("volume", c.Volume)
		list = append(list, slices.Concat(p, w.since(2, w.cargoRules(c)), w.since(3, slices.Concat(w.apart(c), maxRide(c), w.dailyCargo(i)))))
	}
	return list
}

func (w *writer) vehicleTypes() []properties {
	var list []properties
	for _, t := range w.VehicleTypes {
		handling := properties{}
		for i, c := range w.Cargo {
			handling = handling.withLimit(c.ID, t.Handling[i], problem.CannotCarry)
		}
		p := properties{}.with("id", t.ID).withText("name", t.Name).
			with("networks", w.networkIDs(t.Networks)).withLimit("speed", t.Speed, 0).
			withLimit("max_weight", t.MaxWeight, math.Inf(1)).withLimit("max_volume", t.MaxVolume, math.Inf(1)).
			withLimit("gross_weight", t.GrossWeight, 0).with("returns", t.Returns).with("start", t.Start).with("handling", handling)
		format3 := slices.Concat(t.properties(), w.typeEnds(t.VehicleType), rates(t.Rates))
		list = append(list, slices.Concat(p, w.since(2, w.typeRules(t.VehicleType)), w.since(3, format3)))
	}
	return list
}

func (w *writer) networkIDs(networks []int) []string {
	var ids []string
	for _, i := range networks {
		ids = append(ids, w.Networks[i].ID)
	}
	return ids
}

func (w *writer) networks() []properties {
	var list []properties
	for _, n := range w.Networks {
		p := properties{}.with("id", n.ID)
		switch n.Kind {
		case DirectNetwork:
			if p = p.with("direct", true); len(n.Obstacles) > 0 {
				land := []feature{newFeature(properties{}, "MultiPolygon", n.Obstacles)}
				p = p.with("obstacles", w.add("obstacles_"+n.ID, ".geojson", w.collection(land))).with("snap", n.Snap)
			}
		case MatrixNetwork:
			p = p.with("matrix", w.add("matrix_"+n.ID, ".csv", w.matrix(n.Pairs)))
		case LineNetwork:
			p = w.lineNetwork(n, p)
		}
		list = append(list, p.withLimit("speed", n.Speed, 0).with("listed_only", n.ListedOnly))
	}
	return list
}

// add stores a file under a name that is free and valid on every system, and returns the way to it.
func (w *writer) add(stem, extension string, content []byte) string {
	const longest = 40
	letters := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return '_'
	}, stem))
	stem = string(letters[:min(len(letters), longest)])
	name := stem + extension
	for n := 2; w.files[name] != nil; n++ {
		name = fmt.Sprint(stem, "_", n, extension)
	}
	w.files[name] = content
	return w.folder + name
}
