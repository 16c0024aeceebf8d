package frame

import (
	"fmt"
	"io"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/viz"
)

// WriteTable writes a data frame as tab-separated text, with numbers at full
// precision. A p-value too small for a float64 is written from the column log10p.
// Text that a spreadsheet would run as a formula gets an apostrophe before it, and
// a note in the cell or on standard error says so.
func WriteTable(w io.Writer, df dataframe.DataFrame) error {
	if df.Err != nil {
		return df.Err
	}
	return writeRows(w, func(out *sheet) error {
		newCells(df, true).write(out)
		return nil
	})
}

// SaveTable writes a data frame as [WriteTable] does, to a file that appears
// whole or not at all. A path that ends in .csv gets commas instead of tabs.
// It displays any error, and returns it.
func SaveTable(path string, df dataframe.DataFrame) error {
	if df.Err != nil {
		return viz.ShowError(df.Err)
	}
	if slices.Contains([]string{".xlsx", ".xls", ".gz", ".zip", ".json"}, extension(path)) {
		return viz.ShowError(fmt.Errorf("SaveTable: %w: tables are saved as plain text, so name %q .tsv or .csv", ErrArgument, path))
	}
	return viz.ShowError(saveSheet(path, newCells(df, true).write))
}

func (c cells) write(s *sheet) {
	record := each(c.df.Names(), s.text)
	s.write(record)
	for i := 0; i < c.df.Nrow() && s.err == nil; i++ {
		for j := range record {
			if record[j] = c.at(i, j); c.types[j] == series.String {
				record[j] = s.text(record[j])
			}
		}
		s.write(record)
	}
}
