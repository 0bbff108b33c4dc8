package report

import (
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/planfile"
)

// changes is how a continued plan differs from the earlier one.
type changes struct {
	*briefing.News
	Losers, Gainers folded[briefing.Outcome]
	Reports         []planfile.Report // of this moment
}

func newChanges(in Input) *changes {
	const shown = 10
	c := in.Document.Continuation
	if c == nil {
		return nil
	}
	news := in.Briefing.News(c)
	return &changes{
		News: news, Losers: fold(news.Losers, shown), Gainers: fold(news.Gainers, shown),
		Reports: slices.DeleteFunc(slices.Clone(c.Reports), func(r planfile.Report) bool { return r.At != c.At }),
	}
}
