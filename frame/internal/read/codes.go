package read

import (
	"fmt"
	"math"
	"strings"
)

// MaskMissingCodes turns the codes for a missing genotype into NaN, in place,
// and returns a warning if there were any. −9 is such a code, and so is −1 if
// the genotypes go above 1; a −1/0/1 coding stays as it is. So do columns that
// hold any other value outside 0 to 2, since those are not plain genotypes.
func MaskMissingCodes(genotypes []Column) string {
	var highest float64
	var plain [][]float64
	for _, c := range genotypes {
		if top, ok := highestCall(c.Values); ok && c.Levels == nil {
			highest, plain = max(highest, top), append(plain, c.Values)
		}
	}
	var ones, nines int
	for _, values := range plain {
		for i, v := range values {
			if v == -9 {
				values[i] = math.NaN()
				nines++
			} else if v == -1 && highest > 1 {
				values[i] = math.NaN()
				ones++
			}
		}
	}
	var codes []string
	if ones > 0 {
		codes = append(codes, "-1")
	}
	if nines > 0 {
		codes = append(codes, "-9")
	}
	if codes == nil {
		return ""
	}
	return fmt.Sprintf("genotypes coded %s were read as missing (%d in all)", strings.Join(codes, " or "), ones+nines)
}

func highestCall(values []float64) (top float64, plain bool) {
	for _, v := range values {
		if v > 2 || v < 0 && v != -1 && v != -9 {
			return 0, false
		}
		if v > top {
			top = v
		}
	}
	return top, true
}
