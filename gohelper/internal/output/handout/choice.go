package handout

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/words"
)

// mostChoices are listed in a message.
const mostChoices = 20

// Choice is the part of a plan to hand out. Its zero value is all of it.
type Choice struct {
	Day     int    // from 1
	Vehicle string // its name, or its label of ids
}

func (c Choice) vehicles(t *briefing.Briefing) ([]*briefing.Vehicle, error) {
	if len(t.Vehicles) == 0 {
		return nil, errors.New("no vehicle moves in this plan, so there is nothing to hand out")
	}
	if c.Vehicle == "" {
		return t.Vehicles, nil
	}
	for _, matches := range []func(*briefing.Vehicle) bool{
		func(v *briefing.Vehicle) bool { return v.ID == c.Vehicle },
		func(v *briefing.Vehicle) bool { return v.Label == c.Vehicle },
		// Letter case and punctuation do not matter, so the name of its GPX file will do.
		func(v *briefing.Vehicle) bool {
			return slug(v.Label) == slug(c.Vehicle) || slug(v.ID) == slug(c.Vehicle)
		},
	} {
		found := slices.DeleteFunc(slices.Clone(t.Vehicles), func(v *briefing.Vehicle) bool { return !matches(v) })
		if len(found) == 1 {
			return found, nil
		}
		if len(found) > 1 {
			return nil, fmt.Errorf("--vehicle %q could be any of %s", c.Vehicle, someVehicles(found))
		}
	}
	return nil, fmt.Errorf("--vehicle %q has no route in this plan; those that have are %s", c.Vehicle, someVehicles(t.Vehicles))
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
	return fmt.Errorf("--day %d: %s has no arrival or departure on that day; choose from: %s", c.Day, who, some(numbers, mostChoices))
}

func someVehicles(vehicles []*briefing.Vehicle) string {
	var labels []string
	for _, v := range vehicles {
		label := `"` + v.Label + `"`
		if v.ID != v.Label {
			label += " (" + v.ID + ")"
		}
		labels = append(labels, label)
	}
	return some(labels, mostChoices)
}

func some(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return words.List(items)
}
