package scenario

// Keys returns the keys that the reader knows, by the JSON pointer of their object in the schema.
func Keys() map[string][]string {
	return map[string][]string{
		"":                     documentShape.keys(),
		"/properties/layers":   layersShape.keys(),
		"/$defs/layer/oneOf/1": layerShape.keys(),
		"/$defs/product":       productShape.keys(),
		"/$defs/cargo":         cargoList.shape.keys(),
		"/$defs/vehicle_type":  typeList.shape.keys(),
		"/$defs/network":       networkList.shape.keys(),
	}
}
