package frame

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// From starts a chain from a gota data frame with samples in rows. Its columns
// are read as [Load] reads those of a file: one of sample IDs is recognised, and
// text that stands for numbers or missing values becomes those.
//
// What gota's own readers lose stays lost, such as the zeros of sample 007. For a
// file use [Load]. Its options [WithIDColumn], [WithoutIDs], [WithCategorical] and
// [WithContext] apply here too.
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
	applicable := loading{ctx: o.ctx}
	applicable.IDColumn, applicable.NoIDs, applicable.Categorical = o.IDColumn, o.NoIDs, o.Categorical
	if !reflect.DeepEqual(o, applicable) {
		return nil, fmt.Errorf("%w: only WithIDColumn, WithoutIDs, WithCategorical and WithContext apply to a data frame", ErrArgument)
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
		f.ctx = o.ctx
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

// DataFrame returns the data as they stand at this step, with the sample IDs, if
// any, in the first column. A missing value is NaN.
func (f *Frame) DataFrame() dataframe.DataFrame {
	current := f.then("DataFrame", (*Frame).materialize)
	if current.err != nil {
		return dataframe.DataFrame{Err: current.err}
	}
	return dataframe.New(current.series(current.columns)...)
}

// idHeading returns a heading for the sample IDs that no column has.
func (f *Frame) idHeading() string {
	heading := cmp.Or(f.heading, "sample")
	for slices.ContainsFunc(f.columns, func(c column) bool { return c.Name == heading }) {
		heading += "_id"
	}
	return heading
}

// series converts the sample IDs and the given columns.
func (f *Frame) series(columns []column) (all []series.Series) {
	if f.samples != nil {
		all = append(all, series.New(f.samples, series.String, f.idHeading()))
	}
	for _, c := range columns {
		if c.Levels == nil {
			all = append(all, floatSeries(c.Name, c.Values))
			continue
		}
		labels := make([]string, len(c.Values))
		for i := range labels {
			labels[i] = c.label(i, "NaN") // which gota takes for missing
		}
		all = append(all, series.New(labels, series.String, c.Name))
	}
	return all
}

// floatSeries marks each NaN as missing, which gota does not do by itself.
func floatSeries(name string, values []float64) series.Series {
	s := series.New(values, series.Float, name)
	for i, v := range values {
		if math.IsNaN(v) {
			s.Elem(i).Set(nil)
		}
	}
	return s
}

// label returns row i as text, with a number at four digits.
func (c column) label(i int, missing string) string {
	switch v := c.Values[i]; {
	case math.IsNaN(v):
		return missing
	case c.Levels != nil:
		return c.Levels[int(v)]
	default:
		return formatNumber(v)
	}
}

// Filter keeps the samples that pass any of the filters, as gota's Filter does;
// chain calls to require all. A filter may name the column of sample IDs.
func (f *Frame) Filter(filters ...dataframe.F) *Frame {
	return f.then("Filter", func(next *Frame) error {
		if len(filters) == 0 {
			return fmt.Errorf("%w: give at least one filter", ErrArgument)
		}
		current := *next
		if err := current.materialize(); err != nil {
			return err
		}
		passed := make([]bool, len(f.rows))
		for _, filter := range filters {
			if err := current.markPassed(filter, passed); err != nil {
				return err
			}
		}
		rows := slices.DeleteFunc(sequence(len(passed)), func(i int) bool { return !passed[i] })
		if len(rows) == 0 {
			return fmt.Errorf("%w: no sample passes", ErrData)
		}
		next.keepRows(rows)
		return nil
	})
}

// markPassed compares only the filter's column, which spares converting a wide table.
func (f *Frame) markPassed(filter dataframe.F, passed []bool) error {
	names := f.Names()
	if f.samples != nil {
		names = slices.Insert(names, 0, f.idHeading())
	}
	j := filter.Colidx
	if filter.Colname != "" {
		j = slices.Index(names, filter.Colname)
	}
	if j < 0 || j >= len(names) {
		return fmt.Errorf("%w: %s", ErrNoNode, cmp.Or(filter.Colname, "column "+strconv.Itoa(j)))
	}
	j -= len(names) - len(f.columns) // now −1 for the IDs
	converted := f.series(f.columns[max(j, 0) : j+1])
	passes, err := compare(converted[len(converted)-1], filter)
	for i, ok := range passes {
		passed[i] = passed[i] || ok
	}
	return err
}

// compare applies a filter to its column. Gota would take a value that it cannot
// convert for a missing one, and write a number as 1.000000 to compare it with text.
func compare(s series.Series, filter dataframe.F) ([]bool, error) {
	value := filter.Comparando
	if filter.Comparator != series.CompFunc {
		if value = textsOf(value); series.New(value, s.Type(), "").HasNaN() {
			return nil, fmt.Errorf("%w: %s cannot be compared with %#v; to find missing values use series.CompFunc",
				ErrArgument, s.Name, filter.Comparando)
		}
	}
	var outcome series.Series
	if err := unpanicked(func() { outcome = s.Compare(filter.Comparator, value) }); err != nil {
		return nil, err
	}
	if outcome.Err != nil {
		return nil, fmt.Errorf("%w: %w", ErrArgument, outcome.Err)
	}
	return outcome.Bool()
}

// textsOf writes a number of any type, or each of a slice, as text that gota reads exactly.
func textsOf(value any) any {
	switch v := reflect.ValueOf(value); {
	case v.CanInt(), v.CanUint():
		return fmt.Sprintf("%d", value)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'f', -1, v.Type().Bits())
	case v.Kind() == reflect.Slice:
		return each(sequence(v.Len()), func(i int) any { return textsOf(v.Index(i).Interface()) })
	}
	return value
}

