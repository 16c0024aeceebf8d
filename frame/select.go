package frame

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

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
		slices.Sort(chosen)
		return next.keepColumns(without(len(f.columns), chosen))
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
		} else if fits, err := read.Wildcards(pattern); err == nil && read.IsPattern(pattern) {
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

// where returns the positions of the columns that pass a test.
func (f *Frame) where(test func(column) bool) []int {
	return slices.DeleteFunc(sequence(len(f.columns)), func(j int) bool { return !test(f.columns[j]) })
}

func (f *Frame) columnNamed(name string) (int, error) {
	j := slices.IndexFunc(f.columns, func(c column) bool { return c.Name == name })
	if j < 0 {
		return 0, f.noColumn([]string{name})
	}
	return j, nil
}
