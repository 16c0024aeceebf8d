package mrpc

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/genotype"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// minSamples is the fewest samples with which a conditional test can be made.
const minSamples = 5

// Data are what a graph is inferred from: samples, or a correlation matrix and
// its sample size. Variants are the leading columns.
type Data struct {
	// Names has a distinct name for each column.
	Names []string
	// Symbols, if not nil, has by a gene's name the symbol that the text of notes calls it.
	Symbols map[string]string

	// Samples has a row for each sample. Missing values are NaN: a column with
	// more than half missing is dropped, and the others are filled by package impute.
	Samples mat.Matrix
	// Covariates, if not nil, has a row for each sample. Its columns are regressed
	// out of every column of Samples, and each test loses as many degrees of
	// freedom as they have rank.
	Covariates mat.Matrix
	// Beta, if above 0, weighs the samples as corr.Robust does with this β and the covariates.
	Beta float64
	// Categorical, if not nil, marks the columns whose values are codes for
	// unordered levels. [G2] and [Mixed] also take any column with at most ten
	// levels as categorical.
	Categorical []bool

	// Loci, if not nil, places each column on the genome. Instruments are then
	// found from the positions, and edges between neighbouring genes are flagged.
	Loci []genotype.Locus
	// Pairs, if there are any, name the variants to try as each gene's instrument instead.
	Pairs []verdict.Pair
	// Searched, if not nil, has for each column the number of variants from which
	// an earlier search chose that gene's, or 0. An instrument must allow for them all.
	Searched []int

	// Cor and N, the number of samples behind it, may stand in place of all but Names and Symbols.
	Cor mat.Matrix
	N   int
}

// check returns the first thing that makes the data unusable, short of their values.
func (d Data) check(variants int, test Test) error {
	fault := func(format string, args ...any) error {
		return fmt.Errorf("%w: %s", ErrData, fmt.Sprintf(format, args...))
	}
	if slices.ContainsFunc([]mat.Matrix{d.Samples, d.Covariates, d.Cor}, kernel.IsNilPointer) {
		return fault("a matrix is a nil pointer; leave its field unset instead")
	}
	if (d.Samples == nil) == (d.Cor == nil) {
		return fault("give either Samples or Cor")
	}
	samples, columns := d.shape()
	switch {
	case columns == 0:
		return fault("there are no columns")
	case len(d.Names) != columns || d.Categorical != nil && len(d.Categorical) != columns:
		return fault("there are %d columns, but not as many Names or Categorical marks", columns)
	case d.Loci != nil && len(d.Loci) != columns || d.Searched != nil && len(d.Searched) != columns:
		return fault("there are %d columns, but not as many Loci or Searched counts", columns)
	case variants < 0 || variants > columns:
		return fmt.Errorf("%w: the variant count is %d, and there are %d columns", ErrArgument, variants, columns)
	case samples < minSamples:
		return fault("there are %d samples, and at least %d are needed", samples, minSamples)
	case !(d.Beta >= 0 && d.Beta <= 1):
		return fmt.Errorf("%w: β is %v, and must be between 0 and 1", ErrArgument, d.Beta)
	case d.Cor != nil && (d.Covariates != nil || d.Beta > 0 || test != FisherZ):
		return fault("covariates, robust correlation and the tests g2 and mixed need the samples, not a correlation matrix")
	case test != FisherZ && (d.Covariates != nil || d.Beta > 0):
		return fault("covariates and robust correlation are for the test fisherz, not %s", test)
	}
	if d.Covariates != nil {
		if rows, _ := d.Covariates.Dims(); rows != samples {
			return fault("there are %d samples, but the covariates have %d rows", samples, rows)
		}
	}
	seen := make(map[string]bool, columns)
	for j, name := range d.Names {
		if name == "" || seen[name] {
			return fault("column %d has the name %q, which is empty or repeated", j+1, name)
		}
		seen[name] = true
	}
	return nil
}

func (d Data) labels() say.Labels { return say.LabelsOf(d.Names, d.Symbols) }

func (d Data) shape() (samples, columns int) {
	if d.Cor != nil {
		_, columns = d.Cor.Dims()
		return d.N, columns
	}
	return d.Samples.Dims()
}

// rounding is how far a correlation matrix that was printed to a file may be from exact.
const rounding = 1e-6

// checkCor reports why d.Cor is not a correlation matrix.
func (d Data) checkCor() error {
	fault := func(format string, args ...any) error {
		return fmt.Errorf("%w: not a correlation matrix: %s", ErrData, fmt.Sprintf(format, args...))
	}
	rows, p := d.Cor.Dims()
	if rows != p {
		return fault("it has %d rows and %d columns", rows, p)
	}
	for i := range p {
		for j := i; j < p; j++ {
			switch r := d.Cor.At(i, j); {
			case i == j && !(math.Abs(r-1) <= rounding):
				return fault("%s has %v on the diagonal", d.Names[i], r)
			case !(math.Abs(r) <= 1+rounding):
				return fault("%s and %s have %v", d.Names[i], d.Names[j], r)
			case !(math.Abs(r-d.Cor.At(j, i)) <= rounding):
				return fault("%s and %s have both %v and %v", d.Names[i], d.Names[j], r, d.Cor.At(j, i))
			}
		}
	}
	// Rounding to three decimals moves the eigenvalues by about 6e-4·√p.
	shifted := mat.NewSymDense(p, nil)
	for i := range p {
		for j := i; j < p; j++ {
			shifted.SetSym(i, j, d.Cor.At(i, j))
		}
		shifted.SetSym(i, i, 1+1e-3*math.Sqrt(float64(p)))
	}
	if !new(mat.Cholesky).Factorize(shifted) {
		return fault("it is not positive semidefinite, so no data have these correlations")
	}
	return nil
}
