package display

import (
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

// newsSection opens the summary of a continued plan. It names all stranded people, however many.
func newsSection(c *planfile.Continuation, b *briefing.Briefing) []string {
	if c == nil {
		return nil
	}
	news := b.News(c)
	summary := []string{"What changes:"}
	for _, sentence := range news.Summary {
		summary = append(summary, hanging(sentence)...)
	}
	message := func(crew planfile.CrewChange) []string { return hanging(crew.Message) }
	return paragraphs(
		cutShort("PEOPLE WHO CANNOT BE BROUGHT TO A RELIEF CENTRE:", news.People, len(news.People), lotLines),
		summary,
		cutShort("To tell the crews:", c.Changes.Crews, mostRoutes, message),
	)
}

func lotLines(lot planfile.Lot) []string {
	lines := hanging(lot.Message)
	if lot.Remedy != "" {
		lines = append(lines, wrap("    Remedy:", lot.Remedy)...)
	}
	return lines
}

func strandsPeople(doc *planfile.Document) bool {
	return doc.Continuation != nil && slices.ContainsFunc(doc.Continuation.Stranded, func(lot planfile.Lot) bool { return lot.Pickup })
}
