package report

import (
	"strings"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

// changes is how a continued plan differs from the earlier one.
type changes struct {
	*briefing.News
	Losers, Gainers folded[briefing.Outcome]
}

func newChanges(in Input) *changes {
	const shown = 10
	if in.Document.Continuation == nil {
		return nil
	}
	news := in.Briefing.News(in.Document)
	return &changes{news, fold(news.Losers, shown), fold(news.Gainers, shown)}
}

// Orders is a crew's message without the name that it begins with.
func (changes) Orders(crew planfile.CrewChange) string {
	return strings.TrimPrefix(crew.Message, crew.VehicleName+": ")
}
