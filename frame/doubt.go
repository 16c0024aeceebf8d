package frame

import (
	"fmt"
	"math"
	"slices"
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
