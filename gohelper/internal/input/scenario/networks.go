package scenario

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const defaultSnap = 500 // metres

var (
	// lineKeys mean something only on a line network.
	lineKeys    = slices.Concat(fieldKeys, []string{"profile", "snap", "join", "tolerance"})
	networkList = itemList{"networks", "network", shape{
		values: slices.Concat([]string{"id", "name", "lines", "direct", "matrix", "listed_only", "speed", "obstacles", matrixUnitKey}, lineKeys),
		nested: ruleKeys,
	}, limits.Networks}
)

// declareNetworks reads the networks without their files, since a matrix names sites, and sites name networks.
// It returns the object of each.
func (r *reader) declareNetworks(file logbook.Place, root jsonfile.Node) []item {
	var declared []item
	for _, it := range items(file, root, networkList, r.networkIDs) {
		n := Network{ListedOnly: it.Flag("listed_only", false)}
		if n.Speed = it.Number("speed", record.Range{Max: limits.MaxSpeed}, 0); n.Speed > 0 {
			n.Speed = it.Number("speed", record.Speed, 0)
		}
		r.readNetworkKind(&n, it.Record)
		readLineKeys(&n, it)
		if r.addNetwork(n, it.Record, "id", it.origin) {
			declared = append(declared, it)
		}
	}
	return declared
}

func (r *reader) addNetwork(n Network, rec record.Record, idField, origin string) bool {
	var ok bool
	if n.ID, ok = r.networkIDs.Add(rec, idField, origin); !ok {
		return false
	}
	if strings.ContainsFunc(n.ID, text.IsListSeparator) || strings.ContainsAny(n.ID, `[]"`) {
		rec.Field(idField).Faultf("a network's id has to fit in a list; remove commas, semicolons, square brackets and quotation marks")
		r.networkIDs.Partial = true
	}
	r.Networks = append(r.Networks, n)
	return true
}

func (r *reader) readNetworkKind(n *Network, rec record.Record) {
	lines, matrix, direct := rec.Get("lines").Text, rec.Get("matrix").Text, rec.Flag("direct", false)
	switch {
	case lines != "" && matrix == "" && !direct:
		n.Kind, n.File = LineNetwork, lines
	case lines == "" && matrix != "" && !direct:
		n.Kind, n.File = MatrixNetwork, matrix
		return
	case lines == "" && matrix == "" && direct:
		n.Kind = DirectNetwork
	default:
		rec.Faultf(`a network has exactly one of "lines": FILE, "matrix": FILE and "direct": true; give one`)
		return
	}
	if r.Schematic {
		rec.Faultf(`the scenario is "schematic", so its coordinates give no distances; use a "matrix", or remove "schematic"`)
	}
}

func readLineKeys(n *Network, rec item) {
	if n.Kind == LineNetwork {
		// The other networks' profiles say who uses a ferry, so all are known before any file is read.
		if i := rec.Choice("profile", profile.Names...); i >= 0 {
			n.Profile = profile.Names[i]
		}
		n.Snap = rec.Number("snap", record.Amount, defaultSnap)
		n.JoinCrossings = rec.Choice("join", "vertices", "crossings") == 1
		n.Tolerance = rec.Number("tolerance", record.Range{Max: limits.Tolerance}, 0)
		return
	}
	for _, key := range slices.Concat(lineKeys, ruleKeys) {
		goesRound := key == "snap" && !rec.Get("obstacles").Empty()
		if f := rec.node.Child(key); !f.Absent() && !goesRound {
			rec.Field(f.Name).Warnf(`this is ignored, as it applies only to a network of "lines"; remove it`)
		}
	}
}

// refuseInFormat1 refuses keys that format 1 never had, since to ignore them would lift a limit or open a road.
func (r *reader) refuseInFormat1(rec record.Record, keys ...string) {
	for _, key := range keys {
		if r.Format == 1 && rec.Has(key) {
			refuseFormat2Key(rec.Field(key))
		}
	}
}

func refuseFormat2Key(key logbook.Place) {
	key.Faultf(`this key belongs to format 2 and later; set "format": 3, or remove it`)
}

// loadNetwork reads a network's file, if it has one.
func (r *reader) loadNetwork(n *Network, declared item) {
	if f := declared.Get("obstacles"); !f.Empty() && n.Kind != DirectNetwork {
		declared.Field(f.Name).Warnf(`this is ignored, as it applies only to a "direct" network; remove it`)
	}
	switch {
	case n.Kind == DirectNetwork && r.Format == 1:
		r.refuseInFormat1(declared.Record, "obstacles")
	case n.Kind == DirectNetwork:
		r.readObstacles(n, declared.Record)
	case n.File == "":
	case n.Kind == LineNetwork:
		r.readLines(n, declared)
	default:
		r.loadMatrix(n, declared.Record)
	}
}
