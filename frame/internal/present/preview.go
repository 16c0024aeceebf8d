package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/write"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/viz"
)

// How much of a table is shown.
const (
	shownSamples = 5
	shownColumns = 10
	shownRows    = 30
)

// Preview formats the top left of a data frame. It leaves out log10p, since p is
// legible here, and sets the genes' symbols beside their IDs.
func Preview(df dataframe.DataFrame) viz.Table {
	cells, names := write.CellsOf(df), df.Names()
	hasP := slices.Contains(names, "p")
	all := list.Where(names, func(name string) bool { return name != "log10p" || !hasP })
	place := func(j int) int {
		if of, is := strings.CutSuffix(names[j], "_symbol"); is && slices.Contains(names, of) {
			return slices.Index(names, of)
		}
		return j
	}
	slices.SortStableFunc(all, func(a, b int) int { return place(a) - place(b) })
	columns := all[:min(len(all), 2*shownColumns)]
	t := viz.Table{Header: list.Pick(names, columns)}
	for i := range min(df.Nrow(), shownRows) {
		t.Rows = append(t.Rows, list.Map(columns, func(j int) string { return cells.Brief(i, j) }))
	}
	t.Summary = extent(len(t.Rows), df.Nrow(), len(columns), len(all))
	return t
}

// extent says how much of a table is shown, unless that is all of it.
func extent(rows, allRows, columns, allColumns int) []string {
	var parts []string
	if rows < allRows {
		parts = append(parts, fmt.Sprintf("%d of %s", rows, words.Count(allRows, "row")))
	}
	if columns < allColumns {
		parts = append(parts, fmt.Sprintf("%d of %s", columns, words.Count(allColumns, "column")))
	}
	if parts == nil {
		return nil
	}
	return []string{"Showing the first " + strings.Join(parts, " and ") + "."}
}
