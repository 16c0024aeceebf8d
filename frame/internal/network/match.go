package network

import (
	"maps"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// A matcher finds the genes of a fit that another file names, and remembers how that went.
type matcher struct {
	byName, bySymbol map[string][]string
	near             *read.NearNames

	found            map[string][]string // by the file's name
	unmatched, loose []string
	several          []string
}

func (n *Network) newMatcher() *matcher {
	m := &matcher{byName: map[string][]string{}, bySymbol: map[string][]string{}, found: map[string][]string{}}
	add := func(index map[string][]string, key, gene string) {
		if key != "" && !slices.Contains(index[key], gene) {
			index[key] = append(index[key], gene)
		}
	}
	for _, node := range n.Result.Graph.Nodes() {
		if node.Variant {
			continue
		}
		for _, name := range append([]string{node.Name}, node.Aliases...) {
			add(m.byName, name, node.Name)
			add(m.bySymbol, n.Symbols[name], node.Name)
		}
	}
	m.near = read.NewNearNames(slices.AppendSeq(slices.Collect(maps.Keys(m.byName)), maps.Keys(m.bySymbol)))
	return m
}

// genes returns those that the names stand for, sorted and once each.
func (m *matcher) genes(names []string) (genes []string) {
	for _, name := range names {
		if _, seen := m.found[name]; !seen {
			m.found[name] = m.find(name)
		}
		genes = append(genes, m.found[name]...)
	}
	slices.Sort(genes)
	return slices.Compact(genes)
}

func (m *matcher) find(name string) []string {
	genes := m.exactly(name)
	if own, found := m.near.Find(name); genes == nil && found {
		genes, m.loose = m.exactly(own), append(m.loose, name+" for "+own)
	}
	if len(genes) == 0 {
		m.unmatched = append(m.unmatched, name)
	} else if len(genes) > 1 {
		m.several = append(m.several, name)
	}
	return genes
}

func (m *matcher) exactly(name string) []string {
	if genes := m.byName[name]; genes != nil {
		return genes
	}
	return m.bySymbol[name]
}

// notes says what did not match, given the number of sets that had no tested gene, and the chosen genes.
func (m *matcher) notes(file string, emptySets int, chosen []string, labels say.Labels) (notes []note.Note) {
	// A shortfall is to be checked where it is the rule.
	report := func(part []string, whole int, format string) {
		d := say.Info(note.Matching, format, words.Commas(len(part)), words.Commas(whole), file, labels.List(part)).About(part...)
		if 2*len(part) > whole {
			d.Weight = note.Caution
			d = d.Advise("Check that the sets use the fit's kind of names.")
		}
		if len(part) > 0 {
			notes = append(notes, d.Note)
		}
	}
	report(m.unmatched, len(m.found), "Left out %s of the %s names in %s, which match no tested gene: %s.")
	matched := map[string]bool{}
	for _, genes := range m.found {
		for _, gene := range genes {
			matched[gene] = true
		}
	}
	report(list.Filter(chosen, func(name string) bool { return !matched[name] }), len(chosen), "For %s of the %s chosen genes, %s has no set: %s.")
	if emptySets > 0 {
		notes = append(notes, say.Info(note.Dropped, "Left out %s without a tested gene.", words.Count(emptySets, "set")).Note)
	}
	if len(m.loose) > 0 {
		notes = append(notes, say.Info(note.Matching, "Matched names that differ only in case, punctuation or Ensembl version: %s.", words.List(m.loose)).Note)
	}
	if len(m.several) > 0 {
		notes = append(notes, say.Caution(note.Matching, "These names match several genes, which all count: %s.", words.List(m.several)).Note)
	}
	return notes
}
