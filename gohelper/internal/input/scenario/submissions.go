package scenario

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// The columns in which KoboToolbox and ODK Central name a submission, and say what its reviewer made of it.
var (
	submissionColumns = []string{"_uuid", "meta/instanceID", "meta-instanceID", "instanceID"}
	reviewColumns     = []string{"reviewstate", "validationstatus", "submissionvalidationstatus"} // as keys
)

// submissionOf returns the field that names a row's submission. ODK calls it KEY, as other lists may call anything.
func submissionOf(fields []text.Field) text.Field {
	for _, f := range fields {
		isKey := strings.EqualFold(f.Name, "KEY") && strings.HasPrefix(f.Text, "uuid:")
		if !f.Empty() && (isKey || slices.ContainsFunc(submissionColumns, func(name string) bool { return strings.EqualFold(name, f.Name) })) {
			return f
		}
	}
	return text.Field{}
}

func isReview(column string) bool { return slices.Contains(reviewColumns, text.Key(column)) }

// passesReview reports whether a row counts. Formats 1 and 2 count a rejected one too.
func passesReview(row logbook.Place, fields []text.Field, legacy bool) bool {
	for _, f := range fields {
		if f.Empty() || !isReview(f.Name) {
			continue
		}
		switch place := row.Field(f.Name); strings.TrimPrefix(text.Key(f.Text), "validationstatus") {
		case "rejected", "notapproved":
			if !legacy {
				place.Warnf("the submission was rejected, and is left out; to have it count, empty this cell")
				return false
			}
			place.Warnf(`the submission was rejected, and still counts in formats 1 and 2; delete the row, or set "format": 3`)
		case "hasissues", "onhold":
			place.Warnf("the submission is marked %s, and counts like the others; if it should not, delete the row", f.Value)
		}
	}
	return true
}
