package frame

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// formatNumber writes a whole number in full, and any other at four digits.
func formatNumber(v float64) string {
	if math.Abs(v) < 1e15 && (v == math.Trunc(v) || math.Abs(v) >= 1000) {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}

// formatP writes a p-value, given its base-10 logarithm, at two digits.
func formatP(log10p float64) string {
	if log10p >= -3 {
		return strconv.FormatFloat(math.Pow(10, log10p), 'g', 2, 64)
	}
	return scientific(log10p, 1)
}

// scientific writes the number that has the given logarithm, however small.
func scientific(log10 float64, decimals int) string {
	if math.IsNaN(log10) {
		return "NA"
	}
	if log10 < -1e15 {
		return "0"
	}
	exponent := math.Floor(log10)
	mantissa := strconv.FormatFloat(math.Pow(10, log10-exponent), 'f', decimals, 64)
	if strings.HasPrefix(mantissa, "10") {
		mantissa, exponent = "1"+mantissa[2:], exponent+1
	}
	return fmt.Sprintf("%se%03.0f", mantissa, exponent)
}

// counted writes a count with its noun, as in "1 edge" and "2,000 edges".
func counted[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return grouped(n) + " " + noun + "s"
}

// grouped writes a count with commas between its thousands.
func grouped[N int | int64](n N) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

// listing joins the first few items, and counts the rest.
func listing(items []string) string {
	const shown = 6
	if len(items) > shown {
		return fmt.Sprintf("%s and %s more", strings.Join(items[:shown], ", "), grouped(len(items)-shown))
	}
	return strings.Join(items, ", ")
}

func percentage(share float64) string { return fmt.Sprintf("%.3g%%", 100*share) }

// formatShare writes a share of edges, of which there may be none.
func formatShare(share float64) string {
	if math.IsNaN(share) {
		return "undefined"
	}
	return fmt.Sprintf("%.3g", share)
}

// inPercent gives a share to a tenth of a percent.
func inPercent(share float64) float64 { return math.Round(1000*share) / 10 }
