package scenario

import (
	"maps"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// surveyRecords are columns that KoboToolbox and ODK add to the answers.
var surveyRecords = []string{
	"_uuid", "_index", "_submission_time", "_submitted_by", "_status", "_notes", "_tags", "__version__", "_parent_index",
	"_parent_table_name", "start", "end", "today", "deviceid", "phonenumber", "simserial", "subscriberid", "username",
	"submissiondate", "submitterid", "submittername", "attachmentspresent", "attachmentsexpected", "edits", "formversion",
}

func isSurvey(fields []text.Field) bool {
	return slices.ContainsFunc(fields, func(f text.Field) bool {
		return slices.Contains([]string{"_uuid", "_submission__uuid", "meta/instanceid", "meta-instanceid"}, strings.ToLower(f.Name))
	})
}

// isSurveyMeasure knows the altitude and precision that go with a survey's point.
func isSurveyMeasure(name string) bool {
	name = strings.ToLower(name)
	return strings.Contains("/"+name, "/_") && (strings.HasSuffix(name, "_altitude") || strings.HasSuffix(name, "_precision"))
}

func isSurveyRecord(name string) bool {
	name = strings.ToLower(name)
	return slices.Contains(surveyRecords, name) || strings.HasPrefix(name, "_submission_") || isSurveyMeasure(name)
}

// question splits a column's name such as "visit/water". A label may have a slash too, but also spaces.
func question(column string) (group, name string) {
	if i := strings.LastIndexByte(column, '/'); i > 0 && !strings.Contains(column, " ") {
		return column[:i], column[i+1:]
	}
	return "", column
}

// survey reads the rows of a list that may be a survey's export.
type survey struct {
	// onlyTicks holds the grouped columns, and whether each has had nothing but 0 and 1.
	onlyTicks map[string]bool
}

// answers returns a row's fields as a plain list has them: without the survey's own records,
// and with "group/water" as "water". Fields that are wanted stay whatever their names.
func (s *survey) answers(fields []text.Field, wanted func(string) bool) []text.Field {
	if !isSurvey(fields) {
		return fields
	}
	columns, questions := map[string]bool{}, map[string]int{}
	for _, f := range fields {
		columns[f.Name] = true
	}
	for _, f := range fields {
		// Beside a column "needs", "needs/water" is one of its boxes to tick.
		if group, name := question(f.Name); !columns[group] && !strings.EqualFold(f.Name, "_id") {
			questions[text.Key(name)]++
		}
	}
	var kept []text.Field
	for _, f := range fields {
		switch group, name := question(f.Name); {
		case wanted(f.Name):
		case isSurveyRecord(f.Name), strings.EqualFold(f.Name, "_id") && questions["id"] > 0:
			continue
		case group != "" && !columns[group] && questions[text.Key(name)] == 1:
			soFar, seen := s.onlyTicks[f.Name]
			s.onlyTicks[f.Name] = (soFar || !seen) && (f.Empty() || f.Text == "0" || f.Text == "1")
			f.Name = name
		}
		kept = append(kept, f)
	}
	return kept
}

// warnOfTicks reports quantities that may be boxes, in an export that leaves out the boxes' own question.
func (s *survey) warnOfTicks(file logbook.Place, quantities []string) {
	for _, column := range slices.Sorted(maps.Keys(s.onlyTicks)) {
		if _, name := question(column); s.onlyTicks[column] && hasKey(quantities, name) {
			file.Field(column).Warnf("this is read as the number of %s, but holds only 0 and 1, as a ticked box does; "+
				"if it is one, give the quantity in a column of that name", text.Quote(name))
		}
	}
}
