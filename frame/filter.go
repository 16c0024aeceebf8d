package frame

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
)

// Filter keeps the samples that pass any of the filters, as gota's Filter does;
// chain calls to require all. A filter may name the column of sample IDs. After
// [Frame.Adjust] it sees adjusted phenotypes, but the genotypes of declared variants.
func (f *Frame) Filter(filters ...dataframe.F) *Frame {
	return f.then("Filter", func(next *Frame) error {
		if len(filters) == 0 {
			return fmt.Errorf("%w: give at least one filter", ErrArgument)
		}
		current := *next
		if err := current.materializePhenotypes(); err != nil {
			return err
		}
		passed := make([]bool, len(f.rows))
		for _, filter := range filters {
			if err := current.markPassed(filter, passed); err != nil {
				return err
			}
		}
		rows := slices.DeleteFunc(sequence(len(passed)), func(i int) bool { return !passed[i] })
		if len(rows) == 0 && len(f.covariates) > 0 {
			return fmt.Errorf("%w: no sample passes; after Adjust the phenotypes are residuals around 0, so filter before it", ErrData)
		} else if len(rows) == 0 {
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
