package scenario

import (
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// shape is the keys that an object in scenario.json may have.
type shape struct {
	values []string // single values
	lists  []string // lists of names, which may also be text with commas
	nested []string // left to the caller
}

func (s shape) keys() []string { return slices.Concat(s.values, s.lists, s.nested) }

func hasKey(names []string, name string) bool {
	key := text.Key(name)
	return slices.ContainsFunc(names, func(n string) bool { return text.Key(n) == key })
}

// object checks an object's keys and returns its values. An unknown key is a fault,
// since a misspelt "max_weight" would otherwise lift the limit.
func object(place logbook.Place, n jsonfile.Node, s shape) record.Record {
	var fields []text.Field
	for _, member := range members(place, n) {
		at := place.Field(member.Name)
		switch {
		case hasKey(s.nested, member.Name):
		case !hasKey(s.keys(), member.Name):
			at.Faultf("this key is not known; %s", text.Suggest(member.Name, s.keys()))
		case member.Kind == jsonfile.Scalar:
			fields = append(fields, member.Field)
		case hasKey(s.lists, member.Name) && member.Kind == jsonfile.Array:
			fields = append(fields, joined(at, member))
		default:
			at.Faultf("a single value belongs here; remove the brackets")
		}
	}
	return record.New(place, fields)
}

// members returns an object's members, each name once.
func members(place logbook.Place, n jsonfile.Node) []jsonfile.Node {
	if n.Kind != jsonfile.Object {
		if !n.Absent() {
			place.Field(n.Name).Faultf(`an object belongs here; write it as {"key": value, …}`)
		}
		return nil
	}
	var once []jsonfile.Node
	seen := map[string]bool{}
	for _, member := range n.Children {
		key := text.Key(member.Name)
		if seen[key] {
			place.Field(member.Name).Faultf("duplicate key; keep one")
			continue
		}
		seen[key] = true
		once = append(once, member)
	}
	return once
}

func joined(place logbook.Place, list jsonfile.Node) text.Field {
	var names []string
	for _, item := range list.Children {
		if item.Kind != jsonfile.Scalar {
			place.Faultf("the list may hold only ids; remove the inner brackets")
		}
		names = append(names, item.Text)
	}
	return text.Field{Name: list.Name, Value: text.Value{Text: strings.Join(names, ",")}}
}

// item is an object in one of the lists of scenario.json.
type item struct {
	record.Record
	node   jsonfile.Node
	origin string // such as "item 2"
}

// itemList describes one of those lists.
type itemList struct {
	key, noun string
	shape     shape
	limit     int
}

// place names an object of the list by its id, or else by its position.
func (l itemList) place(file logbook.Place, i int, n jsonfile.Node) logbook.Place {
	if id := n.Child("id"); !id.Empty() {
		return file.Feature(l.noun + " " + id.String())
	}
	return file.Feature(fmt.Sprint(l.noun, " ", i+1))
}

// items returns the objects in a list that must have some. The index is that of their ids.
func items(file logbook.Place, root jsonfile.Node, l itemList, ids *record.Index) []item {
	list, place := root.Child(l.key), file.Field(l.key)
	if list.Kind != jsonfile.Array || len(list.Children) == 0 {
		place.Faultf(`at least one %s is needed; list them as [{"id": …}, …]`, l.noun)
		ids.Partial = true
		return nil
	}
	if tooMany(place, len(list.Children), l.limit, "items") {
		ids.Partial = true
		return nil
	}
	var found []item
	for i, n := range list.Children {
		at := l.place(file, i, n)
		if n.Kind != jsonfile.Object {
			at.Faultf(`an object belongs here; write it as {"id": …}`)
			ids.Partial = true
			continue
		}
		found = append(found, item{object(at, n, l.shape), n, fmt.Sprint("item ", i+1)})
	}
	return found
}
