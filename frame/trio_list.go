package frame

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/mrpc/qvalue"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// LoadTrios reads a list of trios for [Frame.TriosOf], from a table whose header
// has variant, gene1 (or gene) and optionally gene2. Other columns are passed
// over, so a scan's own output serves. Of the options, WithDelimiter, WithSheet
// and WithContext apply.
func LoadTrios(path string, opts ...Option) dataframe.DataFrame {
	o, err := loadingOptions(onlyFile, opts)
	if err != nil {
		return dataframe.DataFrame{Err: fmt.Errorf("LoadTrios: %w", err)}
	}
	text, err := read.Strings(orBackground(o.ctx), path, o.Options)
	if err != nil {
		return dataframe.DataFrame{Err: err}
	}
	if len(text.Rows) < 2 {
		return dataframe.DataFrame{Err: fmt.Errorf("%s: %w: it lists no trio under its header", path, ErrFormat)}
	}
	places, err := trioPlaces(text.Rows[0])
	if err != nil {
		return dataframe.DataFrame{Err: fmt.Errorf("%s: %w: %w", path, ErrFormat, err)}
	}
	notify(text.Warnings...)
	if header := text.Rows[0]; len(places) == 2 && len(header) > 2 {
		others := pick(header, without(len(header), slices.Sorted(slices.Values(places))))
		notify(fmt.Sprintf("%s has no column gene2, so every other gene takes that place. Not used: %s.", path, listing(others)))
	}
	var columns []series.Series
	for k, j := range places {
		columns = append(columns, texts(trioHeadings[k], text.Rows[1:], func(row []string) string { return unguarded(row[j]) }))
	}
	return dataframe.New(columns...)
}

// unguarded undoes the apostrophe that keeps a written name from being a formula.
func unguarded(name string) string {
	if len(name) > 1 && name[0] == '\'' && strings.ContainsRune("=+-@", rune(name[1])) {
		return name[1:]
	}
	return name
}

// trioPlaces returns where a header has the variant, the first gene and any second one.
func trioPlaces(header []string) ([]int, error) {
	find := func(names ...string) int {
		return slices.IndexFunc(header, func(heading string) bool { return slices.Contains(names, strings.ToLower(heading)) })
	}
	places := []int{find("variant"), find("gene1", "gene"), find("gene2")}
	if places[0] < 0 || places[1] < 0 {
		return nil, fmt.Errorf("a list of trios needs the columns variant, gene1 and optionally gene2; this one has %s", listing(header))
	}
	return slices.DeleteFunc(places, func(j int) bool { return j < 0 }), nil
}

func triosIn(list dataframe.DataFrame) ([]trio.Trio, error) {
	if list.Err != nil {
		return nil, list.Err
	}
	places, err := trioPlaces(list.Names())
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrArgument, err)
	}
	trios := make([]trio.Trio, list.Nrow())
	for i := range trios {
		var names [3]string
		for k, j := range places {
			if cell := list.Elem(i, j); !cell.IsNA() {
				names[k] = cell.String()
			}
		}
		trios[i] = trio.Trio{Variant: names[0], Gene1: names[1], Gene2: names[2]}
	}
	return trios, nil
}

// hasPositions reports whether some variant and some phenotype have one.
func (f *Frame) hasPositions() bool {
	placed := func(variant bool) bool {
		return slices.ContainsFunc(f.columns, func(c column) bool { return c.variant == variant && c.Position != nil })
	}
	return placed(true) && placed(false)
}

// cisWindow returns how far from a gene [Frame.Trios] looks for its lead variant.
func (f *Frame) cisWindow() int {
	if f.cis != nil {
		return f.cis.window
	}
	return 1_000_000
}

// significantLeads pairs the genes with their lead cis variants, where those pass the FDR.
func (f *Frame) significantLeads(fdr float64) (list []trio.Trio, err error) {
	leads, err := f.leads(f.cisWindow())
	if err != nil {
		return nil, err
	}
	q, err := qvalue.Values(each(leads, func(l lead) float64 { return min(1, math.Pow(10, l.log10p)*float64(l.tested)) }))
	if err != nil {
		return nil, err
	}
	for i, l := range leads {
		if q[i] <= fdr {
			list = append(list, trio.Trio{Variant: f.columns[l.variant].Name, Gene1: f.columns[l.gene].Name})
		}
	}
	if len(list) == 0 {
		return nil, fmt.Errorf("%w: no gene has a cis variant that is significant at FDR %v, so there is no trio to form; list the trios", ErrData, fdr)
	}
	have := "have"
	if len(list) == 1 {
		have = "has"
	}
	f.warn("Of %s with a variant within %s bases, %s %s a lead variant at FDR %v.", counted(len(leads), "gene"), grouped(f.cisWindow()), grouped(len(list)), have, fdr)
	return list, nil
}
