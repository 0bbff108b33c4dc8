package words

import (
	"math"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
)

// Money gives "12,480 USD", or "37.50 USD" for an amount whose cents matter. The currency may be empty.
func Money(amount float64, currency string) string {
	const centsMatterBelow = 1000
	decimals := 0
	if cents := math.Round(100 * amount); math.Abs(amount) < centsMatterBelow && math.Mod(cents, 100) != 0 {
		decimals = 2
	}
	text := message.NewPrinter(language.English).Sprint(number.Decimal(amount, number.Scale(decimals)))
	if currency == "" {
		return text
	}
	return text + "\u00a0" + currency
}

// Hours gives "543 h" for hours of work, which must not be taken for days.
func Hours(hours float64) string {
	const minutesMatterBelow = 24
	if hours < minutesMatterBelow {
		return Duration(60 * hours)
	}
	return Number(math.Round(hours)) + "\u00a0h"
}
