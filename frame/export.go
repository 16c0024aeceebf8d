package frame

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz"
)

// Export writes the graph for another program, in the format that the path's extension names:
//
//	.graphml    for Cytoscape, Gephi, igraph and NetworkX, with the columns of Edges
//	.sif        for Cytoscape: the edges alone, as directed or undirected
//	.dot, .gv   for Graphviz
//	.csv, .tsv  an adjacency matrix as in R: 1 where the row points at the column,
//	            and both ways for an undirected edge
//
// For the table of edges give [Fit.Edges] to [SaveTable]. The file appears whole
// or not at all. Export displays any error, and returns it.
func (f *Fit) Export(path string) error {
	return viz.ShowError(f.then("Export", func(*Fit) error {
		switch extension(path) {
		case ".graphml":
			return f.exportText(path, f.writeGraphML)
		case ".sif":
			return f.exportText(path, f.writeSIF)
		case ".dot", ".gv":
			return f.exportText(path, f.writeDOT)
		case ".csv", ".tsv":
			return saveSheet(path, f.writeAdjacency)
		}
		return fmt.Errorf("%w: the file name %q must end in .graphml, .sif, .dot, .gv, .csv or .tsv", ErrArgument, path)
	}).err)
}

// exportText refuses names that the formats would change or split. The writer
// keeps its first error, so write need not look at any.
func (f *Fit) exportText(path string, write func(io.Writer)) error {
	for _, node := range f.graph.Nodes() {
		if strings.ContainsFunc(node.Name, unicode.IsControl) {
			return fmt.Errorf("%w: the name %q holds a tab, line break or other control character; rename the column", ErrData, node.Name)
		}
	}
	return writeFile(path, func(w io.Writer) error {
		write(w)
		return nil
	})
}

// writeSIF parts the fields by tabs, which lets names hold spaces. Cytoscape splits
// at spaces in a file without tabs, so a node without edges ends in one.
func (f *Fit) writeSIF(w io.Writer) {
	for _, e := range f.evidence() {
		fmt.Fprintf(w, "%s\t%s\t%s\n", e.X, edgeType(e), e.Y)
	}
	for i, node := range f.graph.Nodes() {
		if len(f.graph.Neighbors(i)) == 0 {
			fmt.Fprintf(w, "%s\t\n", node.Name)
		}
	}
}

// In DOT only the quote is escaped, but a label reads backslashes and entities too.
var (
	dotID    = strings.NewReplacer(`"`, `\"`, `\`, `\\`)
	dotLabel = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "&", "&amp;")
)

func (f *Fit) writeDOT(w io.Writer) {
	fmt.Fprintln(w, "digraph {")
	for _, node := range f.graph.Nodes() {
		shape := "ellipse"
		if node.Variant {
			shape = "triangle"
		}
		fmt.Fprintf(w, "  \"%s\" [label=\"%s\", shape=%s];\n", dotID.Replace(node.Name), dotLabel.Replace(node.Name), shape)
	}
	for _, e := range f.evidence() {
		style := ""
		if e.Reason == mrpc.Undetermined {
			style = " [dir=none, style=dashed]"
		}
		fmt.Fprintf(w, "  \"%s\" -> \"%s\"%s;\n", dotID.Replace(e.X), dotID.Replace(e.Y), style)
	}
	fmt.Fprintln(w, "}")
}

// writeAdjacency writes row by row, so that it needs no storage for each pair.
func (f *Fit) writeAdjacency(s *sheet) {
	names := each(f.graph.Nodes(), func(n graph.Node) string { return s.text(n.Name) })
	record := append([]string{""}, names...)
	s.write(record)
	for i, name := range names {
		for j := range names {
			record[j+1] = "0"
		}
		for _, j := range f.graph.Neighbors(i) {
			if e, _ := f.graph.Edge(i, j); !e.Directed || e.From == i {
				record[j+1] = "1"
			}
		}
		record[0] = name
		s.write(record)
	}
}
