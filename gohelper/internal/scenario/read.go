package scenario

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"reliefroute/gohelper/internal/finding"
	"reliefroute/gohelper/internal/problem"
)

// Read reads a scenario.json, its folder, or a folder of benchmark tables.
// It returns all findings at once, and no scenario if one of them is a fault.
func Read(path string) (*Scenario, finding.List) {
	r := &reader{dir: path, sites: map[string]int{}}
	if _, err := os.Stat(filepath.Join(path, "0 Cargo.csv")); err == nil {
		r.tables()
	} else if info, err := os.Stat(path); err == nil && info.IsDir() {
		r.document("scenario.json")
	} else {
		r.dir = filepath.Dir(path)
		r.document(filepath.Base(path))
	}
	if r.found.HasFault() {
		return nil, r.found
	}
	return &r.Scenario, r.found
}

// Write saves a scenario in a folder.
func Write(*Scenario, string) error { return fmt.Errorf("writing scenarios is not supported yet") }

type reader struct {
	Scenario
	dir   string
	sites map[string]int
	found finding.List
}

func (r *reader) check(file string, err error) {
	if err != nil {
		r.found = append(r.found, finding.Finding{Severity: finding.Fault, File: file, Message: err.Error()})
	}
}

func (r *reader) load(file string) []byte {
	r.Inputs = append(r.Inputs, filepath.Join(r.dir, file))
	data, err := os.ReadFile(filepath.Join(r.dir, file))
	r.check(file, err)
	return data
}

func (r *reader) rows(file string) (rows []map[string]string) {
	all, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(r.load(file)), "\ufeff"))).ReadAll()
	r.check(file, err)
	for i := 1; i < len(all); i++ {
		row := map[string]string{}
		for j, name := range all[0] {
			row[name] = all[i][j]
		}
		rows = append(rows, row)
	}
	return rows
}

func (r *reader) features(file string) []*geojson.Feature {
	var c geojson.FeatureCollection
	r.check(file, json.Unmarshal(r.load(file), &c))
	return c.Features
}

func text(v any) string {
	if v == nil {
		return ""
	}
	return fmt.Sprint(v)
}

func number(v any) float64 {
	x, _ := strconv.ParseFloat(strings.TrimSpace(strings.Split(text(v), ";")[0]), 64)
	return x
}

func (r *reader) networks(names ...string) (found []int) {
	for i, n := range r.Networks {
		if slices.Contains(names, n.ID) {
			found = append(found, i)
		}
	}
	return found
}

func (r *reader) addSite(s Site, value func(string) float64) {
	s.Quantity = make([]float64, len(r.Cargo))
	for i, c := range r.Cargo {
		if s.Kind == problem.Node || s.Kind == problem.Port || s.Kind == c.StoreKind() {
			s.Quantity[i] = value(c.ID)
		}
	}
	if s.Kind == problem.Depot {
		for _, t := range r.VehicleTypes {
			s.Vehicles = append(s.Vehicles, int(value(t.ID)))
		}
	}
	r.sites[s.ID] = len(r.Sites)
	r.Sites = append(r.Sites, s)
}

func (r *reader) tables() {
	r.Name, r.Schematic = filepath.Base(r.dir), true
	for _, row := range r.rows("0 Cargo.csv") {
		r.Cargo = append(r.Cargo, problem.Cargo{ID: row["Types"], Pickup: row["Pickup / Delivery"] == "Pickup", Weight: number(row["Unit Weight"]), Volume: number(row["Unit Volume"])})
	}
	handling := map[string]map[string]string{}
	for _, row := range r.rows("1 Vehicle Cargo Compatibility and Loading Unloading Time.csv") {
		handling[row["Vehicle Type"]] = row
	}
	for _, row := range r.rows("0 Vehicles.csv") {
		network := row["Vehicle Network Compatibility"]
		if r.networks(network) == nil {
			r.Networks = append(r.Networks, Network{ID: network, Kind: MatrixNetwork, File: "Distance_Matrix_for_Network_" + network + ".csv"})
		}
		t := VehicleType{Networks: r.networks(network), Speed: number(row["Average Speed of Vehicle"])}
		t.ID, t.MaxWeight, t.MaxVolume = row["Vehicle Type"], number(row["Weight Capacity"]), number(row["Volume Capacity"])
		t.Returns = number(row["Must vehicles of this type finally return to their respective starting depots?"]) != 0
		t.Start = number(row["StartingTime from Depot"]) + number(row["ContractingCosts made equivalent to startingTime fromDepot"])
		for _, c := range r.Cargo {
			t.Handling = append(t.Handling, number(handling[t.ID][c.ID]))
		}
		r.VehicleTypes = append(r.VehicleTypes, t)
	}
	const file = "1 Locations and PickUp Delivery details.csv"
	kinds := map[string]problem.SiteKind{"WareHouse": problem.Warehouse, "Split Node": problem.Node, "Simultaneous Node": problem.Node, "Transhipment Port": problem.Port, "Relief Centre": problem.ReliefCentre}
	for _, row := range r.rows(file) {
		s := Site{Name: row["Description"], File: file, Point: orb.Point{number(row["Longitude"]), number(row["Latitude"])}}
		s.ID, s.Kind, s.Simultaneous = row["Sl. No."], kinds[row["Vertex Category"]], row["Vertex Category"] == "Simultaneous Node"
		r.addSite(s, func(field string) float64 { return number(row[field]) })
	}
	for i := range r.Networks {
		n := &r.Networks[i]
		for _, row := range r.rows(n.File) {
			from, known := r.sites[row["start_point_id"]]
			if to, ok := r.sites[row["end_point_id"]]; ok && known && row["distance"] != "" && from != to {
				n.Pairs = append(n.Pairs, Pair{From: from, To: to, Minutes: math.NaN(), Metres: number(row["distance"]) * 1000 / 60})
			}
		}
	}
}

