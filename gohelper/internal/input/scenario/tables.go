package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// The benchmark tables of Banerjee, Sen and Mukhopadhyay, arXiv:2509.13227.
// Their table of networks holds nothing that a plan depends on.
const (
	cargoTable    = "0 Cargo.csv"
	vehicleTable  = "0 Vehicles.csv"
	handlingTable = "1 Vehicle Cargo Compatibility and Loading Unloading Time.csv"
	siteTable     = "1 Locations and PickUp Delivery details.csv"
	matrixTable   = "Distance_Matrix_for_Network_%s.csv"

	typeColumn    = "Vehicle Type"
	networkColumn = "Vehicle Network Compatibility"
	speedColumn   = "Average Speed of Vehicle"
	returnsColumn = "Must vehicles of this type finally return to their respective starting depots?"
	siteColumn    = "Sl. No."
	kindColumn    = "Vertex Category"
	nameColumn    = "Description"
)

var (
	startColumns      = []string{"StartingTime from Depot", "ContractingCosts made equivalent to startingTime fromDepot"}
	describingColumns = []string{nameColumn, "Remarks/Comments", "Longitude", "Latitude"}

	categories = []string{"Vehicle Depot", "WareHouse", "Split Node", "Transhipment Port", "Relief Centre", "Simultaneous Node"}
	// categoryKinds are the kinds of site of those categories.
	categoryKinds = []problem.SiteKind{problem.Depot, problem.Warehouse, problem.Node, problem.Port, problem.ReliefCentre, problem.Node}
)

func (r *reader) hasTables() bool {
	return slices.ContainsFunc([]string{cargoTable, vehicleTable, handlingTable, siteTable}, r.exists)
}

func (r *reader) readTables() {
	r.Name, r.Schematic = r.folderName(), true
	r.fromTables = true
	r.readCargoTable()
	r.readVehicleTable()
	r.readHandlingTable()
	r.readSiteTable()
	for i := range r.Networks {
		n := &r.Networks[i]
		if f, ok := r.open(n.File, r.log.File(vehicleTable).Feature("network "+text.Quote(n.ID)).Field(networkColumn)); ok {
			n.Pairs = r.readBenchmarkMatrix(f)
		}
	}
}

func (r *reader) readCargoTable() {
	rows, whole := r.rows(tableFormat{
		file: cargoTable, needed: []string{"Types", "Pickup / Delivery", "Unit Weight", "Unit Volume"}, limit: limits.Cargo,
	})
	r.cargoIDs.Partial = !whole
	for _, row := range rows {
		r.addCargo(row.Record, cargoFields{"Types", nameColumn, "Pickup / Delivery"}, row.origin, problem.Cargo{
			Weight: row.NeedNumber("Unit Weight", record.Amount),
			Volume: row.NeedNumber("Unit Volume", record.Amount),
		})
	}
}

func (r *reader) readVehicleTable() {
	rows, whole := r.rows(tableFormat{
		vehicleTable, []string{typeColumn, "Weight Capacity", "Volume Capacity", networkColumn, returnsColumn, speedColumn},
		startColumns, limits.VehicleTypes,
	})
	r.typeIDs.Partial = !whole
	for _, row := range rows {
		row.Need(returnsColumn, "1 or 0")
		t := VehicleType{
			VehicleType: problem.VehicleType{
				MaxWeight: row.NeedNumber("Weight Capacity", record.Amount),
				MaxVolume: row.NeedNumber("Volume Capacity", record.Amount),
				Returns:   row.Flag(returnsColumn, false),
				Start:     row.Number(startColumns[0], record.Amount, 0) + row.Number(startColumns[1], record.Amount, 0),
			},
			Name:     row.Get(nameColumn).Text,
			Networks: r.tableNetwork(row),
			Speed:    row.NeedNumber(speedColumn, record.Speed),
		}
		var ok bool
		if t.ID, ok = r.addFieldID(r.typeIDs, row.Record, typeColumn, row.origin); ok {
			r.VehicleTypes = append(r.VehicleTypes, t)
		}
	}
}

// tableNetwork returns a type's network, which it adds if it is new.
func (r *reader) tableNetwork(row tableRow) []int {
	id := row.Need(networkColumn, "the name of a network").ID()
	if id == "" {
		return nil
	}
	if i, ok := r.networkIDs.Find(id); ok {
		return []int{i}
	}
	if !tooMany(row.Place, len(r.Networks)+1, limits.Networks, "networks") {
		r.addNetwork(Network{Kind: MatrixNetwork, File: fmt.Sprintf(matrixTable, id)}, row.Record, networkColumn, row.origin)
	}
	return []int{len(r.Networks) - 1}
}

func (r *reader) readHandlingTable() {
	rows, whole := r.rows(tableFormat{file: handlingTable, needed: append([]string{typeColumn}, r.cargoIDs.IDs...), limit: limits.VehicleTypes})
	listed := record.NewIndex("vehicle type", text.Key)
	for _, row := range rows {
		handling := make([]float64, len(r.Cargo))
		for i, c := range r.Cargo {
			if f := row.Need(c.ID, "the time per unit, or -1 if the type cannot carry it"); !f.Empty() {
				handling[i] = handlingTime(row.Place, f)
			}
		}
		if id, ok := listed.Add(row.Record, typeColumn, row.origin); ok {
			if i, known := r.typeIDs.Resolve(row.Field(typeColumn), id); known {
				r.VehicleTypes[i].Handling = handling
			}
		}
	}
	for _, t := range r.VehicleTypes {
		if whole && t.Handling == nil {
			r.log.File(handlingTable).Feature(t.ID).Faultf("this vehicle type has no row; add its handling times")
		}
	}
}

// readSiteTable orders the sites by kind, as a scenario's layers do, so that converting changes no index.
func (r *reader) readSiteTable() {
	rows, whole := r.rows(tableFormat{
		file: siteTable, needed: slices.Concat([]string{siteColumn, kindColumn}, r.cargoIDs.IDs, r.typeIDs.IDs), limit: limits.Sites,
	})
	r.siteIDs.Partial = !whole
	type siteRow struct {
		tableRow
		category int
	}
	var sites []siteRow
	for _, row := range rows {
		if category := row.NeedChoice(kindColumn, categories...); category >= 0 {
			sites = append(sites, siteRow{row, category})
		} else {
			r.siteIDs.Partial = true
		}
	}
	slices.SortStableFunc(sites, func(a, b siteRow) int { return cmp.Compare(categoryKinds[a.category], categoryKinds[b.category]) })
	for _, row := range sites {
		s := Site{Name: row.Get(nameColumn).Text, File: siteTable}
		s.Kind, s.Simultaneous = categoryKinds[row.category], categories[row.category] == "Simultaneous Node"
		s.Point = r.drawnAt(row.Record)
		r.addSite(row.Record, s, siteColumn, row.origin)
	}
	for _, kind := range []problem.SiteKind{problem.Depot, problem.Node} {
		if !r.siteIDs.Partial && !slices.ContainsFunc(r.Sites, func(s Site) bool { return s.Kind == kind }) {
			r.log.File(siteTable).Field(kindColumn).Faultf("there is no %s; add at least one", kind)
		}
	}
}

// drawnAt returns the coordinates of a site, which are only for drawing.
func (r *reader) drawnAt(rec record.Record) orb.Point {
	l, f := r.newLocator(layer.Request{}), layer.Feature{}
	for _, name := range slices.Concat(degrees.Names[:]...) {
		f.Fields = append(f.Fields, text.Field{Name: name})
	}
	point, _ := l.sitePoint(rec, &f) // a fault is noted
	return point
}
