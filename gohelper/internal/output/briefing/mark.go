package briefing

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"reliefroute/gohelper/internal/output/language"
)

// Mark is a short code, such as "3F9A1C", by which people can tell that their papers are of the same plan.
func (b *Briefing) Mark() string {
	hash := sha256.New()
	fmt.Fprintln(hash, b.Clock.Start.Unix())
	for _, v := range b.Vehicles {
		fmt.Fprintln(hash, v.ID)
		for _, s := range v.Stops {
			fmt.Fprintf(hash, "%s %.1f %.1f %s;%s\n", s.Site.ID, s.Arrive, s.Depart, s.Unloaded.Digest(), s.Loaded.Digest())
			if s.Refuel {
				fmt.Fprintln(hash, "refuel")
			}
		}
	}
	return fmt.Sprintf("%X", hash.Sum(nil)[:3])
}

// Digest never changes its wording, so that a saved plan keeps the mark on its papers.
func (g Goods) Digest() string {
	lots := make([]string, len(g))
	for i, lot := range g {
		lots[i] = lot.Cargo.InFull(language.Plain, lot.Quantity)
	}
	return strings.Join(lots, ", ")
}
