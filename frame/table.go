package frame

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/viz"
)

func each[Row, Cell any](rows []Row, cell func(Row) Cell) []Cell {
	cells := make([]Cell, len(rows))
	for i, row := range rows {
		cells[i] = cell(row)
	}
	return cells
}

// texts, numbers and integers make one column of a table of results.
func texts[Row any](name string, rows []Row, cell func(Row) string) series.Series {
	return series.New(each(rows, cell), series.String, name)
}

func numbers[Row any](name string, rows []Row, cell func(Row) float64) series.Series {
	return floatSeries(name, each(rows, cell))
}

func integers[Row any](name string, rows []Row, cell func(Row) int) series.Series {
	return series.New(each(rows, cell), series.Int, name)
}

// cells formats the rows of a data frame: briefly to be read, or exactly to be kept.
type cells struct {
	df        dataframe.DataFrame
	types     []series.Type
	p, log10p int // the columns of those names, or −1
	exact     bool
}

func newCells(df dataframe.DataFrame, exact bool) cells {
	names := df.Names()
	return cells{df, df.Types(), slices.Index(names, "p"), slices.Index(names, "log10p"), exact}
}

func (c cells) at(i, j int) string {
	cell := c.df.Elem(i, j)
	switch {
	case c.types[j] == series.String:
		return cell.String()
	case cell.IsNA():
		return "NA"
	case c.types[j] != series.Float:
		return cell.String()
	}
	v := cell.Float()
	switch underflows := j == c.p && c.log10p >= 0 && v < 1e-300; {
	case underflows && c.exact:
		return scientific(c.df.Elem(i, c.log10p).Float(), 12)
	case underflows:
		return formatP(c.df.Elem(i, c.log10p).Float())
	case c.exact:
		return strconv.FormatFloat(v, 'g', -1, 64)
	case j == c.p && v > 0:
		return formatP(math.Log10(v))
	}
	return formatNumber(v)
}

// WriteTable writes a data frame as tab-separated text, with numbers at full
// precision. A p-value too small for a float64 is written from the column log10p.
// Text that a spreadsheet would run as a formula gets an apostrophe before it, and
// a note in the cell or on standard error says so.
func WriteTable(w io.Writer, df dataframe.DataFrame) error {
	if df.Err != nil {
		return df.Err
	}
	if w == nil {
		return fmt.Errorf("WriteTable: %w: the writer is nil", ErrArgument)
	}
	return writeSheet(w, "the table", '\t', newCells(df, true).write)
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
