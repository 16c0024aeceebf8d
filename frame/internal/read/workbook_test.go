package read

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

var cleanRows = [][]any{{"sample", "V1", "T1", "T2"}, {"007", 0, 1.5, -2.25}, {"b", 1, nil, 3}, {"c", 2, 0.125, "4"}}

// workbook has excelize write rows from a cell on, and then make any edits.
func workbook(t testing.TB, column, row int, rows [][]any, edits ...func(*excelize.File) error) string {
	t.Helper()
	f := excelize.NewFile()
	for i := range rows {
		cell, err := excelize.CoordinatesToCellName(column, row+i)
		must(t, errors.Join(err, f.SetSheetRow("Sheet1", cell, &rows[i])))
	}
	for _, edit := range edits {
		must(t, edit(f))
	}
	b, err := f.WriteToBuffer()
	must(t, errors.Join(err, f.Close()))
	return b.String()
}

func set(cell string, value any) func(*excelize.File) error {
	return func(f *excelize.File) error { return f.SetCellValue("Sheet1", cell, value) }
}

func numberFormat(cell, code string) func(*excelize.File) error {
	return func(f *excelize.File) error {
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
		return errors.Join(err, f.SetCellStyle("Sheet1", cell, cell, style))
	}
}

func TestWorkbook(t *testing.T) {
	plain := workbook(t, 1, 1, cleanRows)
	two := workbook(t, 1, 1, cleanRows, func(f *excelize.File) error {
		_, err := f.NewSheet("More")
		w, streamErr := f.NewStreamWriter("More") // it writes strings inline
		return errors.Join(err, streamErr, w.SetRow("A1", []any{"x", "y"}), w.SetRow("A2", []any{1, 1e-300}), w.Flush())
	})
	rich := func(f *excelize.File) error {
		return f.SetCellRichText("Sheet1", "C1", []excelize.RichTextRun{{Text: "T"}, {Text: "1", Font: &excelize.Font{Bold: true}}})
	}
	formula := func(f *excelize.File) error { return f.SetCellFormula("Sheet1", "C3", "B3*2") }
	date := time.Date(2021, 9, 2, 0, 0, 0, 0, time.UTC)
	run(t, []example{
		{name: "plain", content: plain, table: cleanTable},
		{name: "rich text", content: workbook(t, 1, 1, cleanRows, rich), table: cleanTable},
		{name: "formats", content: workbook(t, 1, 1, cleanRows, set("A2", 7), numberFormat("A2", "000"), numberFormat("C4", `0.0 "days"`)), table: cleanTable},
		{name: "title and margin", content: workbook(t, 2, 3, cleanRows, set("A1", "Liver study")), table: cleanTable, says: "lines: 1"},
		{name: "first sheet", content: two, table: cleanTable, says: "skipped More"},
		{name: "named sheet", content: two, options: Options{Sheet: "More"}, table: "[] x[1] y[1e-300]"},
		{name: "rows end early", content: workbook(t, 1, 1, [][]any{{"x", "a\t\"b\"\nc"}, {1}, {2, true}, {3}}), table: `[] x[1 2 3] a "b" c[NaN 0 NaN][TRUE]`},
		{name: "gene turned date", content: workbook(t, 1, 1, [][]any{{"gene", "a"}, {"TP53", 1}, {date, 2}}), table: "[a] TP53[1] 2021-09-02[2]", says: "cell A3"},
		{name: "date among numbers", content: workbook(t, 1, 1, cleanRows, set("C3", date)), cause: ErrValue, says: "line 3, column 3"},
		{name: "formula never computed", content: workbook(t, 1, 1, cleanRows, formula), cause: ErrFormat, says: "C3"},
		{name: "cover sheet", content: workbook(t, 1, 1, [][]any{{"Exported by"}, {"the lab"}}, func(f *excelize.File) error {
			_, err := f.NewSheet("Data")
			return err
		}), cause: ErrFormat, says: "WithSheet chooses among Data"},
		{name: "unknown sheet", content: two, options: Options{Sheet: "x"}, cause: ErrOption, says: "Sheet1, More"},
		{name: "cut", content: plain[:len(plain)/2], cause: ErrTruncated, says: "workbook"},
		{name: "other zip", content: strings.ReplaceAll(plain, "xl/workbook.xml", "xl/somebook.xml"), cause: ErrFormat, says: "zip"},
	})
}
