package frame

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// Apply runs any gota verbs in mid-chain, on what [Frame.DataFrame] returns:
//
//	f.Apply(func(df dataframe.DataFrame) dataframe.DataFrame { return df.Rename("GSTM1", "ENSG00000134184") })
//
// A column that keeps its name stays a variant if it was one. After [Frame.Adjust]
// declared variants still come as genotypes, and are adjusted later.
func (f *Frame) Apply(verbs func(dataframe.DataFrame) dataframe.DataFrame) *Frame {
	return f.then("Apply", func(next *Frame) error {
		shown := *f
		if err := shown.materializePhenotypes(); err != nil {
			return err
		}
		df := dataframe.New(shown.series(shown.columns)...)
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
		rows, _ := matchSamples(f.samples, applied.samples)
		if applied.samples == nil && sameRows(shown.columns, applied.columns) {
			rows, applied.rows, applied.origin = sequence(len(f.rows)), f.rows, f.origin
		} else {
			next.renumbered = true
		}
		if f.covariates != nil {
			if len(rows) != len(applied.rows) {
				return fmt.Errorf("%w: without their IDs the samples lose their covariates; call Apply before Adjust", ErrArgument)
			}
			applied.covariates = pickRows(f.covariates, rows)
			restore(applied.columns, shown.columns, f.columns, rows)
		}
		next.samples, next.heading, next.rows, next.origin = applied.samples, applied.heading, applied.rows, applied.origin
		next.columns, next.covariates = applied.columns, applied.covariates
		if next.inherit(f.columns); f.samples != nil && next.samples == nil {
			next.warn("After Apply the samples have no IDs: the column %s is gone.", f.idHeading())
		}
		return nil
	})
}

// sameRows reports whether the samples are where they were: either every column is
// unchanged, or those that are tell all the samples apart.
func sameRows(before, after []column) bool {
	index := indexOf(namesOf(before))
	unchanged := slices.DeleteFunc(slices.Clone(after), func(c column) bool {
		j, ok := index[c.Name]
		return !ok || !floats.Same(c.Values, before[j].Values)
	})
	if len(unchanged) == len(after) {
		return true
	}
	byValues := func(a, b int) int {
		for _, c := range unchanged {
			if order := cmp.Compare(c.Values[a], c.Values[b]); order != 0 {
				return order
			}
		}
		return 0
	}
	rows := sequence(len(after[0].Values))
	slices.SortFunc(rows, byValues)
	return len(unchanged) > 0 && len(slices.CompactFunc(rows, func(a, b int) bool { return byValues(a, b) == 0 })) == len(after[0].Values)
}

// restore gives the columns that still are as they were shown, in these rows, their
// values before adjusting. They may yet be declared as variants.
func restore(applied, shown, raw []column, rows []int) {
	index := indexOf(namesOf(shown))
	for k, c := range applied {
		if j, ok := index[c.Name]; ok && c.Levels == nil && shown[j].Levels == nil && floats.Same(c.Values, pick(shown[j].Values, rows)) {
			applied[k].Values = pick(raw[j].Values, rows)
		}
	}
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
