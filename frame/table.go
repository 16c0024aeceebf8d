package frame

import (
	"math"
	"slices"
	"strconv"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
)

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
	case j == c.p && v > 0 && v <= 1:
		return formatP(math.Log10(v))
	}
	return formatNumber(v)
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

func zeroOrOne(b bool) int {
	if b {
		return 1
	}
	return 0
}
