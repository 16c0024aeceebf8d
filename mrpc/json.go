package mrpc

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// resultVersion numbers the layout of resultJSON. Every earlier one must stay readable.
const resultVersion = 1

type resultJSON struct {
	Version          int        `json:"version"`
	Settings         Settings   `json:"settings"`
	Samples          int        `json:"samples"`
	Imputed          int        `json:"imputed"`
	Weights          []float64  `json:"weights,omitempty"`
	TestCounts       []int64    `json:"test_counts"`
	OrientationTests int64      `json:"orientation_tests"`
	Warnings         []string   `json:"warnings,omitempty"`
	Nodes            []nodeJSON `json:"nodes"`
	Edges            []edgeJSON `json:"edges"`
	Tests            []testJSON `json:"tests,omitempty"`
	// SearchOrder lists the nodes in the order in which Separations numbers them.
	SearchOrder []int       `json:"search_order"`
	Separations []roundJSON `json:"separations"`
}

type nodeJSON struct {
	Name    string   `json:"name"`
	Variant bool     `json:"variant,omitempty"`
	Aliases []string `json:"aliases,omitempty"`
}

type findingJSON struct {
	X      string   `json:"x"`
	Y      string   `json:"y"`
	Given  []string `json:"given,omitempty"`
	R      *float64 `json:"r"`
	Log10P *float64 `json:"log10p"`
	Alpha  *float64 `json:"alpha"`
}

type edgeJSON struct {
	findingJSON
	Directed bool   `json:"directed"`
	Reason   Reason `json:"reason"`
	Via      string `json:"via,omitempty"`
}

type testJSON struct {
	findingJSON
	Rejected bool `json:"rejected"`
	Step     int  `json:"step"`
}

// A roundJSON holds one round's separations by column, since they can be millions.
type roundJSON struct {
	X     []int32    `json:"x"`
	Y     []int32    `json:"y"`
	Given [][]int32  `json:"given"`
	R     []*float64 `json:"r"`
	LogP  []*float64 `json:"ln_p"`
	Alpha []*float64 `json:"alpha"`
}

// nullable writes NaN as null. An infinite logarithm becomes the largest finite number.
func nullable(v float64) *float64 {
	if math.IsNaN(v) {
		return nil
	}
	return new(max(-math.MaxFloat64, min(v, math.MaxFloat64)))
}

func orNaN(v *float64) float64 {
	if v == nil {
		return math.NaN()
	}
	return *v
}

func (f Finding) toJSON() findingJSON {
	return findingJSON{f.X, f.Y, f.Given, nullable(f.R), nullable(f.Log10P), nullable(f.Alpha)}
}

func (f findingJSON) finding() Finding {
	return Finding{f.X, f.Y, f.Given, orNaN(f.R), orNaN(f.Log10P), orNaN(f.Alpha)}
}

