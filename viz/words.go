package viz

import (
	"fmt"
	"math"
)

// count writes a number of things, such as "1 edge" or "2,000 nodes".
func count(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return commas(n) + " " + thing
}

func commas(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", commas(n/1000), n%1000)
}

// number writes a count in full and anything else to three digits.
func number(v float64) string {
	if v == math.Round(v) && v >= 0 && v < 1e15 {
		return commas(int(v))
	}
	return fmt.Sprintf("%.3g", v)
}

// percent rounds down, so that only full support reads 100%.
func percent(share float64) string { return commas(int(100*share+1e-9)) + "%" }
