package record

import (
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Index numbers the ids of one kind of thing, and resolves references to them.
type Index struct {
	// IDs are in the order in which they were added.
	IDs []string
	// Partial marks an index that may lack ids because of a fault. It then doubts no reference.
	Partial bool

	noun    string
	fold    func(string) string
	numbers map[string]int
	origins []string
	unknown map[string]string // suggestions, as one wrong id may fill a whole matrix
}

// NewIndex returns an index of things such as "network", in which ids that fold alike are the same.
func NewIndex(noun string, fold func(string) string) *Index {
	return &Index{noun: noun, fold: fold, numbers: map[string]int{}, unknown: map[string]string{}}
}

// Add gives the id in a field the next number, and reports whether it is present and new.
// The origin says where it is, for when it comes again.
func (x *Index) Add(r Record, field, origin string) (string, bool) {
	f := r.Need(field, "each "+x.noun+" an id of its own")
	if f.Empty() {
		x.Partial = true
		return "", false
	}
	id := f.ID()
	if i, taken := x.numbers[x.fold(id)]; taken {
		r.Field(f.Name).Faultf("duplicate id: %s (%s) is already used by %s; give each %s an id of its own",
			text.Quote(id), origin, x.origins[i], x.noun)
		return id, false
	}
	x.numbers[x.fold(id)], x.numbers[id] = len(x.IDs), len(x.IDs)
	x.IDs, x.origins = append(x.IDs, id), append(x.origins, origin)
	return id, true
}

// Find returns the number of an id.
func (x *Index) Find(id string) (int, bool) {
	if i, ok := x.numbers[id]; ok {
		return i, true
	}
	i, ok := x.numbers[x.fold(text.Value{Text: id}.ID())]
	return i, ok
}

// Has reports whether an id is known.
func (x *Index) Has(id string) bool {
	_, known := x.Find(id)
	return known
}

// Resolve is Find for a reference that must hold.
func (x *Index) Resolve(place logbook.Place, id string) (int, bool) {
	i, ok := x.Find(id)
	if !ok && !x.Partial {
		place.Faultf("there is no %s %s; %s", x.noun, text.Quote(id), x.suggest(id))
	}
	return i, ok
}

func (x *Index) suggest(id string) string {
	const most = 50 // more are not shown
	if _, known := x.unknown[id]; !known && len(x.unknown) < most {
		x.unknown[id] = text.Suggest(id, x.IDs)
	}
	if suggestion, known := x.unknown[id]; known {
		return suggestion
	}
	return "correct or remove it"
}