// MarshalJSON writes the whole result, in a versioned form that later releases read.
func (r *Result) MarshalJSON() ([]byte, error) {
	if r.Graph == nil || len(r.Evidence) != len(r.Graph.Edges()) {
		return nil, fmt.Errorf("%w: the result needs a graph, and evidence for each edge", ErrArgument)
	}
	out := resultJSON{
		Version: resultVersion, Settings: r.Settings, Samples: r.Samples, Imputed: r.Imputed, Weights: r.Weights,
		TestCounts: r.TestCounts, OrientationTests: r.OrientationTests, Warnings: r.Warnings, Edges: []edgeJSON{},
	}
	for _, node := range r.Graph.Nodes() {
		out.Nodes = append(out.Nodes, nodeJSON(node))
	}
	for i, e := range r.Graph.Edges() {
		out.Edges = append(out.Edges, edgeJSON{r.Evidence[i].toJSON(), e.Directed, r.Evidence[i].Reason, r.Evidence[i].Via})
	}
	for _, t := range r.Tests {
		out.Tests = append(out.Tests, testJSON{t.toJSON(), t.Rejected, t.Step})
	}
	for _, node := range r.nodes {
		i, _ := r.Graph.Index(node.Name)
		out.SearchOrder = append(out.SearchOrder, i)
	}
	for _, links := range r.separated {
		var round roundJSON
		for _, l := range links {
			round.X, round.Y = append(round.X, l.pair[0]), append(round.Y, l.pair[1])
			round.Given = append(round.Given, append([]int32{}, r.set(l.given)...))
			round.R, round.LogP = append(round.R, nullable(l.r)), append(round.LogP, nullable(l.logP))
			round.Alpha = append(round.Alpha, nullable(l.alpha))
		}
		if len(links) > 0 {
			out.Separations = append(out.Separations, round)
		}
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads what [Result.MarshalJSON] wrote. A skeleton that is read
// back cannot be given to [Orient].
func (r *Result) UnmarshalJSON(text []byte) error {
	var in resultJSON
	err := json.Unmarshal(text, &in)
	if in.Version > resultVersion {
		return fmt.Errorf("%w: the result has format version %d, from a newer release; this one reads up to %d",
			ErrData, in.Version, resultVersion)
	}
	read := Result{
		Settings: in.Settings, Samples: in.Samples, Imputed: in.Imputed, Weights: in.Weights,
		TestCounts: in.TestCounts, OrientationTests: in.OrientationTests, Warnings: in.Warnings,
	}
	for _, t := range in.Tests {
		read.Tests = append(read.Tests, Trial{t.finding(), t.Rejected, t.Step})
	}
	if err == nil {
		err = read.readGraph(&in)
	}
	if err == nil {
		err = read.readRecord(&in)
	}
	if err != nil {
		return fmt.Errorf("%w: damaged result: %w", ErrData, err)
	}
	*r = read
	return nil
}

func (r *Result) readGraph(in *resultJSON) error {
	if in.Version < 1 || len(in.Nodes) == 0 {
		return fmt.Errorf("it has version %d and %d nodes", in.Version, len(in.Nodes))
	}
	nodes, index := make([]graph.Node, len(in.Nodes)), map[string]int{}
	for i, node := range in.Nodes {
		nodes[i], index[node.Name] = graph.Node(node), i
	}
	edges, evidence := make([]graph.Edge, len(in.Edges)), map[[2]int]Evidence{}
	for i, e := range in.Edges {
		from, okFrom := index[e.X]
		to, okTo := index[e.Y]
		if !okFrom || !okTo || !slices.Contains(reasons, e.Reason) {
			return fmt.Errorf("the edge of %q and %q has an unknown node or reason", e.X, e.Y)
		}
		edges[i] = graph.Edge{From: from, To: to, Directed: e.Directed}
		evidence[[2]int{min(from, to), max(from, to)}] = Evidence{e.finding(), e.Reason, e.Via}
	}
	var err error
	if r.Graph, err = graph.New(nodes, edges); err != nil {
		return err
	}
	r.Evidence = make([]Evidence, len(edges))
	for i, e := range r.Graph.Edges() {
		r.Evidence[i] = evidence[[2]int{min(e.From, e.To), max(e.From, e.To)}]
	}
	return nil
}

func (r *Result) readRecord(in *resultJSON) error {
	r.nodes = r.Graph.Subgraph(in.SearchOrder).Nodes()
	if len(r.nodes) != len(in.Nodes) {
		return fmt.Errorf("its search order has %d of the %d nodes", len(r.nodes), len(in.Nodes))
	}
	unknown := func(node int32) bool { return node < 0 || int(node) >= len(r.nodes) }
	for k, round := range in.Separations {
		lengths := []int{len(round.X), len(round.Y), len(round.Given), len(round.R), len(round.LogP), len(round.Alpha)}
		if slices.Min(lengths) != slices.Max(lengths) || slices.ContainsFunc(slices.Concat(round.X, round.Y, slices.Concat(round.Given...)), unknown) {
			return fmt.Errorf("round %d of its separations is cut short or names an unknown node", k+1)
		}
		links := make([]link, len(round.X))
		for i := range links {
			links[i] = link{pair{round.X[i], round.Y[i]}, orNaN(round.R[i]), orNaN(round.LogP[i]), orNaN(round.Alpha[i]), r.store(round.Given[i])}
		}
		sortLinks(links)
		r.separated = append(r.separated, links)
	}
	return nil
}
