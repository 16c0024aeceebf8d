package trio

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/mrpc/impute"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// minSamples is the fewest samples with which a conditional test can be made.
const minSamples = 5

// Data are what a scan draws its trios from.
type Data struct {
	// Names has a distinct name for each column. The first Variants are variants, and the rest genes.
	Names    []string
	Variants int
	// Symbols is for the text of notes, as in mrpc.Data.
	Symbols map[string]string
	// Samples has a row for each sample. Missing values are NaN. They are imputed
	// once, from all the columns that the scan uses and not from a trio's three.
	Samples mat.Matrix
	// Covariates, if not nil, has a row for each sample. They are regressed out
	// once, and each test loses as many degrees of freedom as they have rank.
	Covariates mat.Matrix
	// Beta, if above 0, weighs the samples as corr.Robust does, afresh for each
	// trio. That takes thousands of times as long.
	Beta float64
	// Loci, if not nil, places each column on the genome, for [WithDistance], [Scan.Link] and [WithEvidence].
	Loci []Locus
	// Pairs and Searched are for [WithEvidence], as in mrpc.Data.
	Pairs    []verdict.Pair
	Searched []int
}

// A Locus is a stretch of a chromosome, both ends included. Chrom is empty where it is not known.
type Locus struct {
	Chrom      string
	Start, End int
}

func (d Data) check() error {
	if d.Samples == nil {
		return invalid("there are no samples")
	}
	if kernel.IsNilPointer(d.Samples) || kernel.IsNilPointer(d.Covariates) {
		return invalid("a matrix is a nil pointer; leave its field unset instead")
	}
	samples, columns := d.Samples.Dims()
	switch {
	case len(d.Names) != columns || d.Loci != nil && len(d.Loci) != columns || d.Searched != nil && len(d.Searched) != columns:
		return invalid("there are %d columns, but not as many Names, Loci or Searched counts", columns)
	case d.Variants < 1 || columns-d.Variants < 2:
		return invalid("a trio needs a variant and two genes, and %d of the %d columns are variants", d.Variants, columns)
	case samples < minSamples:
		return invalid("there are %d samples, and at least %d are needed", samples, minSamples)
	}
	if d.Covariates != nil {
		if rows, _ := d.Covariates.Dims(); rows != samples {
			return invalid("there are %d samples, but the covariates have %d rows", samples, rows)
		}
	}
	return corr.CheckRobust(samples, 3, d.Beta)
}

// A table holds the columns that a scan uses, ready for dot products.
type table struct {
	names    []string
	labels   say.Labels
	index    map[string]int
	variants int
	loci     []Locus

	// columns are centred, adjusted and of length 1, or else all zeros.
	columns *kernel.Columns
	varies  []bool // before adjusting
	usable  []bool // after it
	twin    []int  // the first gene that holds the same information; itself, for most

	covariates, basis *kernel.Columns
	samples           int // less the rank of the covariates
	beta              float64
	raw               *kernel.Columns // only for robust correlation

	notes []note.Note
}

// newTable prepares the listed columns, which are ascending, as mrpc.Infer does.
func newTable(ctx context.Context, data Data, used []int, c config) (*table, error) {
	t := &table{index: make(map[string]int, len(used)), columns: kernel.Gather(data.Samples, used), beta: data.Beta}
	t.labels = say.LabelsOf(data.Names, data.Symbols)
	t.variants, _ = slices.BinarySearch(used, data.Variants)
	t.loci = make([]Locus, len(used))
	for k, j := range used {
		t.names, t.index[data.Names[j]] = append(t.names, data.Names[j]), k
		if data.Loci != nil {
			t.loci[k] = data.Loci[j]
		}
	}
	if t.covariates = kernel.NewColumns(t.columns.Rows, 0); data.Covariates != nil {
		t.covariates = kernel.ColumnsOf(data.Covariates)
	}
	if err := t.fillMissing(ctx, c); err != nil {
		return nil, err
	}
	if t.beta > 0 {
		t.raw = kernel.ColumnsOf(t.columns)
	}
	t.varies = make([]bool, len(used))
	if err := parallel.For(ctx, c.threads, len(used), func(_, j int) { t.varies[j] = t.columns.Standardize(j) }); err != nil {
		return nil, err
	}
	t.warnOf(note.Dropped, "Columns that are constant, or missing in more than half of the samples, get no edge", func(j int) bool { return !t.varies[j] })
	t.findTwins()
	return t, t.adjust(ctx, c.threads)
}

