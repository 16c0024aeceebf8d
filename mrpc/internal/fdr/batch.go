package fdr

import (
	"math"
	"slices"
)

// BenjaminiHochberg returns the threshold FDR·k/m for the largest k at which k of
// m p-values pass it, or FDR/m if there is none. It takes the logarithms of the
// p-values that could pass; the rest count as failing. It reorders them.
func BenjaminiHochberg(logP []float64, m, fdr float64) float64 {
	// Each round drops what fails the threshold for the present count.
	for {
		count := len(logP)
		threshold := fdr * float64(max(count, 1)) / m
		limit := math.Log(threshold)
		if logP = slices.DeleteFunc(logP, func(v float64) bool { return v > limit }); len(logP) == count {
			return threshold
		}
	}
}
