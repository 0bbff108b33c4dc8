package scenario

// BerthsText returns a site's berths as its field would give them.
func (s *Scenario) BerthsText(site int) string { return newWriter(s, "").berths(s.Sites[site].Berths) }
