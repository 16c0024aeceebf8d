package frame

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// From starts a chain from a gota data frame with samples in rows. Its columns
// are read as [Load] reads those of a file: one of sample IDs is recognised, and
// text that stands for numbers or missing values becomes those.
//
// What gota's own readers lose stays lost, such as the zeros of sample 007. For a
// file use [Load]. Its options [WithIDColumn], [WithoutIDs], [WithCategorical],
// [WithName] and [WithContext] apply here too.
func From(df dataframe.DataFrame, opts ...Option) *Frame {
	f, err := from(df, opts)
	if err != nil {
		return &Frame{err: fmt.Errorf("From: %w", err)}
	}
	return f
}

func from(df dataframe.DataFrame, opts []Option) (*Frame, error) {
	o, err := loadingOptions(onlyFile, opts)
	if err != nil {
		return nil, err
	}
	applicable := loading{ctx: o.ctx, name: o.name}
	applicable.IDColumn, applicable.NoIDs, applicable.Categorical = o.IDColumn, o.NoIDs, o.Categorical
	if !reflect.DeepEqual(o, applicable) {
		return nil, fmt.Errorf("%w: only WithIDColumn, WithoutIDs, WithCategorical, WithName and WithContext apply to a data frame", ErrArgument)
	}
	kinds := map[string]read.Kind{}
	if o.NoIDs {
		for _, name := range df.Names() {
			kinds[name] = read.Values
		}
	}
	for _, name := range o.Categorical {
		kinds[name] = read.Categories
	}
	if o.IDColumn != "" {
		kinds[o.IDColumn] = read.IDs
	}
	for _, name := range append([]string{o.IDColumn}, o.Categorical...) {
		if name != "" && df.Err == nil && !slices.Contains(df.Names(), name) {
			return nil, fmt.Errorf("%w: no column is named %s; the columns are %s", ErrNoNode, name, listing(df.Names()))
		}
	}
	f, err := fromDataFrame(df, kinds)
	if err == nil {
		f.ctx, f.name = o.ctx, cmp.Or(o.name, f.name)
	}
	return f, err
}

// fromDataFrame converts df. Columns whose names have a kind are read as that.
func fromDataFrame(df dataframe.DataFrame, kinds map[string]read.Kind) (*Frame, error) {
	if df.Err != nil {
		return nil, fmt.Errorf("%w: %w", ErrData, df.Err)
	}
	if df.Nrow() == 0 || df.Ncol() == 0 {
		return nil, fmt.Errorf("%w: the data frame has %d rows and %d columns", ErrData, df.Nrow(), df.Ncol())
	}
	names, types := df.Names(), df.Types()
	memory := make([]read.Memory, len(names))
	for j, name := range names {
		memory[j].Name, memory[j].Kind = name, kinds[name]
		for i := range df.Nrow() {
			switch cell := df.Elem(i, j); {
			case types[j] != series.String:
				memory[j].Numbers = append(memory[j].Numbers, cell.Float())
			case cell.IsNA():
				memory[j].Texts = append(memory[j].Texts, "")
			default:
				memory[j].Texts = append(memory[j].Texts, cell.String())
			}
		}
	}
	table, err := read.Columns(memory)
	if err != nil {
		return nil, err
	}
	return newFrame(unnamed, table.Samples, table.SampleHeading, table.Columns), nil
}

// unnamed is the name of a frame that no file gave one.
const unnamed = "data frame"

// FromCor starts a chain from the correlation matrix of the named columns and the
// number of samples behind it. Only steps that need no samples can follow.
func FromCor(cor mat.Matrix, names []string, samples int) *Frame {
	rows, cols := 0, 0
	if v := reflect.ValueOf(cor); v.IsValid() && (v.Kind() != reflect.Pointer || !v.IsNil()) {
		rows, cols = cor.Dims()
	}
	if rows == 0 || rows != len(names) || cols != len(names) {
		return &Frame{err: fmt.Errorf("FromCor: %w: the correlation matrix is %d × %d, and there are %d names",
			ErrArgument, rows, cols, len(names))}
	}
	if samples < 1 {
		return &Frame{err: fmt.Errorf("FromCor: %w: the number of samples is %d", ErrArgument, samples)}
	}
	columns := make([]read.Column, len(names))
	for j, name := range names {
		columns[j].Name = name
	}
	f := newFrame("correlation matrix", nil, "", columns)
	f.cor, f.n = mat.DenseCopyOf(cor), samples
	return f
}
