package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

var (
	cargoList = itemList{"cargo", "cargo", shape{
		values: []string{"id", "name", "kind", "weight", "volume", "unit", "due", maxRideKey, dailyKey, keepsKey},
		lists:  []string{apartKey},
	}, limits.Cargo}
	typeList = itemList{"vehicle_types", "vehicle type", shape{
		values: append([]string{
			"id", "name", "speed", "max_weight", "max_volume", "returns", "start", "gross_weight", "stop_time", "overnight", "endurance", "refuel_time",
			untilKey, maxTravelKey, perHourKey, perDayKey, perKmKey,
		}, bodyKeys...),
		lists:  []string{"networks", "hours"},
		nested: []string{"handling"},
	}, limits.VehicleTypes}
)

func (r *reader) readCargo(file logbook.Place, root jsonfile.Node) {
	var records []record.Record
	for _, it := range items(file, root, cargoList, r.cargoIDs) {
		c := problem.Cargo{Weight: it.Number("weight", record.Amount, 0), Volume: it.Number("volume", record.Amount, 0)}
		c.MaxRide = r.maxRideIn(it.Record)
		if r.Format != 1 {
			c.Due = r.dueIn(it.Record)
		}
		r.addCargo(it.Record, cargoFields{"id", "name", "kind"}, it.origin, c)
		r.refuseInFormat1(it.Record, "unit", "due")
		if len(r.CargoUnits) < len(r.Cargo) {
			r.CargoUnits = append(r.CargoUnits, it.Get("unit").Text)
			r.readDaily(it.Record)
			records = append(records, it.Record)
		}
	}
	for cargo, rec := range records {
		r.readApart(rec, cargo)
	}
	r.limitApart(file)
}

// cargoFields are what scenario.json or a table calls a cargo's fields.
type cargoFields struct{ id, name, kind string }

func (r *reader) addCargo(rec record.Record, fields cargoFields, origin string, c problem.Cargo) {
	kind := rec.NeedChoice(fields.kind, "delivery", "pickup")
	if kind < 0 {
		r.cargoIDs.Partial = true
		return
	}
	c.Pickup = kind == 1
	var ok bool
	if c.ID, ok = r.addFieldID(r.cargoIDs, rec, fields.id, origin); ok {
		r.Cargo, r.CargoNames = append(r.Cargo, c), append(r.CargoNames, rec.Get(fields.name).Text)
	}
}

// addFieldID adds an id that also names a field of the site layers.
func (r *reader) addFieldID(ids *record.Index, rec record.Record, field, origin string) (string, bool) {
	switch f := rec.Get(field); {
	case hasKey(siteFields, f.Text):
		rec.Field(f.Name).Faultf("%s already has a meaning as a field of the site layers; choose another id", f.Value)
	case hasKey(ruleFieldsOf(r.Format), f.Text):
		rec.Field(f.Name).Faultf("%s already has a meaning as a field of the site layers in format %d; "+
			"choose another id, and rename its field there too", f.Value, r.Format)
		r.ruleFieldTaken = true
	default:
		return ids.Add(rec, field, origin)
	}
	ids.Partial = true
	return "", false
}

// readVehicleTypes returns the record of each type.
func (r *reader) readVehicleTypes(file logbook.Place, root jsonfile.Node) []record.Record {
	var records []record.Record
	for _, it := range items(file, root, typeList, r.typeIDs) {
		t := VehicleType{
			VehicleType: problem.VehicleType{
				MaxWeight: it.Number("max_weight", record.Amount, math.Inf(1)),
				MaxVolume: it.Number("max_volume", record.Amount, math.Inf(1)),
				Returns:   it.Flag("returns", true),
				Start:     startIn(it.Record),
				Handling:  r.readHandling(it),
				Rates:     r.ratesIn(it.Record),
			},
			Name:        it.Get("name").Text,
			Networks:    r.networksIn(it.Record, "networks"),
			Speed:       it.Number("speed", record.Speed, 0),
			GrossWeight: it.Number("gross_weight", record.Range{Max: limits.GrossWeight}, 0),
			Body:        r.bodyIn(it.Record),
		}
		r.refuseInFormat1(it.Record, "gross_weight")
		r.readTypeRules(it.Record, &t.VehicleType)
		r.readTypeEnds(it.Record, &t.VehicleType)
		if len(it.Get("networks").Names()) == 0 {
			it.Field("networks").Faultf("the type has no network; list the ids of those that it travels on")
		}
		var ok bool
		if t.ID, ok = r.addFieldID(r.typeIDs, it.Record, "id", it.origin); ok {
			r.VehicleTypes, records = append(r.VehicleTypes, t), append(records, it.Record)
		}
	}
	return records
}

func (r *reader) readHandling(it item) []float64 {
	handling := slices.Repeat([]float64{problem.CannotCarry}, len(r.Cargo))
	faults := r.log.Faults()
	for _, member := range members(it.Place, it.node.Child("handling")) {
		cargo, known := r.cargoIDs.Resolve(it.Field("handling"), member.Name)
		f := text.Field{Name: "handling." + member.Name, Value: member.Value}
		if member.Kind != jsonfile.Scalar {
			it.Field(f.Name).Faultf("the minutes per unit belong here; remove the brackets")
		} else if known && !f.Empty() {
			handling[cargo] = handlingTime(it.Place, f)
		}
	}
	carries := slices.ContainsFunc(handling, func(minutes float64) bool { return minutes >= 0 })
	if !carries && r.log.Faults() == faults && !r.cargoIDs.Partial {
		it.Field("handling").Warnf("the type carries nothing; give the minutes per unit for each cargo that it takes")
	}
	return handling
}

func handlingTime(place logbook.Place, f text.Field) float64 {
	if x, err := f.Number(); err == nil && x == problem.CannotCarry {
		return x
	}
	return record.Parse(place, f, record.Amount)
}

// checkGrossWeight warns of a type that would cross weak bridges for want of a weight.
func (r *reader) checkGrossWeight(t VehicleType, declared record.Record) {
	if r.Format == 1 || !declared.Get("gross_weight").Empty() {
		return
	}
	for _, i := range t.Networks {
		n := &r.Networks[i]
		if weak := slices.IndexFunc(n.Lines, func(line Line) bool { return line.MaxWeight > 0 }); weak >= 0 {
			declared.Field("gross_weight").At(n.Lines[weak].Points[0]).Warnf("the type has no weight, so it ignores the weight limits of network %s, "+
				"such as %.4g t on feature %d; give its laden weight in tonnes",
				text.Quote(n.ID), n.Lines[weak].MaxWeight, n.Lines[weak].Feature)
		}
	}
}

// checkSpeeds asks for a speed wherever times have to come from distances, and for a weight where lines have limits.
func (r *reader) checkSpeeds(types []record.Record) {
	needsSpeed := func(i int) bool {
		n := &r.Networks[i]
		return n.Kind != MatrixNetwork || slices.ContainsFunc(n.Pairs, func(p Pair) bool { return math.IsNaN(p.Minutes) })
	}
	for i, t := range r.VehicleTypes {
		if t.Speed == 0 && slices.ContainsFunc(t.Networks, needsSpeed) {
			types[i].Need("speed", "the type's speed in km/h")
		}
		r.checkGrossWeight(t, types[i])
	}
}
