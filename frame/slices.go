package frame

import (
	"slices"
)

func each[Row, Cell any](rows []Row, cell func(Row) Cell) []Cell {
	cells := make([]Cell, len(rows))
	for i, row := range rows {
		cells[i] = cell(row)
	}
	return cells
}

func sequence(n int) []int {
	s := make([]int, n)
	for i := range s {
		s[i] = i
	}
	return s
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

func indexOf(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for i, name := range names {
		index[name] = i
	}
	return index
}

// without returns the numbers below n that are not among the ascending ones given.
func without(n int, dropped []int) []int {
	return slices.DeleteFunc(sequence(n), func(j int) bool { _, found := slices.BinarySearch(dropped, j); return found })
}
