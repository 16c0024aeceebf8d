package graph

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

var (
	// token matches, at the start of the text, a separator, an edge mark or a quoted name.
	token = regexp.MustCompile(`^(?:[;\n]|->|<-|--|"(?:[^"\\]|\\.)*")`)
	// nameEnd matches what ends a name that has no quotes. Commas, dashes and the arrows
	// of Unicode do, since in a name they would silently give another graph than was meant.
	nameEnd     = regexp.MustCompile(`[\s;,"<>–—\x{2190}-\x{21ff}\x{2794}-\x{27bf}\x{27f0}-\x{27ff}]|->|--|^-`)
	variantName = regexp.MustCompile(`^V[0-9]*$`)
)

// Parse reads a graph from text such as "V1->T1->T2; T2--T3; T4".
//
// Semicolons or line breaks part the chains. The marks are ->, <- and, for an
// undirected edge, --. A name alone is a node without edges. A name that holds
// a space, comma, mark, long dash or arrow, or starts with -, is written in double quotes, as in Go.
// Two nodes have at most one edge, or two opposite arrows, as in "A->B->A".
//
// The variants are the names listed after the text or, where none is listed,
// V, V1, V2 and so on, as in the paper. They come first in the graph; otherwise
// nodes stand in the order of first mention.
func Parse(text string, variants ...string) (*Graph, error) {
	p := parser{seen: map[string]bool{}}
	if err := p.read(text); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	listed := map[string]bool{}
	for _, name := range variants {
		if !p.seen[name] {
			return nil, fmt.Errorf("%w: variant %q is not in the text", ErrInvalid, name)
		}
		listed[name] = true
	}
	var nodes []Node
	index := map[string]int{}
	for _, wanted := range []bool{true, false} {
		for _, name := range p.names {
			variant := listed[name] || len(variants) == 0 && variantName.MatchString(name)
			if variant == wanted {
				index[name] = len(nodes)
				nodes = append(nodes, Node{Name: name, Variant: variant})
			}
		}
	}
	edges := make([]Edge, len(p.edges))
	for i, e := range p.edges {
		edges[i] = Edge{From: index[e.from], To: index[e.to], Directed: e.directed}
	}
	return NewReciprocal(nodes, edges)
}

type namedEdge struct {
	from, to string
	directed bool
}

type parser struct {
	names []string
	seen  map[string]bool
	edges []namedEdge
	// The chain being read: its last name, and the mark after that name.
	last, mark string
}

func (p *parser) read(text string) error {
	for rest := text + ";"; ; {
		if rest = strings.TrimLeft(rest, " \t\r\f"); rest == "" {
			return nil
		}
		word := token.FindString(rest)
		if word == "" {
			word = rest[:nameEnd.FindStringIndex(rest)[0]]
		}
		if word == "" {
			_, size := utf8.DecodeRuneInString(rest)
			return fmt.Errorf("unexpected %q at byte %d; the marks are ->, <- and --, a semicolon separates edges, and an odd name needs double quotes",
				rest[:size], len(text)+2-len(rest))
		}
		if err := p.accept(word); err != nil {
			return err
		}
		rest = rest[len(word):]
	}
}

func (p *parser) accept(word string) error {
	switch word {
	case ";", "\n":
		if p.mark != "" {
			return fmt.Errorf("no name after \"%s %s\"", p.last, p.mark)
		}
		p.last = ""
		return nil
	case "->", "<-", "--":
		if p.last == "" || p.mark != "" {
			return fmt.Errorf("no name before %q", word)
		}
		p.mark = word
		return nil
	}
	if word[0] != '"' {
		return p.acceptName(word)
	}
	name, err := strconv.Unquote(word)
	if err != nil {
		return fmt.Errorf("name %s: %w", word, err)
	}
	return p.acceptName(name)
}

func (p *parser) acceptName(name string) error {
	switch {
	case p.mark == "<-":
		p.edges = append(p.edges, namedEdge{name, p.last, true})
	case p.mark != "":
		p.edges = append(p.edges, namedEdge{p.last, name, p.mark == "->"})
	case p.last != "":
		return fmt.Errorf("no mark between %q and %q", p.last, name)
	}
	if !p.seen[name] {
		p.seen[name] = true
		p.names = append(p.names, name)
	}
	p.last, p.mark = name, ""
	return nil
}

// String lists the edges and then the nodes that have none, as [Parse] reads them.
// It does not say which nodes are variants, or give their order or aliases.
func (g *Graph) String() string {
	if g == nil {
		return "<nil>"
	}
	var parts []string
	for _, e := range g.edges {
		mark := " -- "
		if e.Directed {
			mark = " -> "
		}
		parts = append(parts, quote(g.nodes[e.From].Name)+mark+quote(g.nodes[e.To].Name))
	}
	for i, node := range g.nodes {
		if len(g.neighbors[i]) == 0 {
			parts = append(parts, quote(node.Name))
		}
	}
	return strings.Join(parts, "; ")
}

func quote(name string) string {
	if nameEnd.MatchString(name) {
		return strconv.Quote(name)
	}
	return name
}
