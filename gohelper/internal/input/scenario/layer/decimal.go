package layer

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// shortDecimal reads a number such as -8.6444747 several times as fast as strconv.ParseFloat, and to the same bit:
// up to 15 digits and their power of ten are both exact, so one division rounds correctly.
func shortDecimal(raw []byte) (x float64, ok bool) {
	sign := 1.0
	if len(raw) > 0 && raw[0] == '-' {
		sign, raw = -1, raw[1:]
	}
	if len(raw) == 0 || len(raw) >= len(powersOfTen) {
		return 0, false
	}
	var digits int64
	decimals := 0
	for i, c := range raw {
		switch {
		case c >= '0' && c <= '9':
			digits = digits*10 + int64(c-'0')
		case c == '.' && decimals == 0 && i < len(raw)-1:
			decimals = len(raw) - 1 - i
		default:
			return 0, false
		}
	}
	return sign * float64(digits) / powersOfTen[decimals], true
}
