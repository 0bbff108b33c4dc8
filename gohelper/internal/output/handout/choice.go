package handout

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"reliefroute/gohelper/internal/output/words"
)

// mostChoices are listed in a message.
const mostChoices = 20

// Choice is the part of a plan to hand out. Its zero value is all of it.
type Choice struct {
	Day     int    // from 1
	Vehicle string // its call sign, its name, or its label of ids
	Changed bool   // only the sheets that differ from those that the crews hold
}

// sheets returns those of the chosen vehicle and day, changed or not.
func (c Choice) sheets(crews []*crew) ([]*sheet, error) {
	crews, err := c.crews(crews)
	if err != nil {
		return nil, err
	}
	var sheets []*sheet
	days := map[int]bool{}
	for _, crew := range crews {
		for _, s := range crew.Sheets {
			days[s.Day] = true
			if c.Day == 0 || c.Day == s.Day {
				sheets = append(sheets, s)
			}
		}
	}
	if len(sheets) == 0 {
		return nil, c.noSuchDay(days)
	}
	return sheets, nil
}

func (c Choice) crews(all []*crew) ([]*crew, error) {
	if len(all) == 0 {
		return nil, errors.New("no vehicle moves in this plan, so there is nothing to hand out")
	}
	if c.Vehicle == "" {
		return all, nil
	}
	for _, matches := range []func(*crew) bool{
		func(v *crew) bool { return v.ID == c.Vehicle },
		func(v *crew) bool { return v.Label == c.Vehicle || v.AtDepot == c.Vehicle },
		// Letter case and punctuation do not matter, so the name of its GPX file will do.
		func(v *crew) bool {
			return slug(v.Label) == slug(c.Vehicle) || slug(v.ID) == slug(c.Vehicle) || v.AtDepot != "" && slug(v.AtDepot) == slug(c.Vehicle)
		},
	} {
		found := slices.DeleteFunc(slices.Clone(all), func(v *crew) bool { return !matches(v) })
		if len(found) == 1 {
			return found, nil
		}
		if len(found) > 1 {
			return nil, fmt.Errorf("--vehicle %q could be any of %s", c.Vehicle, someVehicles(found))
		}
	}
	return nil, fmt.Errorf("--vehicle %q has no route in this plan; those that have are %s", c.Vehicle, someVehicles(all))
}

func (c Choice) noSuchDay(days map[int]bool) error {
	who := "the plan"
	if c.Vehicle != "" {
		who = c.Vehicle
	}
	var numbers []string
	for _, day := range slices.Sorted(maps.Keys(days)) {
		numbers = append(numbers, strconv.Itoa(day))
	}
	return fmt.Errorf("--day %d: %s has no arrival or departure on that day; choose from: %s", c.Day, who, words.Few(numbers, mostChoices))
}

func someVehicles(vehicles []*crew) string {
	var labels []string
	for _, v := range vehicles {
		label := `"` + v.Label + `"`
		if v.ID != v.Label {
			label += " (" + v.ID + ")"
		}
		labels = append(labels, label)
	}
	return words.Few(labels, mostChoices)
}
