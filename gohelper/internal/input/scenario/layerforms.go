package scenario

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	layerShape    = shape{values: []string{"file"}, nested: []string{"fields"}}
	productShape  = shape{values: []string{"field", "times", perHeadKey}}
	networkLayers = []string{"lines", "obstacles"}
)

// takeMappings turns each layer that is written as {"file": …, "fields": …} into its file's name,
// and keeps the fields for openLayer.
func (r *reader) takeMappings(file logbook.Place, root jsonfile.Node) {
	r.mappings = map[logbook.Place]layer.Mapping{}
	r.takeMappingsOf(file.Feature("layers"), root.Child("layers"), layersShape.values)
	for i, network := range root.Child(networkList.key).Children {
		r.takeMappingsOf(networkList.place(file, i, network), network, networkLayers)
	}
}

func (r *reader) takeMappingsOf(owner logbook.Place, n jsonfile.Node, keys []string) {
	for i, member := range n.Children {
		for _, key := range keys {
			if member.Kind != jsonfile.Object || text.Key(member.Name) != text.Key(key) {
				continue
			}
			if r.Format == 1 {
				owner.Field(key).Faultf(`in format 1 a layer is only a file's name; to name its fields, write "format": 3`)
			}
			within := owner.Within(key)
			name := object(within, member, layerShape).Need("file", "the layer's file")
			r.mappings[owner.Field(key)] = r.readMapping(within, member.Child("fields"))
			n.Children[i] = jsonfile.Node{Field: text.Field{Name: member.Name, Value: name.Value}}
		}
	}
}

func (r *reader) readMapping(place logbook.Place, fields jsonfile.Node) layer.Mapping {
	var mapping layer.Mapping
	if tooMany(place.Field("fields"), len(fields.Children), limits.MappedFields, "fields") {
		return nil
	}
	for _, member := range members(place, fields) {
		m := layer.Mapped{Field: member.Name, Column: member.Text, Named: place.Within("fields").Field(member.Name)}
		switch member.Kind {
		case jsonfile.Array:
			m.Named.Faultf(`a column's name belongs here, or {"field": NAME, "times": NUMBER}; remove the square brackets`)
		case jsonfile.Object:
			product := object(place.Within("fields").Within(member.Name), member, productShape)
			m.Column = product.Need("field", "the name of a column").Text
			m.Times = readFactor(product)
			m.PerHead = r.isPerHead(product, m.Column)
		}
		if m.Column != "" {
			mapping = append(mapping, m)
		}
	}
	return mapping
}

func readFactor(product record.Record) float64 {
	f := product.Get("times")
	if x, err := f.Number(); err == nil && x == 0 {
		product.Field(f.Name).Faultf("0 times a column is nothing; give the units for each one counted, or leave the field out")
	}
	return product.Number("times", record.Signed, 0)
}

// mappingAt returns the mapping of the layer that is named at a place.
func (r *reader) mappingAt(named logbook.Place) layer.Mapping {
	mapping := r.mappings[named]
	for i, m := range mapping {
		if mapping[i].Quantity = r.isFieldID(m.Field); mapping[i].Quantity && m.Times < 0 {
			m.Named.Faultf(`"times" is negative, which no quantity can be; give a number above 0`)
			mapping[i].Times = 1
		}
	}
	return mapping
}

// checkMapping refuses a field that means nothing in a layer, as a misspelt cargo would otherwise go unserved.
// It returns the others.
func checkMapping(mapping layer.Mapping, texts, numbers []string) layer.Mapping {
	return slices.DeleteFunc(slices.Clone(mapping), func(m layer.Mapped) bool {
		switch {
		case hasKey(numbers, m.Field):
		case !hasKey(texts, m.Field):
			m.Named.Faultf("this is no field of such a layer; %s", text.Suggest(m.Field, slices.Concat(numbers, texts)))
			return true
		case cmp.Or(m.Times, 1) != 1:
			m.Named.Faultf(`only a number can be multiplied; remove "times"`)
		}
		return false
	})
}
