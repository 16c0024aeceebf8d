package main

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
)

var (
	// tablePair matches an edge of a benchmark network, but not the table's heading.
	tablePair = regexp.MustCompile(`(?m)^(\S+)\t([A-Z]\S*)`)
	// sachsArrow matches a line of the consensus graph.
	sachsArrow = regexp.MustCompile(`(\w+) --> (\w+)`)
)

// readArrows returns the graph whose arrows a pattern finds in a reference file.
func readArrows(pattern *regexp.Regexp, elem ...string) (*graph.Graph, error) {
	path, err := reference(elem...)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var arrows []string
	for _, match := range pattern.FindAllStringSubmatch(string(text), -1) {
		arrows = append(arrows, match[1]+"->"+match[2])
	}
	return graph.Parse(strings.Join(arrows, ";"))
}

// benchmark loads one of the fixed networks on which the peers were measured.
func benchmark(name string) (*frame.Frame, error) {
	path, err := reference("bench", name+".csv.gz")
	if err != nil {
		return nil, err
	}
	data := frame.Load(path).Variants("V*")
	return data, data.Err()
}

func geuvadis() (*frame.Frame, error) {
	dir, err := reference("data", "findr-geuvadis")
	if err != nil {
		return nil, err
	}
	data := frame.LoadQTL(dir+"/genotypes.tsv", dir+"/expression.tsv")
	return data, data.Err()
}

func inferGraph(data *frame.Frame, variants int, method mrpc.Method) (*graph.Graph, error) {
	fit := data.Infer(variants, 0.05, mrpc.WithMethod(method))
	return fit.Graph(), fit.Err()
}

func againstPeers(w io.Writer) error {
	heading(w, "network", "Paper", "Refined")
	for _, name := range []string{"net20", "net100", "hub100", "net300", "hub300", "net1000"} {
		truth, err := readArrows(tablePair, "bench", name+".truth.tsv")
		if err != nil {
			return err
		}
		data, err := benchmark(name)
		if err != nil {
			return err
		}
		cells := []string{name}
		for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
			g, err := inferGraph(data, frame.Auto, method)
			if err != nil {
				return err
			}
			s, err := scoreOf(truth, g)
			if err != nil {
				return err
			}
			cells = append(cells, fmt.Sprintf("%g (%.2f)", s.aSHD, s.recall))
		}
		row(w, cells...)
	}
	return nil
}

func onGEUVADIS(w io.Writer) error {
	data, err := geuvadis()
	if err != nil {
		return err
	}
	heading(w, "expression", "method", "known cis edges found", "all edges")
	for i, data := range []*frame.Frame{data, data.RankNormal()} {
		for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
			g, err := inferGraph(data, frame.Auto, method)
			if err != nil {
				return err
			}
			row(w, []string{"raw", "rank-normal"}[i], string(method), strconv.Itoa(cisEdges(g)), strconv.Itoa(len(g.Edges())))
		}
	}
	return nil
}

// cisEdges counts the genes that have an edge from their known variant, which is named after them.
func cisEdges(g *graph.Graph) (count int) {
	for _, e := range g.Edges() {
		from, own := g.Node(e.From), "eqtl_"+g.Node(e.To).Name
		if from.Name == own || slices.Contains(from.Aliases, own) {
			count++
		}
	}
	return count
}

func onSachs(w io.Writer) error {
	truth, err := readArrows(sachsArrow, "data", "sachs", "sachs.2005.ground.truth.graph.txt")
	if err != nil {
		return err
	}
	path, err := reference("data", "sachs", "sachs.2005.continuous.txt")
	if err != nil {
		return err
	}
	heading(w, "values", "method", "correct", "undirected", "reversed", "missing", "extra", "aSHD")
	raw := frame.Load(path)
	for i, data := range []*frame.Frame{raw, raw.RankNormal()} {
		for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined, mrpc.PC, mrpc.MMHC} {
			g, err := inferGraph(data, 0, method)
			if err != nil {
				return err
			}
			c, err := metrics.Compare(truth, g)
			if err != nil {
				return err
			}
			cells := []string{[]string{"raw", "rank-normal"}[i], string(method)}
			for _, outcome := range []metrics.Outcome{metrics.Correct, metrics.WrongMark, metrics.Reversed, metrics.Missing, metrics.Extra} {
				cells = append(cells, strconv.Itoa(c.Count(outcome)))
			}
			row(w, append(cells, fmt.Sprint(c.ASHD))...)
		}
	}
	return nil
}
