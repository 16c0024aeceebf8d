package read

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// MaskMissingCodes turns the codes for a missing genotype into NaN, in place,
// and returns a warning if there were any. −9 is such a code. So is −1 if the
// genotypes go above 1, and 9 if none lies between 2 and 9. A −1/0/1 coding stays as
// it is. So do columns that hold any other value outside 0 to 2, since those are not plain genotypes.
func MaskMissingCodes(genotypes []Column) string {
	var highest float64
	var plain [][]float64
	counts := false // of copies or repeats, among which 9 is one more
	for _, c := range genotypes {
		switch top, ok := highestCall(c.Values); {
		case c.Levels != nil:
		case ok:
			highest, plain = max(highest, top), append(plain, c.Values)
		default:
			counts = counts || slices.ContainsFunc(c.Values, func(v float64) bool { return v > 2 && v < 9 })
		}
	}
	var codes []string
	total := 0
	for _, code := range []float64{-1, -9, 9} {
		if code == -1 && highest <= 1 || code == 9 && counts {
			continue
		}
		if found := mask(plain, code); found > 0 {
			codes, total = append(codes, fmt.Sprint(code)), total+found
		}
	}
	if codes == nil {
		return ""
	}
	return fmt.Sprintf("genotypes coded %s were read as missing (%d in all)", strings.Join(codes, " or "), total)
}

// IsGenotypeCode reports whether [MaskMissingCodes] may take a value for missing.
func IsGenotypeCode(v float64) bool { return v == -1 || v == -9 || v == 9 }

func highestCall(values []float64) (top float64, plain bool) {
	for _, v := range values {
		if v > 2 || v < 0 {
			if !IsGenotypeCode(v) {
				return 0, false
			}
		} else if v > top {
			top = v
		}
	}
	return top, true
}

// mask turns a code into NaN, and counts it.
func mask(columns [][]float64, code float64) (found int) {
	for _, values := range columns {
		for i, v := range values {
			if v == code {
				values[i] = math.NaN()
				found++
			}
		}
	}
	return found
}

// maskNumbers turns the numbers that stand for missing values into NaN: those that
// the options name, and PLINK's −9 in a table of FID and IID.
func (r *reader) maskNumbers(l *layout, columns [][]float64) {
	for _, text := range r.MissingCodes {
		if code, ok := parseCell([]byte(text), '.'); ok {
			mask(columns, code)
		}
	}
	if l.family == noField || r.Genotypes || r.table.Genotypes {
		return
	}
	if found := mask(columns, -9); found > 0 {
		r.table.warn("values of -9 were read as missing, as PLINK reads them (%d in all)", found)
	}
}
