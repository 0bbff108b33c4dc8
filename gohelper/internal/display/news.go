package display

import (
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

// leftBehindSection opens every summary. It names all stranded people, however many.
func leftBehindSection(doc *planfile.Document) []string {
	if doc.LeftBehind == nil {
		return nil
	}
	lines := append([]string{"LEFT BEHIND:"}, hanging(doc.LeftBehind.Message)...)
	for i := 0; doc.Continuation != nil && i < len(doc.Continuation.Stranded); i++ {
		if lot := doc.Continuation.Stranded[i]; lot.Pickup {
			lines = append(lines, lotLines(lot)...)
		}
	}
	return lines
}

// newsSection says what a continued plan changes.
func newsSection(doc *planfile.Document, b *briefing.Briefing) []string {
	if doc.Continuation == nil {
		return nil
	}
	news := b.News(doc)
	summary := []string{"What changes:"}
	for _, sentence := range news.Summary {
		summary = append(summary, hanging(sentence)...)
	}
	crews := cutShort("To tell the crews:", news.Changes.Crews, mostRoutes, func(crew planfile.CrewChange) []string { return hanging(crew.Message) })
	if news.IsModelTranslated() {
		crews = append(crews, "  The messages are model-translated.")
	}
	return paragraphs(summary, crews)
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
