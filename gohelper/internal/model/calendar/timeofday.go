package calendar

// IsTimeOfDay reports whether a moment is written without its day, and so comes round again.
func IsTimeOfDay(text string) bool {
	_, isClock := timeOfDay(tidy(text))
	return isClock && !plainNumber.MatchString(tidy(text))
}
