package problem

import "slices"

// Callers is the first half of rule 19 at one site: who may move cargo or refuel there. Others may pass.
type Callers struct {
	Types    Permit
	Vehicles []Label // whatever their type
}

// Label names one vehicle: the Number-th, from 1, of a type at a depot.
type Label struct{ Depot, Type, Number int }

// Include reports whether a vehicle is one of them. Nil includes all.
func (c *Callers) Include(v Vehicle) bool {
	return c == nil || c.Types.Allows(v.Type) || slices.Contains(c.Vehicles, Label{v.Depot, v.Type, v.Number})
}
