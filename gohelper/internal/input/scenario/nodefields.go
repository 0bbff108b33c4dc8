package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Field is a value of a node as its layer has it, such as its district.
type Field struct {
	Name string
	Tag  table.Tag // the column's HXL hashtag, if it has one
	Text string    // may be empty
}

func fieldsOf(f *layer.Feature) []Field {
	fields := make([]Field, len(f.Fields))
	for i, field := range f.Fields {
		field.Text = field.Shown()
		fields[i] = Field{field.Name, f.Tags[field.Name], field.ID()}
	}
	return fields
}

// Field finds a node's field by its name, whatever the case, or by its hashtag.
func (s *Site) Field(name string) (Field, bool) {
	tag, isTag := table.ParseTag(name)
	for _, matches := range []func(Field) bool{
		func(f Field) bool { return f.Name == name },
		func(f Field) bool { return isTag && f.Tag == tag || text.Key(f.Name) == text.Key(name) },
	} {
		if i := slices.IndexFunc(s.Fields, matches); i >= 0 {
			return s.Fields[i], true
		}
	}
	return Field{}, false
}

// NodeFields returns the names of all the nodes' fields.
func (s *Scenario) NodeFields() (names []string) {
	seen := map[string]bool{}
	for i := range s.Sites {
		for _, f := range s.Sites[i].Fields {
			if !seen[f.Name] {
				seen[f.Name] = true
				names = append(names, f.Name)
			}
		}
	}
	return names
}
