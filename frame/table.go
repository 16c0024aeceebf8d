package frame

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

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
// Text that a spreadsheet would run as a formula gets an apostrophe before it.
func WriteTable(w io.Writer, df dataframe.DataFrame) error { return writeTable(w, df, '\t') }

// SaveTable writes a data frame as [WriteTable] does, to a file that appears
// whole or not at all. A path that ends in .csv gets commas instead of tabs.
func SaveTable(path string, df dataframe.DataFrame) error {
	comma := '\t'
	if strings.EqualFold(filepath.Ext(path), ".csv") {
		comma = ','
	}
	if df.Err != nil {
		return viz.ShowError(df.Err)
	}
	return viz.ShowError(writeFile(path, func(w io.Writer) error { return writeTable(w, df, comma) }))
}

func writeTable(w io.Writer, df dataframe.DataFrame, comma rune) error {
	if df.Err != nil {
		return df.Err
	}
	out, c := csv.NewWriter(w), newCells(df, true)
	out.Comma = comma
	record := each(df.Names(), inert)
	err := out.Write(record)
	for i := 0; i < df.Nrow() && err == nil; i++ {
		for j := range record {
			if record[j] = c.at(i, j); c.types[j] == series.String {
				record[j] = inert(record[j])
			}
		}
		err = out.Write(record)
	}
	if out.Flush(); out.Error() != nil {
		return fmt.Errorf("writing the table: %w", out.Error())
	}
	return err
}

// inert keeps a spreadsheet from reading text as a formula.
func inert(text string) string {
	if text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return "'" + text
	}
	return text
}
