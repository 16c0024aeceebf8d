package frame

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// Join adds the phenotypes of another frame, such as clinical traits or a second
// tissue. Samples are joined by ID, and those that either frame lacks are left out.
//
// The covariates of either frame are regressed out of all columns, whether
// [Frame.Adjust] comes before or after. Files of [WithPositions] place the new columns too.
func (f *Frame) Join(phenotypes *Frame) *Frame {
	return f.then("Join", func(next *Frame) error {
		if phenotypes.Err() == nil && len(phenotypes.rankings) > 0 {
			phenotypes = phenotypes.Variants() // its RankNormal waits to hear that there are none
		}
		if err := cmp.Or(f.needValues(), phenotypes.Err()); err != nil {
			return err
		}
		// Its covariates travel as columns, so that their samples are matched alike.
		whole := *phenotypes
		whole.columns, whole.covariates = slices.Concat(phenotypes.columns, phenotypes.covariates), nil
		columns, err := next.borrow("phenotypes", &whole)
		if err != nil {
			return err
		}
		own := len(columns) - len(phenotypes.covariates)
		next.adoptCovariates(phenotypes.name, columns[own:])
		if columns, err = next.place(columns[:own]); err != nil {
			return err
		}
		ours := indexOf(f.Names())
		for _, c := range columns {
			if c.variant {
				return fmt.Errorf("%w: %s is a variant, and only phenotypes can be added; start the chain from %s",
					ErrArgument, c.Name, phenotypes.name)
			}
			if _, ok := ours[c.Name]; ok {
				return fmt.Errorf("%w: both %s and %s have a column named %s; Drop one, or rename it in Apply",
					ErrDuplicate, f.name, phenotypes.name, c.Name)
			}
		}
		if numeric := slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return c.Levels != nil }); len(numeric) > 0 && f.ranked() && !phenotypes.ranked() {
			next.warn("RankNormal came before Join, and is not done for %s.", listing(namesOf(numeric)))
		}
		next.name, next.columns = f.name+" + "+phenotypes.name, slices.Concat(next.columns, columns)
		return nil
	})
}

// adoptCovariates adds those of another frame that f lacks.
func (f *Frame) adoptCovariates(from string, covariates []column) {
	covariates = slices.DeleteFunc(slices.Clone(covariates), func(c column) bool {
		return slices.ContainsFunc(f.covariates, func(own column) bool { return floats.Same(own.Values, c.Values) })
	})
	if len(covariates) > 0 {
		f.covariates = slices.Concat(f.covariates, covariates)
		f.warn("The covariates of %s are now regressed out of every column: %s.", from, listing(namesOf(covariates)))
	}
}

// place returns the columns, with any position that they lack and the frame's files of positions have.
func (f *Frame) place(columns []column) ([]column, error) {
	files := slices.DeleteFunc(slices.Clone(f.positions), func(path string) bool { return !rereadable(path) })
	if len(files) == 0 {
		return columns, nil
	}
	positions, _, err := readPositions(f.ctx, files, read.Options{Select: namesOf(columns)})
	return each(columns, func(c column) column {
		if p, ok := positions[c.Name]; ok && c.Position == nil {
			c.Position = &p
		}
		return c
	}), err
}
