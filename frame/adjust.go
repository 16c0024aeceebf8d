package frame

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/mrpc/impute"
	"github.com/gomrpc/gomrpc/mrpc/transform"
	"github.com/gomrpc/gomrpc/viz"
)

// Adjust regresses covariates, such as sex, batch or ancestry, out of every
// column. Each test then loses as many degrees of freedom as they have rank.
//
// Samples are joined by ID, and those without covariates are left out. A
// covariate of text becomes indicators of its levels, and redundant covariates
// cost nothing. Later calls add to earlier ones. The regression always uses the
// samples that remain in the end.
func (f *Frame) Adjust(covariates *Frame) *Frame {
	return f.then("Adjust", func(next *Frame) error {
		columns, err := next.borrow("covariates", covariates)
		if err != nil {
			return err
		}
		return next.addCovariates(columns)
	})
}

// borrow keeps the samples that f shares with another frame, which has the given
// role, and returns that frame's columns for them, as they stand at its step.
func (f *Frame) borrow(role string, other *Frame) ([]column, error) {
	if err := cmp.Or(f.needSamples(), other.Err()); err != nil {
		return nil, err
	}
	other, err := other.orient(f)
	if err != nil {
		return nil, err
	}
	if other = other.then(role, (*Frame).materialize); other.err != nil {
		return nil, other.err
	}
	if other.origin != f.origin {
		f.warnings = slices.Concat(f.warnings, other.warnings)
	}
	if !other.declared {
		f.doubtCodes(other.columns)
	}
	return f.align(other)
}

func (f *Frame) addCovariates(columns []column) error {
	f.covariates = slices.Clip(f.covariates)
	for _, c := range columns {
		switch {
		case c.mostlyMissing():
			f.warn(sparseCovariate, c.Name)
		case c.Levels == nil:
			if c.numbersBatches() {
				f.warn("The covariate %s is taken as a quantity. If its numbers are labels, read it with WithCategorical.", c.Name)
			}
			f.covariates = append(f.covariates, c)
		case len(c.Levels) >= len(c.Values):
			return fmt.Errorf("%w: the covariate %s has as many levels as there are samples", ErrData, c.Name)
		default:
			for level := 1; level < len(c.Levels); level++ {
				f.covariates = append(f.covariates, c.indicator(level))
			}
		}
	}
	return nil
}

const sparseCovariate = "Left out the covariate %s, which is missing in more than half of the samples."

// dropSparseCovariates leaves out those that most of the remaining samples lack.
func (f *Frame) dropSparseCovariates() {
	f.covariates = slices.DeleteFunc(slices.Clone(f.covariates), func(c column) bool {
		if c.mostlyMissing() {
			f.warn(sparseCovariate, c.Name)
		}
		return c.mostlyMissing()
	})
}

var batchName = regexp.MustCompile(`(?i)(^|[^a-z])(batch|plate|lane|flowcell|run|site|cent(er|re)|cohort)(id)?($|[^a-z])`)

// numbersBatches reports whether the column is named like a batch and holds three
// or more whole numbers. With two, a quantity and labels come to the same.
func (c column) numbersBatches() bool {
	if !batchName.MatchString(c.Name) {
		return false
	}
	values := slices.DeleteFunc(slices.Clone(c.Values), math.IsNaN)
	slices.Sort(values)
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) }) && len(slices.Compact(values)) > 2
}

func (c column) indicator(level int) column {
	values := make([]float64, len(c.Values))
	for i, v := range c.Values {
		if math.IsNaN(v) {
			values[i] = v
		} else if int(v) == level {
			values[i] = 1
		}
	}
	return column{Column: read.Column{Name: c.Name + "=" + c.Levels[level], Values: values}}
}

// materialize makes the columns hold the values that a user sees at this step:
// the frame otherwise keeps them unadjusted, beside its covariates.
func (f *Frame) materialize() (err error) {
	if err := f.needValues(); err != nil {
		return err
	}
	f.columns, err = f.residuals(f.covariates)
	return err
}

// materializePhenotypes is materialize for a step after which genotypes must still be genotypes.
func (f *Frame) materializePhenotypes() error {
	raw := f.columns
	if err := f.materialize(); err != nil {
		return err
	}
	f.columns = slices.Clone(f.columns)
	for j, c := range raw {
		if c.variant {
			f.columns[j] = c
		}
	}
	return nil
}

// needValues is the error of a step that looks at values which are not yet settled.
func (f *Frame) needValues() error {
	if len(f.rankings) > 0 {
		return fmt.Errorf("%w: RankNormal must know the variants before this step; call Variants first, "+
			"with no arguments if there are none", ErrArgument)
	}
	return f.needSamples()
}

// adjusted returns the residuals of the chosen columns alone.
func (f *Frame) adjusted(chosen []int, covariates []column) ([]column, error) {
	part := *f
	part.columns = pick(f.columns, chosen)
	return part.residuals(covariates)
}

// imputedTogether bounds the columns that predict each other's missing cells for
// the sake of a regression, which keeps the time in step with their number.
const imputedTogether = 2048

// residuals returns the columns with the covariates regressed out of those that
// hold numbers. A missing cell stays missing.
func (f *Frame) residuals(covariates []column) ([]column, error) {
	if len(covariates) == 0 {
		return f.columns, nil
	}
	bar := viz.NewProgress()
	defer bar.Close()
	columns := slices.Clone(f.columns)
	for part := range slices.Chunk(f.where(func(c column) bool { return c.Levels == nil && c.missing() < len(c.Values) }), imputedTogether) {
		bar.Update("Adjusting for covariates", part[0], len(columns))
		filled, err := f.filled(slices.Concat(pick(f.columns, part), covariates))
		if err != nil {
			return nil, err
		}
		covariates = filled[len(part):]
		residuals, _, err := transform.Residuals(matrix(filled[:len(part)]), matrix(covariates))
		if err != nil {
			return nil, err
		}
		for k, j := range part {
			columns[j].Values = mat.Col(nil, k, residuals)
			for i, v := range f.columns[j].Values {
				if math.IsNaN(v) {
					columns[j].Values[i] = v
				}
			}
		}
	}
	return columns, nil
}

// filled returns the columns with their missing cells imputed.
func (f *Frame) filled(columns []column) ([]column, error) {
	ctx := orBackground(f.ctx)
	if !slices.ContainsFunc(columns, func(c column) bool { return c.missing() > 0 }) {
		return columns, ctx.Err()
	}
	complete, _, err := impute.Fill(ctx, matrix(columns))
	if err != nil {
		return nil, err
	}
	columns = slices.Clone(columns)
	for j := range columns {
		columns[j].Values = mat.Col(nil, j, complete)
	}
	return columns, nil
}
