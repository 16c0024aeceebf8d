package frame

import (
	"cmp"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
)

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
