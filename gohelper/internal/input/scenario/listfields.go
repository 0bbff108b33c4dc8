package scenario

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// otherNames are what lists call the fields of a site, besides those fields' own names.
var otherNames = map[string][]string{
	"due":          {"deadline", "due date", "due by", "due time", "needed by", "deliver by", "échéance", "date limite", "fecha límite"},
	"hours":        {"opening hours", "open hours", "working hours", "delivery hours", "time window", "horaires", "horario", "öffnungszeiten"},
	"opens":        {"open from", "opens at", "available from"},
	"stop_time":    {"service time", "stop minutes", "service minutes"},
	"priority":     {"priorité", "prioridad"},
	"notes":        {"note", "remarks", "remark", "comments", "comment", "remarques", "observaciones"},
	berthsField:    {"docks", "loading bays"},
	callersField:   nil,
	callSignsField: {"call sign"},
}

// suggestFields adds the first column that may stand for each such field.
func (l *List) suggestFields() {
	for field, names := range otherNames {
		for _, name := range slices.Concat([]string{field}, names) {
			if i := slices.IndexFunc(l.Columns, func(column string) bool { return wordsOf(column) == wordsOf(name) }); i >= 0 {
				l.Fields[field] = l.Columns[i]
				break
			}
		}
	}
}

func wordsOf(name string) string { return strings.Join(text.Words(name), "") }