// Apply runs any gota verbs in mid-chain, on what [Frame.DataFrame] returns:
//
//	f.Apply(func(df dataframe.DataFrame) dataframe.DataFrame { return df.Rename("GSTM1", "ENSG00000134184") })
//
// A column that keeps its name stays a variant if it was one.
func (f *Frame) Apply(verbs func(dataframe.DataFrame) dataframe.DataFrame) *Frame {
	return f.then("Apply", func(next *Frame) error {
		df := f.DataFrame()
		if df.Err != nil {
			return df.Err
		}
		if verbs == nil {
			return fmt.Errorf("%w: the function is nil", ErrArgument)
		}
		if err := unpanicked(func() { df = verbs(df) }); err != nil {
			return err
		}
		applied, err := fromDataFrame(df, f.kinds())
		if err != nil {
			return err
		}
		if f.covariates != nil {
			rows, _ := matchSamples(f.samples, applied.samples)
			if len(rows) != len(applied.rows) {
				return fmt.Errorf("%w: without their IDs the samples lose their covariates; call Apply before Adjust", ErrArgument)
			}
			applied.covariates = pickRows(f.covariates, rows)
		}
		next.samples, next.heading, next.rows, next.origin = applied.samples, applied.heading, applied.rows, applied.origin
		next.columns, next.covariates = applied.columns, applied.covariates
		if next.inherit(f.columns); f.samples != nil && next.samples == nil {
			next.warn("After Apply the samples have no IDs: the column %s is gone.", f.idHeading())
		}
		return nil
	})
}

// unpanicked runs gota's code, which panics on some arguments, such as a row that does not exist.
func unpanicked(run func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", ErrArgument, cause)
		}
	}()
	run()
	return nil
}

// kinds says what each column of [Frame.DataFrame] holds, so that none is guessed anew.
func (f *Frame) kinds() map[string]read.Kind {
	kinds := map[string]read.Kind{}
	if f.samples != nil {
		kinds[f.idHeading()] = read.IDs
	}
	for _, c := range f.columns {
		if kinds[c.Name] = read.Values; c.Levels != nil {
			kinds[c.Name] = read.Labels
		}
	}
	return kinds
}

// inherit gives each column what was known of the earlier one of its name.
func (f *Frame) inherit(earlier []column) {
	index := indexOf(namesOf(f.columns))
	var lost []string
	for _, c := range earlier {
		if j, ok := index[c.Name]; ok {
			f.columns[j].variant, f.columns[j].Position = c.variant, c.Position
			delete(index, c.Name)
		} else if c.variant {
			lost = append(lost, c.Name)
		}
	}
	if len(lost) > 0 && len(index) > 0 {
		f.warn("After Apply no column is named %s, and new columns count as phenotypes. If you renamed a variant, call Variants again.", listing(lost))
	}
}
