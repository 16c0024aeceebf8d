package frame

import (
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// warnOnce adds a warning, unless an earlier step gave it.
func (f *Frame) warnOnce(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(f.warnings, warning) {
		f.warn("%s", warning)
	}
}

// doubtGenotypes warns of variants that look like phenotypes.
func (f *Frame) doubtGenotypes() {
	if odd := f.where(func(c column) bool { return c.variant && !c.plausibleGenotypes() }); len(odd) > 0 {
		f.warnOnce("Variants with values that no count of alleles has: %s. Are genes counted among the variants, or two files swapped?",
			listing(namesOf(pick(f.columns, odd))))
	}
}

// doubtCalls warns of a −1 or 9 that was kept as a genotype, and looks like a code for a missing one.
func (f *Frame) doubtCalls() {
	var nines []string
	var observed, expected float64 // homozygotes at −1, under Hardy–Weinberg equilibrium
	for _, c := range f.columns {
		if !c.variant || c.Levels != nil || !slices.ContainsFunc(c.Values, read.IsGenotypeCode) {
			continue
		}
		var low, middle, high, nine float64
		other := false
		for _, v := range c.Values {
			switch {
			case v == -1:
				low++
			case v == 0:
				middle++
			case v == 1:
				high++
			case v == 9:
				nine++
			case v < 0 || v > 2:
				other = true
			}
		}
		if nine > 0 && !other {
			nines = append(nines, c.Name)
		}
		if low > 0 && !other {
			observed, expected = observed+low, expected+(low+middle/2)*(low+middle/2)/(low+middle+high)
		}
	}
	if expected >= 10 && observed < expected/2 {
		f.warnOnce("No variant has a 2, so -1 is taken as a genotype of a -1/0/1 coding, although it is too rare for one. " +
			"If it stands for a missing call, name it with WithMissingCodes.")
	}
	if len(nines) > 0 {
		f.warnOnce("Some variants count above 2, so 9 is taken as a count in %s too. If it stands for a missing call, name it with WithMissingCodes.",
			listing(nines))
	}
}

// doubtCodes warns of phenotypes or covariates that seem to have a number for their missing values.
func (f *Frame) doubtCodes(columns []column) {
	var found []string
	for _, c := range columns {
		if c.variant {
			continue
		}
		if code, ok := c.strayCode(); ok {
			found = append(found, fmt.Sprintf("%v in %s", code, c.Name))
		}
	}
	if len(found) > 0 {
		f.warnOnce("Values far below the rest of their column are taken as measured: %s. If they stand for missing values, name them with WithMissingCodes.",
			listing(found))
	}
}

// strayCode returns the column's least value if that is a common code for a missing
// one, and the others are not negative or lie well above it.
func (c column) strayCode() (code float64, ok bool) {
	for _, v := range c.Values {
		if v < code {
			code = v
		}
	}
	if !slices.Contains([]float64{-9, -99, -999, -9999}, code) {
		return 0, false
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range c.Values {
		if v > code {
			low, high = min(low, v), max(high, v)
		}
	}
	return code, low >= 0 || low-code > (high-low)/2
}
