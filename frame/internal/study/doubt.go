package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// doubtGenotypes warns of variants that look like phenotypes.
func (s *Study) doubtGenotypes() {
	if odd := Names(list.Filter(s.columns, func(c Column) bool { return c.Variant && !c.PlausibleGenotypes() })); len(odd) > 0 {
		s.warnOnce(say.Threat(note.Coding, "Variants with values that no count of alleles has: %s.", words.List(odd)).
			Advise("Are genes counted among the variants, or two files swapped?").About(odd...))
	}
}

// doubtCalls warns of a −1 or 9 that was kept as a genotype, and looks like a code for a missing one.
func (s *Study) doubtCalls() {
	var nines []string
	var observed, expected float64 // homozygotes at −1, under Hardy–Weinberg equilibrium
	for _, c := range s.columns {
		if !c.Variant || c.Levels != nil || !slices.ContainsFunc(c.Values, read.IsGenotypeCode) {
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
		s.warnOnce(say.Threat(note.Coding, "No variant has a 2, so -1 is taken as a genotype of a -1/0/1 coding, although it is too rare for one.").
			Advise(ifMissingCall, say.MissingCodes))
	}
	if len(nines) > 0 {
		s.warnOnce(say.Threat(note.Coding, "Some variants count above 2, so 9 is taken as a count in %s too.", words.List(nines)).
			Advise(ifMissingCall, say.MissingCodes).About(nines...))
	}
}

// doubtLoneCall warns of the only value outside 0 to 2 that the variants have, such as a 3, or of a 0 among 1 to 3.
func (s *Study) doubtLoneCall() {
	var names []string
	lone, found, zeros := 0.0, 0, 0
	for _, c := range s.columns {
		if !c.Variant || c.Levels != nil {
			continue
		}
		before := found
		for _, v := range c.Values {
			if v == 0 {
				zeros++
			}
			if v >= -1 && v <= 2 || math.IsNaN(v) {
				continue
			}
			if found > 0 && v != lone || v != math.Trunc(v) {
				return
			}
			lone, found = v, found+1
		}
		if found > before {
			names = append(names, c.Name)
		}
	}
	switch {
	case found == 0, lone == 3 && zeros == 0:
	case lone == 3 && 2*zeros < found:
		s.warnOnce(say.Threat(note.Coding, "Among genotypes of 1 to 3, 0 is taken as a count.").Advise(ifMissingCall, say.MissingCodes))
	default:
		s.warnOnce(say.Threat(note.Coding, "Among genotypes of 0 to 2, %v is taken as a count in %s.", lone, words.List(names)).
			Advise(ifMissingCall, say.MissingCodes).About(names...))
	}
}

const ifMissingCall = "If it stands for a missing call, name it with %s."

// doubtCodes warns of phenotypes or covariates that seem to have a number for their missing values.
func (s *Study) doubtCodes(columns []Column) {
	var found, names, high, highNames []string
	for _, c := range columns {
		if c.Variant {
			continue
		}
		if code, ok := c.highCode(); ok {
			high, highNames = append(high, fmt.Sprintf("%v in %s", code, say.InFull(c.Name, c.Symbol))), append(highNames, c.Name)
		}
		if code, ok := c.strayCode(); ok {
			found, names = append(found, fmt.Sprintf("%v in %s", code, say.InFull(c.Name, c.Symbol))), append(names, c.Name)
		}
	}
	if len(found) > 0 {
		s.warnOnce(say.Threat(note.Coding, "Values far below the rest of their column are taken as measured: %s.", words.List(found)).
			Advise("If they stand for missing values, name them with %s.", say.MissingCodes).About(names...))
	}
	if len(high) > 0 {
		s.warnOnce(say.Threat(note.Coding, "Values far above the rest of their column are taken as measured: %s.", words.List(high)).
			Advise("If they stand for missing values, name them with %s.", say.MissingCodes).About(highNames...))
	}
}

// highCode returns the column's greatest value if that is a common code for a missing one,
// and far above the others. A read count can be so by chance, but seldom twice.
func (c Column) highCode() (code float64, ok bool) {
	for _, v := range c.Values {
		if v > code {
			code = v
		}
	}
	const fill = 1e15 // programs fill gaps with numbers such as 1e20
	if c.Levels != nil || code < fill && !slices.Contains([]float64{99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 99999, 999999}, code) {
		return 0, false
	}
	others := list.Filter(c.Values, func(v float64) bool { return v < code })
	repeated := len(c.Values)-c.Missing()-len(others) > 1
	fractions := slices.ContainsFunc(others, isFraction)
	return code, len(others) > 0 && slices.Max(others) < min(code/3, fill) && (repeated || fractions)
}

// strayCode returns the column's least value if that is a common code for a missing
// one, and the others are not negative or lie well above it. Any other must lie ten times their range below them.
func (c Column) strayCode() (code float64, ok bool) {
	for _, v := range c.Values {
		if v < code {
			code = v
		}
	}
	if code > -9 {
		return 0, false
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range c.Values {
		if v > code {
			low, high = min(low, v), max(high, v)
		}
	}
	if slices.Contains([]float64{-9, -99, -999, -9999}, code) {
		return code, low >= 0 || low-code > (high-low)/2
	}
	return code, len(c.Values) >= 10 && high > low && low-code > 10*(high-low)
}
