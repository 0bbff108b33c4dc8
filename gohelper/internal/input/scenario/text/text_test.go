package text

import (
	"strconv"
	"testing"
)

func TestNumber(t *testing.T) {
	for _, c := range []struct {
		text     string
		notation Notation
		want     float64
	}{
		{"12", Unsure, 12}, {"1.5E+03", Unsure, 1500}, {"12,5", Plain, 12.5}, {"0,125", Unsure, 0.125}, {"−3", Plain, -3}, {"１２．５", Plain, 12.5},
		{"1,234.5", Unsure, 1234.5}, {"1.234,5", Unsure, 1234.5}, {"1 234,5", Unsure, 1234.5}, {"1’234", Unsure, 1234},
		{"1.234.567", Plain, 1234567}, {"12,34,567", Plain, 1234567}, {"1234,567", Unsure, 1234.567},
		{"1.234", Plain, 1.234}, {"1.234", DecimalPoint, 1.234}, {"1.234", DecimalComma, 1234}, {"1.234", NoThousands, 1.234},
		{"1,234", DecimalPoint, 1234}, {"1,234", DecimalComma, 1.234}, {"1,234", NoThousands, 1.234},
	} {
		if got, err := NewValue(c.text, c.notation).Number(); err != nil || got != c.want {
			t.Errorf("%q in notation %d is %v, %v; want %v", c.text, c.notation, got, err, c.want)
		}
	}
}

func TestNotNumbers(t *testing.T) {
	for _, s := range []string{"", "-", "n/a", "NaN", "Inf", "1e999", "0x10", "1_000", "1,234", "1, 2", "12 5", "1.2.3", "5 kg", "50%", "10²", "½"} {
		if got, err := NewValue(s, Plain).Number(); err == nil {
			t.Errorf("%q was read as %v", s, got)
		}
	}
}

func TestEvidence(t *testing.T) {
	for _, c := range []struct {
		cells  []string
		commas bool
		want   Notation
	}{
		{[]string{"1.725"}, true, Plain},
		{[]string{"7.25", "3,000"}, true, DecimalPoint},
		{[]string{"7.25", "1,2"}, true, Plain},
		{[]string{"7,25", "3.000"}, false, DecimalComma},
		{[]string{"1.725"}, false, Unsure},
		{[]string{"1.725", "3000"}, false, Plain},
		{[]string{"7.25", "3.000"}, false, Unsure},
		{[]string{"7.25", "7,25"}, false, Unsure},
	} {
		var e Evidence
		for _, cell := range c.cells {
			e.Add(cell)
		}
		if got := e.Notation(c.commas); got != c.want {
			t.Errorf("%q has notation %d, want %d", c.cells, got, c.want)
		}
	}
}

func TestTypo(t *testing.T) {
	names := []string{"water", "bus", "ambulance"}
	for s, want := range map[string]string{"watr": "water", "Wtaer": "water", "buss": "bus", "ambulanse_": "ambulance", "gas": "", "bug": "", "winter": ""} {
		if got, _ := Typo(s, names); got != want {
			t.Errorf("%q is taken for %q, want %q", s, got, want)
		}
	}
}

// FuzzNumber holds that what a program writes is read as it was meant.
func FuzzNumber(f *testing.F) {
	f.Add("1.234,5")
	f.Add("-1e3")
	f.Fuzz(func(t *testing.T, s string) {
		got, err := NewValue(s, Plain).Number()
		if want, failure := strconv.ParseFloat(s, 64); err == nil && failure == nil && got != want {
			t.Errorf("%q is %v, want %v", s, got, want)
		}
		new(Evidence).Add(s)
	})
}
