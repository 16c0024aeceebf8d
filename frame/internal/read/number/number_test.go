package number

import (
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var syntax = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// agree checks s against strconv: alone, with a decimal comma, and within a line.
func agree(t *testing.T, s string) {
	t.Helper()
	want, err := strconv.ParseFloat(s, 64)
	valid := err == nil && syntax.MatchString(s)
	got, ok := Parse([]byte(s), '.')
	if ok != valid || ok && math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("Parse(%q) = %v, %v; want %v, %v", s, got, ok, want, valid)
	}
	if !valid {
		return
	}
	if got, n := Prefix([]byte(strings.Replace(s, ".", ",", 1)+";12345678"), ','); n != len(s) || got != want {
		t.Fatalf("Prefix of %q with a comma = %v, %d", s, got, n)
	}
}

func TestAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		v := random.NormFloat64() * math.Pow10(random.IntN(40)-25)
		agree(t, strconv.FormatFloat(v, "efg"[random.IntN(3)], random.IntN(22)-1, 64))
	}
}

func TestHalfwayCases(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 10_000 {
		whole := strconv.FormatUint(1<<52+random.Uint64N(1<<52), 10) // here floats are 1 apart
		for _, fraction := range []string{".5", ".499", ".501"} {
			agree(t, whole+fraction)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, s := range []string{"", "-", ".", "-0", "+.5", "5.", "1e", "1e+", "1e999", "1e-999", "0x10", "1_0", "Inf", "NaN", "0.12345678",
		"9007199254740993", "18446744073709551616", "0.000000000000000000001", "1e0000000001", "4.9e-324", "1.2345678\xff"} {
		f.Add(s)
	}
	f.Fuzz(agree)
}
