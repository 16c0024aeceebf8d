package read

import (
	"context"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/gomrpc/gomrpc/frame/internal/read/scan"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// A control is the file of R/qtl2 that names the tables of a cross, in YAML or JSON.
type control struct {
	Type            string         `yaml:"crosstype"`
	Geno            oneOrMore      `yaml:"geno"`
	Pheno           oneOrMore      `yaml:"pheno"`
	Covar           oneOrMore      `yaml:"covar"`
	GeneticMap      oneOrMore      `yaml:"gmap"`
	PhysicalMap     oneOrMore      `yaml:"pmap"`
	Codes           map[string]int `yaml:"genotypes"`
	Missing         oneOrMore      `yaml:"na.strings"`
	Delimiter       string         `yaml:"sep"`
	GenoTransposed  bool           `yaml:"geno_transposed"`
	PhenoTransposed bool           `yaml:"pheno_transposed"`

	folder string
}

type oneOrMore []string

func (o *oneOrMore) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*o = oneOrMore{node.Value}
		return nil
	}
	return node.Decode((*[]string)(o))
}

var crossType = regexp.MustCompile(`^\s*crosstype\s*:|"crosstype"\s*:`)

func (r *reader) isControl() bool {
	return slices.ContainsFunc(r.lines.Peek(headLines), func(line scan.Line) bool { return crossType.Match(line.Text[:min(len(line.Text), 4096)]) })
}

func (r *reader) parseControl() (*control, error) {
	const largest = 1 << 20
	var text []byte
	for line, ok := r.lines.Next(); ok; line, ok = r.lines.Next() {
		text = append(append(text, line.Text...), '\n')
		if len(text) > largest {
			return nil, fail(ErrLimit, "this control file of R/qtl2 is larger than 1 MiB")
		}
	}
	c := &control{folder: filepath.Dir(r.table.Path), Missing: oneOrMore{"-"}}
	if err := yaml.Unmarshal(text, c); err != nil {
		return nil, fail(ErrFormat, "this control file of R/qtl2 cannot be parsed: %v", err)
	}
	if len(c.Geno) == 0 {
		return nil, fail(ErrFormat, "this control file of R/qtl2 names no file under geno")
	}
	for _, name := range slices.Concat(c.Geno, c.Pheno, c.PhysicalMap) {
		if !filepath.IsLocal(name) {
			return nil, fail(ErrFormat, "it names %s, and a control file may only name files in or below its own folder", quote(name))
		}
	}
	if c.Codes == nil {
		c.Codes = map[string]int{"A": 1, "H": 2, "B": 3, "D": 4, "C": 5}
	}
	return c, r.lines.Err()
}

// readControl joins the genotypes and phenotypes that a control file names.
func (r *reader) readControl(ctx context.Context) error {
	c, err := r.parseControl()
	if err != nil {
		return err
	}
	t := r.table
	t.Orientation, t.Basis, t.SampleHeading = SamplesInRows, Known, "id"
	for _, name := range c.Geno {
		if err := r.addCrossTable(ctx, c, name, c.GenoTransposed); err != nil {
			return err
		}
	}
	markers := t.Names()
	if err := c.decode(t); err != nil {
		return err
	}
	if r.Genotypes {
		c.Pheno = nil
	}
	for _, name := range c.Pheno {
		if err := r.addCrossTable(ctx, c, name, c.PhenoTransposed); err != nil {
			return err
		}
	}
	if err := r.placeMarkers(ctx, c); err != nil {
		return err
	}
	t.Columns = list.Filter(t.Columns, func(column Column) bool { return r.keep.hasName(column.Name) && r.keep.hasPlace(column.Position) })
	if len(t.Columns) == 0 {
		return r.keep.noMatch()
	}
	if err := t.checkColumns(func(j int) string { return "feature " + strconv.Itoa(j+1) }); err != nil {
		return err
	}
	reportAbsent(t, r.Select, t.Names(), "selected but not found")
	t.setMarkers(markers)
	if len(c.Covar) > 0 {
		t.warn(say.Info(note.Reading, "its covariates (%s) were not read", words.List(c.Covar)).Advise("give those to regress out with %s", say.Either("Adjust", "--covariates")))
	}
	onX := list.Filter(t.Columns, func(column Column) bool { return column.Position != nil && isX(column.Position.Chrom) })
	t.doubtCross(list.Map(onX, func(column Column) string { return column.Name }))
	return nil
}

// decode turns the table's columns so far, which are the markers, into copies of the second allele.
func (c *control) decode(t *Table) error {
	// Inbred lines have no heterozygotes, so their code 2 is BB.
	inbred := slices.Contains([]string{"riself", "risib", "dh"}, c.Type)
	for j, marker := range t.Columns {
		for i, v := range marker.Values {
			if math.IsNaN(v) {
				continue
			}
			label := strconv.FormatFloat(v, 'f', -1, 64)
			if marker.Levels != nil {
				label = marker.Levels[int(v)]
			}
			code, known := c.Codes[label]
			if !known {
				err := fail(ErrValue, "%s has the genotype %s at %s", t.Samples[i], quote(label), marker.Name)
				return say.Advise(err, "list it under genotypes or na.strings")
			}
			if inbred && code == 2 {
				code = 3
			}
			marker.Values[i] = copiesInCross(float64(code))
		}
		t.Columns[j].Levels = nil
	}
	t.warn(say.Info(note.Cross, "read as a cross of R/qtl2: its %s are the variants, and count the copies of the second allele", words.Count(len(t.Columns), "marker")))
	return nil
}
