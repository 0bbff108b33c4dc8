package scenario

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// The tags of a line that no profile reads.
const (
	statusTag  = "status "  // and the field's name
	hoursTag   = "hours "   // and the field's name
	classesTag = "classes " // and the name of a field that may hold classes
	packedTag  = "other_tags"
)

// nameFields hold a road's name, the best first.
var nameFields = []string{"name", "ref", "name:en", "road_name", "street"}

// lineFields sorts the features of a layer into kinds with equal tags, so that each kind is judged once.
type lineFields struct {
	named map[string]string // the fields that the network names, by tag
	// Format 1 looks for those among the layer's own fields alone, and not within other_tags.
	format int

	names   []string        // of the layer's own fields
	found   map[string]bool // the tags in named that the layer has
	columns [2]map[string]*lineColumn

	kinds []profile.Tags
	index map[string]int32 // of kinds, by signature

	// These are of the feature in hand.
	signature []byte
	fields    []text.Field
	own       int // how many of the fields are its own, and not from other_tags
}

// lineColumn is what a field means.
type lineColumn struct {
	tags     []string
	nameRank int // from 1 for the best of nameFields; 0 if it is none
	packed   bool
}

func newLineFields(named map[string]string, format int) *lineFields {
	return &lineFields{
		named: named, format: format, found: map[string]bool{}, index: map[string]int32{},
		columns: [2]map[string]*lineColumn{{}, {}},
	}
}

func (l *lineFields) wants(field string) bool {
	l.names = append(l.names, field)
	return l.column(field, false).wanted()
}

func (c *lineColumn) wanted() bool { return len(c.tags) > 0 || c.nameRank > 0 || c.packed }

func isField(field, name string) bool {
	return tags.Key(field) == tags.Key(name) || text.IsCut(strings.ReplaceAll(field, ":", "_"), strings.ReplaceAll(name, ":", "_"))
}

func (l *lineFields) column(field string, inPacked bool) *lineColumn {
	known := l.columns[0]
	if inPacked {
		known = l.columns[1]
	}
	if c := known[field]; c != nil {
		return c
	}
	is := func(name string) bool { return isField(field, name) }
	c := &lineColumn{nameRank: slices.IndexFunc(nameFields, is) + 1, packed: !inPacked && (is(packedTag) || is("all_tags"))}
	known[field] = c
	for tag, name := range l.named {
		if (!inPacked || l.format > 1) && (text.Key(field) == text.Key(name) || text.IsCut(field, name)) {
			c.tags, l.found[tag] = append(c.tags, tag), true
		}
	}
	named := len(c.tags) > 0
	if tag := profile.Usual(field); tag != "" && (tag != profile.Mapped || l.format > 1) { // format 1 has no use for it
		c.tags = append(c.tags, tag)
	}
	switch {
	case named:
	case tags.NamesHours(field):
		c.tags = append(c.tags, hoursTag+field)
	case tags.NamesStatus(field), tags.MayNameStatus(field):
		c.tags = append(c.tags, statusTag+field)
	case is("type"), is("class"), is("road_type"), is("road_class"):
		c.tags = append(c.tags, classesTag+field)
	}
	return c
}

// sort returns the kind of a feature and its name, and the field of packed tags if that could not be read whole.
func (l *lineFields) sort(fields []text.Field) (kind int32, name string, broken text.Field) {
	l.signature, l.fields = l.signature[:0], l.fields[:0]
	bestRank := len(nameFields) + 1
	take := func(f text.Field, c *lineColumn) {
		if f.Empty() {
			return
		}
		if c.nameRank > 0 && c.nameRank < bestRank && !isNoName(f.Text) {
			name, bestRank = f.Text, c.nameRank
		}
		if len(c.tags) == 1 {
			f.Value = profile.Plain(c.tags[0], f.Value)
		}
		if len(c.tags) > 0 {
			l.fields = append(l.fields, f)
			l.signature = append(append(append(append(l.signature, f.Name...), 0), f.Text...), 0)
		}
	}
	var packed text.Field
	for _, f := range fields {
		c := l.column(f.Name, false)
		if take(f, c); c.packed && !f.Empty() {
			packed = f
		}
	}
	l.own, l.signature = len(l.fields), append(l.signature, 0)
	unpack := tags.Unpack
	if l.format >= 3 && strings.HasPrefix(packed.Text, "{") {
		unpack = tags.UnpackJSON
	}
	if !unpack(packed.Text, func(key, value string) {
		if c := l.column(key, true); c.wanted() {
			take(text.Field{Name: key, Value: text.NewValue(value, text.Plain)}, c)
		}
	}) {
		broken = packed
	}
	return l.kind(), name, broken
}

// isNoName knows what Copernicus EMS writes for a road without a name.
func isNoName(s string) bool { return s == "Unknown" || s == "Not Applicable" }

// kind returns the kind of the feature in hand. Its own fields come before those in other_tags.
func (l *lineFields) kind() int32 {
	if kind, ok := l.index[string(l.signature)]; ok {
		return kind
	}
	t := profile.Tags{}
	for i, f := range l.fields {
		for _, tag := range l.column(f.Name, i >= l.own).tags {
			if t[tag].Empty() {
				t[tag] = f
			}
		}
	}
	kind := int32(len(l.kinds))
	l.kinds, l.index[string(l.signature)] = append(l.kinds, t), kind
	return kind
}
