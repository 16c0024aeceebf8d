package study

import (
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
)

// Symbols has the symbol of each gene that has one, by its name.
type Symbols map[string]string

// SymbolsOf returns nil if no column has one.
func SymbolsOf(columns []Column) Symbols {
	var symbols Symbols
	for _, c := range columns {
		if c.Symbol == "" {
			continue
		}
		if symbols == nil {
			symbols = Symbols{}
		}
		symbols[c.Name] = c.Symbol
	}
	return symbols
}

// Resolve replaces each symbol, and each Ensembl ID in another version or none, by the
// names of its genes, unless it is itself among the known names.
func (s Symbols) Resolve(asked, known []string) (names []string) {
	isName, genes := list.Set(known), map[string][]string{}
	for _, name := range known {
		for _, key := range slices.Compact([]string{read.WithoutVersion(s[name]), read.WithoutVersion(name)}) {
			if key != "" {
				genes[key] = append(genes[key], name)
			}
		}
	}
	for _, name := range asked {
		if found := genes[read.WithoutVersion(name)]; isName[name] || found == nil {
			names = append(names, name)
		} else {
			names = append(names, found...)
		}
	}
	return slices.Clip(names)
}

// One is [Symbols.Resolve] for a single gene. A symbol that several have stays as it is.
func (s Symbols) One(asked string, known []string) string {
	if names := s.Resolve([]string{asked}, known); len(names) == 1 {
		return names[0]
	}
	return asked
}

// labels is for the notes on the data. They give a gene's name beside its symbol, since the
// reader must find it in a file, or name it in a step.
func (s *Study) labels() say.Labels {
	labels := say.Labels{}
	for name, symbol := range SymbolsOf(s.columns) {
		labels[name] = say.InFull(name, symbol)
	}
	return labels
}