func (r *reader) document(file string) {
	var d struct {
		Name     string
		Cargo    []map[string]any
		Types    []map[string]any `json:"vehicle_types"`
		Networks []map[string]any
		Layers   map[string]string
	}
	r.check(file, json.Unmarshal(r.load(file), &d))
	r.Name = d.Name
	for _, c := range d.Cargo {
		r.Cargo = append(r.Cargo, problem.Cargo{ID: text(c["id"]), Pickup: c["kind"] == "pickup", Weight: number(c["weight"]), Volume: number(c["volume"])})
	}
	for _, n := range d.Networks {
		r.Networks = append(r.Networks, r.network(n))
	}
	for _, v := range d.Types {
		t := VehicleType{Networks: r.networks(strings.Fields(strings.Trim(text(v["networks"]), "[]"))...), Speed: number(v["speed"])}
		t.ID, t.Returns, t.Start = text(v["id"]), v["returns"] != false, number(v["start"])
		t.MaxWeight, t.MaxVolume = cmp.Or(number(v["max_weight"]), math.Inf(1)), cmp.Or(number(v["max_volume"]), math.Inf(1))
		handling, _ := v["handling"].(map[string]any)
		for _, c := range r.Cargo {
			t.Handling = append(t.Handling, number(cmp.Or(handling[c.ID], any(problem.CannotCarry))))
		}
		r.VehicleTypes = append(r.VehicleTypes, t)
	}
	for kind, key := range []string{"depots", "warehouses", "nodes", "ports", "relief_centres", "hazards"} {
		if d.Layers[key] == "" {
			continue
		}
		for i, f := range r.features(d.Layers[key]) {
			p := f.Properties
			networks := r.networks(strings.Split(text(p["networks"]), ",")...)
			h := Hazard{Name: cmp.Or(text(p["name"]), fmt.Sprint("feature ", i+1)), File: d.Layers[key], SpeedFactor: number(p["speed_factor"]), Networks: networks}
			switch g := f.Geometry.(type) {
			case orb.Point:
				s := Site{Name: text(p["name"]), File: d.Layers[key], Point: g, Networks: networks}
				s.ID, s.Kind, s.Simultaneous, s.Priority = text(p["id"]), problem.SiteKind(kind), p["split"] == false, number(p["priority"])
				r.addSite(s, func(field string) float64 { return number(p[field]) })
			case orb.Polygon:
				h.Area = orb.MultiPolygon{g}
				r.Hazards = append(r.Hazards, h)
			case orb.MultiPolygon:
				h.Area = g
				r.Hazards = append(r.Hazards, h)
			}
		}
	}
}

func (r *reader) network(d map[string]any) Network {
	n := Network{ID: text(d["id"]), File: text(d["lines"]), ListedOnly: d["listed_only"] == true, Speed: number(d["speed"]),
		Snap: cmp.Or(number(d["snap"]), 500), JoinCrossings: d["join"] == "crossings", Tolerance: number(d["tolerance"])}
	if d["direct"] == true {
		n.Kind = DirectNetwork
		return n
	}
	directions := map[string]Direction{"yes": Forward, "1": Forward, "true": Forward, "-1": Backward}
	for i, f := range r.features(n.File) {
		points, _ := f.Geometry.(orb.LineString)
		field := func(key string) string { return text(f.Properties[text(d[key])]) }
		if points = slices.Compact(points); len(points) > 1 {
			n.Lines = append(n.Lines, Line{Points: points, Feature: i + 1, Speed: number(field("speed_field")), Direction: directions[field("oneway_field")],
				Level: int(number(field("level_field"))), HazardExempt: !slices.Contains([]string{"", "no", "0"}, field("hazard_exempt_field"))})
		}
	}
	return n
}
