package load

import (
	"cmp"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// annotate gives a table's genes their symbols, and positions to those that have none.
// It finds a gene by its ID, then by a symbol that only it has, and then by an ID that nearly matches.
func (f File) annotate(job study.Job, t *read.Table) error {
	if f.Annotation == "" {
		return nil
	}
	genes, err := read.Genes(job, f.Annotation, read.Options{Progress: progress(job, f.Annotation)})
	if err != nil {
		return err
	}
	byID := indexGenes(genes, func(g read.Gene) string { return g.ID })
	near := read.NewNearNames(list.Map(genes, func(g read.Gene) string { return g.ID }))
	bySymbol := indexGenes(genes, func(g read.Gene) string { return g.Symbol })
	var otherVersion, absent []string
	for j, c := range t.Columns {
		g := cmp.Or(byID[c.Name], bySymbol[c.Name])
		if id, found := near.Find(c.Name); g == nil && found {
			g, otherVersion = byID[id], append(otherVersion, id+" for "+c.Name)
		}
		if g == nil {
			absent = append(absent, c.Name)
			continue
		}
		if g.Symbol != c.Name && g.Symbol != g.ID {
			t.Columns[j].Symbol = g.Symbol
		}
		if c.Position == nil {
			t.Columns[j].Position = new(g.Position)
		}
	}
	if len(absent) == len(t.Columns) {
		return say.Errorf("%w: %s has none of %s; its genes have IDs such as %s", mrpc.ErrData, f.Annotation, words.List(absent), genes[0].ID)
	}
	if len(otherVersion) > 0 {
		t.Notes = append(t.Notes, say.Info(note.Matching, "%s: matched %s with another Ensembl version or spelling, such as %s",
			f.Annotation, words.Count(len(otherVersion), "ID"), otherVersion[0]).Note)
	}
	if len(absent) > 0 {
		t.Notes = append(t.Notes, say.Info(note.Matching, "%s: no gene, or more than one, is named %s", f.Annotation, words.List(absent)).Note)
	}
	return nil
}

// indexGenes maps each key to its gene, or to nil if several have it.
func indexGenes(genes []read.Gene, key func(read.Gene) string) map[string]*read.Gene {
	index := make(map[string]*read.Gene, len(genes))
	for k, g := range genes {
		if _, taken := index[key(g)]; taken {
			index[key(g)] = nil
		} else {
			index[key(g)] = &genes[k]
		}
	}
	return index
}