func (t *table) warn(d say.Draft) { t.notes = append(t.notes, d.Note) }

// warnOf warns of the columns that fit, if there are any.
func (t *table) warnOf(kind note.Kind, what string, fits func(j int) bool) {
	var names []string
	for j, name := range t.names {
		if fits(j) {
			names = append(names, name)
		}
	}
	if len(names) > 0 {
		t.warn(say.Info(kind, "%s: %s.", what, t.labels.List(names)).About(names...))
	}
}

// fillMissing zeroes the columns that are mostly missing, and imputes the rest with the covariates.
func (t *table) fillMissing(ctx context.Context, c config) error {
	_, _, inColumns := t.columns.NotFinite()
	if _, _, inCovariates := t.covariates.NotFinite(); !inColumns && !inCovariates {
		return nil
	}
	var kept [][]float64
	for j := range t.columns.Cols + t.covariates.Cols {
		values, name := t.valuesOrCovariate(j)
		if i := slices.IndexFunc(values, func(v float64) bool { return math.IsInf(v, 0) }); i >= 0 {
			return invalid("%s is %v in row %d", name, values[i], i+1)
		}
		switch observed := len(slices.DeleteFunc(slices.Clone(values), math.IsNaN)); {
		case 2*observed >= len(values):
			kept = append(kept, values)
		case j >= t.columns.Cols:
			return invalid("%s is missing in most samples", name)
		default:
			clear(values)
		}
	}
	if len(kept) == 0 {
		return invalid("every column is missing in most samples")
	}
	return t.impute(ctx, kept, c)
}

func (t *table) valuesOrCovariate(j int) (values []float64, name string) {
	if k := j - t.columns.Cols; k >= 0 {
		return t.covariates.Values(k), fmt.Sprintf("covariate %d", k+1)
	}
	return t.columns.Values(j), t.names[j]
}

func (t *table) impute(ctx context.Context, columns [][]float64, c config) error {
	joint := kernel.NewColumns(t.columns.Rows, len(columns))
	for j, values := range columns {
		copy(joint.Values(j), values)
	}
	filled, count, err := impute.Fill(ctx, joint, impute.WithSeed(c.Seed), impute.WithThreads(c.threads))
	if err != nil {
		return err
	}
	for j, values := range columns {
		mat.Col(values, j, filled)
	}
	if count > 0 {
		t.warn(say.Info(note.Imputed, "Imputed %d of the cells (%.2g%%) by chained equations, once for the whole scan.",
			count, 100*float64(count)/float64(joint.Rows*joint.Cols)))
	}
	return nil
}

func (t *table) findTwins() {
	genes := slices.Clone(t.varies)
	clear(genes[:t.variants])
	t.twin = make([]int, len(genes))
	for j := range t.twin {
		t.twin[j] = j
	}
	paired := make([]bool, len(genes))
	for _, pair := range t.columns.Twins(genes) {
		t.twin[pair[1]], paired[pair[0]], paired[pair[1]] = pair[0], true, true
	}
	t.warnOf(note.Merged, "Where a trio's genes are perfectly correlated, the first by name stands for both, and there is no q-value",
		func(j int) bool { return paired[j] })
}

// adjust regresses the covariates out of every column.
func (t *table) adjust(ctx context.Context, threads int) error {
	t.basis = t.newBasis(nil)
	if t.samples = t.columns.Rows - t.basis.Cols; t.samples < minSamples {
		return invalid("%d covariates leave %d of the %d samples' degrees of freedom, and at least %d are needed",
			t.basis.Cols, t.samples, t.columns.Rows, minSamples)
	}
	t.usable = slices.Clone(t.varies)
	err := parallel.For(ctx, threads, len(t.names), func(_, j int) { t.usable[j] = t.usable[j] && residual(t.columns.Col(j), t.basis) })
	t.warnOf(note.Dropped, "Columns that the covariates determine get no edge", func(j int) bool { return t.varies[j] && !t.usable[j] })
	return err
}

func (t *table) newBasis(weights []float64) *kernel.Columns {
	return kernel.ColumnsOf(t.covariates).Basis(weights, indep.Singular)
}

// residual takes the basis out of a vector of length 1, and gives it that length
// again. It reports whether anything is left.
func residual(v []float64, basis *kernel.Columns) bool {
	if basis.Cols == 0 {
		return true
	}
	basis.Project(v)
	return kernel.Normalize(v, indep.Singular)
}
