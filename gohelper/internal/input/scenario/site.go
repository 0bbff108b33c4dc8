package scenario

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

func (r *reader) readSite(l *siteLayer, f *layer.Feature) listedSite {
	said := printOf(f.Fields)
	f.Fields = l.survey.answers(f.Fields, func(name string) bool { return r.isFieldID(name) || l.isMapped(name, f) })
	l.locator.see(f)
	rec := record.New(f.Place(l.request.Place), l.ownFields(l.check.restore(f.Fields)))
	s := listedSite{Site: Site{Site: problem.Site{Kind: l.kind}, File: l.file}, label: f.Label(), number: len(l.sites) + 1}
	s.print = said
	r.identify(&s, rec, f, l.locator.listColumns)
	l.hasIDs = l.hasIDs || s.ID != ""
	if s.ID != "" || s.ownCode && s.code+s.Name != "" {
		rec.Place = rec.Feature(cmp.Or(s.ID, s.code, s.Name))
	}
	r.place(l, rec, f, &s)
	if s.located && !r.Schematic && !l.locator.unordered {
		rec.Place = rec.At(s.Point)
	}
	s.place, s.unordered = rec.Place, l.locator.unordered
	l.check.inspect(rec, slices.DeleteFunc(slices.Clone(f.Fields), func(field text.Field) bool { return l.isExplained(field.Name, f) }))
	l.refuseSelfSupply(rec)
	r.readSiteRules(l, rec, &s)
	r.readSiteFields(rec, &s.Site)
	if l.kind == problem.Node {
		s.Fields = fieldsOf(f)
	}
	r.readFormat3Fields(l, rec.Place, f, &s)
	return s
}

// identify reads what a site is known by.
func (r *reader) identify(s *listedSite, rec record.Record, f *layer.Feature, columns listColumns) {
	id := rec.Written("id")
	s.ID, s.code, s.Name = id.ID(), f.ID.ID(), rec.Written("name").Text
	s.ownCode = !rec.Has("id")
	if s.code == "" && columns.code != "" {
		s.code = rec.Written(columns.code).ID()
	}
	// In format 1, a site with an id of its own keeps the name that it had: none.
	hasOwnID := !f.ID.Empty() || s.ID != "" && text.Fold(id.Name) != "_id"
	if s.Name == "" && columns.name != "" && (r.Format > 1 || !hasOwnID) {
		if name := rec.Joined(columns.name); !isPosition(text.Value{Text: name}) {
			s.Name = name
		}
	}
	if r.Format >= 3 && (text.Value{Text: s.Name}).SaysNothing() {
		s.Name = ""
	}
}

func isPosition(v text.Value) bool {
	_, err := degrees.ParseCell(v, degrees.Unknown)
	return err == nil
}

// isMapped reports whether the "fields" of any role of the file name a column.
func (l *siteLayer) isMapped(column string, f *layer.Feature) bool {
	takes := func(role *siteLayer) bool { return role.request.Mapping.Takes(column, f.Tags[column]) }
	return takes(l) || slices.ContainsFunc(l.others, takes)
}

// isExplained reports whether a column with a name of the user's own is in use.
func (l *siteLayer) isExplained(column string, f *layer.Feature) bool {
	return (column == l.locator.code || column == l.locator.name || l.locator.holdsPosition(column) || l.isMapped(column, f) ||
		isReview(column)) &&
		!hasKey(l.counts, column)
}

func (r *reader) readSiteFields(rec record.Record, s *Site) {
	s.Networks = r.networksIn(rec, "networks")
	if notes := rec.Joined("notes"); !r.isFieldID("notes") && !(text.Value{Text: notes}).SaysNothing() {
		s.Notes = notes
	}
	if s.Kind == problem.Node {
		s.Simultaneous = !rec.Flag("split", true)
		s.Priority = rec.Number("priority", record.Signed, 0)
	}
	s.Quantity, s.Vehicles = r.quantities(rec, &s.Site), r.fleet(rec, s.Kind)
}

func (r *reader) isFieldID(name string) bool {
	return r.cargoIDs.Has(name) || r.typeIDs.Has(name)
}
