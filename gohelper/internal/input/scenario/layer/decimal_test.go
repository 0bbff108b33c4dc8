package layer

import (
	"math"
	"strconv"
	"testing"
)

func FuzzShortDecimal(f *testing.F) {
	for _, seed := range []string{"-8.6444747", "41", "-0.0", "179.99999999999", "0.1234567890123456", "1.", ".5", "1.2.3", "-", "1e3", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		want, err := strconv.ParseFloat(s, 64)
		if got, ok := shortDecimal([]byte(s)); ok && (err != nil || math.Float64bits(got) != math.Float64bits(want)) {
			t.Errorf("%q gives %v; want %v, %v", s, got, want, err)
		}
	})
}
