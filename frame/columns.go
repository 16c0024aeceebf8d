package frame

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// Variants declares which columns are genotypes, wherever they stand, by name or
// by patterns with * and ?. Infer then takes [Auto] for their count. With no
// arguments it declares that there are none. A later call replaces an earlier one.
func (f *Frame) Variants(patterns ...string) *Frame {
	return f.then("Variants", func(next *Frame) error {
		chosen, unmatched := match(f.Names(), patterns)
		// A pattern such as "esv*" may well fit nothing, but a plain name is a slip.
		if slices.ContainsFunc(unmatched, func(p string) bool { return len(chosen) == 0 || !strings.ContainsAny(p, "*?") }) {
			return f.noColumn(unmatched)
		}
		if len(unmatched) > 0 {
			next.warn("No column fits %s, so it declares no variant.", listing(unmatched))
		}
		return next.declare(chosen)
	})
}

// declare makes variants of the chosen columns, and does what waited for that.
func (f *Frame) declare(chosen []int) error {
	f.declared, f.columns = true, slices.Clone(f.columns)
	for j := range f.columns {
		f.columns[j].variant = false
	}
	genotypes := make([]read.Column, len(chosen))
	for k, j := range chosen {
		genotypes[k] = f.columns[j].Column
		if slices.ContainsFunc(genotypes[k].Values, func(v float64) bool { return v == -1 || v == -9 }) {
			genotypes[k].Values = slices.Clone(genotypes[k].Values)
		}
	}
	if warning := read.MaskMissingCodes(genotypes); warning != "" {
		f.warn("%s", warning)
	}
	for k, j := range chosen {
		f.columns[j] = column{genotypes[k], true}
	}
	if f.ranking == nil {
		return nil
	}
	covariates := *f.ranking
	f.ranking = nil
	return f.rankPhenotypes(covariates)
}

// Select keeps the columns that have these names or fit these patterns, in that
// order. The sample IDs always stay.
func (f *Frame) Select(patterns ...string) *Frame {
	return f.then("Select", func(next *Frame) error {
		chosen, err := f.choose(patterns)
		if err != nil {
			return err
		}
		return next.keepColumns(chosen)
	})
}

// Drop removes the columns that have these names or fit these patterns.
func (f *Frame) Drop(patterns ...string) *Frame {
	return f.then("Drop", func(next *Frame) error {
		chosen, err := f.choose(patterns)
		if err != nil {
			return err
		}
		kept := sequence(len(f.columns))
		for _, j := range chosen {
			kept[j] = -1
		}
		return next.keepColumns(slices.DeleteFunc(kept, func(j int) bool { return j < 0 }))
	})
}

// choose returns the columns that fit the patterns, each of which must fit one or name the IDs.
func (f *Frame) choose(patterns []string) ([]int, error) {
	chosen, unmatched := match(f.Names(), patterns)
	if heading := f.idHeading(); f.samples != nil {
		unmatched = slices.DeleteFunc(unmatched, func(p string) bool { return p == heading })
	}
	if len(unmatched) > 0 {
		return nil, f.noColumn(unmatched)
	}
	return chosen, nil
}

func (f *Frame) noColumn(patterns []string) error {
	return fmt.Errorf("%w: no column is named %s; the columns are %s", ErrNoNode, listing(patterns), listing(f.Names()))
}

// match returns the positions of the names that fit each pattern in turn, none
// twice, and the patterns that fit nothing.
func match(names, patterns []string) (chosen []int, unmatched []string) {
	index, taken := indexOf(names), make([]bool, len(names))
	for _, pattern := range patterns {
		var fitting []int
		if j, ok := index[pattern]; ok {
			fitting = []int{j}
		} else if fits, err := read.Wildcards(pattern); err == nil && strings.ContainsAny(pattern, "*?") {
			fitting = slices.DeleteFunc(sequence(len(names)), func(j int) bool { return !fits.MatchString(names[j]) })
		}
		if len(fitting) == 0 {
			unmatched = append(unmatched, pattern)
		}
		for _, j := range fitting {
			if !taken[j] {
				taken[j], chosen = true, append(chosen, j)
			}
		}
	}
	return chosen, unmatched
}

func indexOf(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for i, name := range names {
		index[name] = i
	}
	return index
}

// pick returns the listed items.
func pick[T any](items []T, positions []int) []T {
	if items == nil {
		return nil
	}
	picked := make([]T, len(positions))
	for k, i := range positions {
		picked[k] = items[i]
	}
	return picked
}

func (f *Frame) keepColumns(chosen []int) error {
	if len(chosen) == 0 {
		return fmt.Errorf("%w: no column is left", ErrData)
	}
	if f.columns = pick(f.columns, chosen); f.cor != nil {
		cor := mat.NewDense(len(chosen), len(chosen), nil)
		cor.Apply(func(i, j int, _ float64) float64 { return f.cor.At(chosen[i], chosen[j]) }, cor)
		f.cor = cor
	}
	return nil
}
