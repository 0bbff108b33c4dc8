package account

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// noValue is the group of the nodes whose field is empty.
const noValue = "(empty)"

// Grouping sorts the nodes by one of their fields.
type Grouping struct {
	Field string // as the layer spells it
	Empty int    // how many nodes have no value

	tag    string
	values []string // in order
	of     []int    // by site: the index of its value
}

// GroupBy takes a field's name or hashtag. Values that differ only in case are one group, as in a spreadsheet's filter.
func GroupBy(s *scenario.Scenario, name string) (*Grouping, error) {
	g := &Grouping{of: make([]int, len(s.Sites))}
	keys, spellings := map[int]string{}, map[string]string{"": noValue}
	for i := range s.Sites {
		if s.Sites[i].Kind != problem.Node {
			continue
		}
		field, has := s.Sites[i].Field(name)
		if has && g.Field == "" {
			g.Field, g.tag = field.Name, cmp.Or(string(field.Tag), tagFor(field.Name))
		}
		keys[i] = text.Fold(field.Text)
		spellings[keys[i]] = cmp.Or(spellings[keys[i]], field.Text)
		if field.Text == "" {
			g.Empty++
		}
	}
	if g.Field == "" {
		return nil, fmt.Errorf("the nodes have no field %s; %s", text.Quote(name), suggest(name, s.NodeFields()))
	}
	g.number(keys, spellings)
	return g, nil
}

func suggest(name string, fields []string) string {
	for _, field := range fields {
		if _, isMentioned := text.Mentions(field, []string{name}); isMentioned {
			return "did you mean " + text.Quote(field) + "?"
		}
	}
	return text.Suggest(name, fields)
}

// number puts the groups in the order of the alphabet, with "Ward 2" before "Ward 10", and the empty one last.
func (g *Grouping) number(keys map[int]string, spellings map[string]string) {
	delete(spellings, "")
	order := slices.Sorted(maps.Keys(spellings))
	slices.SortStableFunc(order, collate.New(language.Und, collate.Numeric).CompareString)
	if g.Empty > 0 {
		order = append(order, "")
	}
	index := map[string]int{}
	for i, key := range order {
		index[key] = i
		g.values = append(g.values, cmp.Or(spellings[key], noValue))
	}
	for site, key := range keys {
		g.of[site] = index[key]
	}
}

var (
	adminLevel = regexp.MustCompile(`^adm(?:in)?([1-5])`)
	attribute  = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)
)

// tagFor returns the hashtag of a column that has none. Only a name such as "ADM2_PCODE" tells an administrative level.
func tagFor(field string) string {
	key := text.Key(field)
	if level := adminLevel.FindStringSubmatch(key); level != nil {
		if strings.Contains(key, "code") {
			return "#adm" + level[1] + "+code"
		}
		return "#adm" + level[1] + "+name"
	}
	if words := strings.Join(text.Words(field), "_"); attribute.MatchString(words) {
		return "#meta+group+" + words
	}
	return "#meta+group"
}
