package frame

import (
	"context"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/viz"
)

// experimentLevel is the FDR of MRPC and the α of its rivals, as in the paper.
const experimentLevel = 0.05

// maxOrders is the number of orders of four phenotypes.
const maxOrders = 24

// An Experiment compares methods on many data sets from one graph, as the paper
// does. Nothing is simulated until one of its reports is asked for, and each
// report sees the same data.
//
// It runs mrpc.Paper (labelled MRPC), mrpc.MMHC and mrpc.PC at the level 0.05, all with
// Fisher z, on discretised data too. As in the paper, the last two are not told which
// nodes are variants. Variants keep the leading columns, and the phenotypes take
// every order or, if there are over four, 24 random ones.
type Experiment struct {
	err               error
	ctx               context.Context
	truth             *graph.Graph
	dataSets, samples int
	opts              []simulate.Option
	seed              uint64
	methods           []mrpc.Method
}

// Experiment plans that many data sets, each as [Graph.Simulate] draws it. Their
// seeds follow from that in the options.
func (g *Graph) Experiment(dataSets, samples int, opts ...simulate.Option) *Experiment {
	trial := g.Simulate(samples, opts...)
	if trial.err != nil {
		return &Experiment{err: trial.err}
	}
	if dataSets < 1 {
		return &Experiment{err: fmt.Errorf("Experiment: %w: the number of data sets is %d, and must be at least 1", ErrArgument, dataSets)}
	}
	return &Experiment{
		truth: g.graph, dataSets: dataSets, samples: samples, opts: slices.Clone(opts), seed: seedFrom(trial),
		methods: []mrpc.Method{mrpc.Paper, mrpc.MMHC, mrpc.PC},
	}
}

// seedFrom returns a seed that follows from that of simulated data. An option does
// not tell its seed, but its draws do.
func seedFrom(data *Frame) uint64 {
	hash := fnv.New64a()
	for _, c := range data.columns {
		fmt.Fprintf(hash, "%.4g", c.Values[:min(len(c.Values), 100)])
	}
	return hash.Sum64()
}

// reseeded returns the options of one data set in a series.
func reseeded(opts []simulate.Option, seed uint64, set int) []simulate.Option {
	return append(slices.Clip(opts), simulate.WithSeed(seed+uint64(set)))
}

// Err returns the first error of the chain, or nil.
func (e *Experiment) Err() error {
	if e == nil || e.err == nil && e.truth == nil {
		return fmt.Errorf("%w: the experiment is empty; get one from a Graph", ErrData)
	}
	return e.err
}

// Context attaches a context, as [Frame.Context] does.
func (e *Experiment) Context(ctx context.Context) *Experiment {
	if err := e.Err(); err != nil {
		return &Experiment{err: err}
	}
	next := *e
	next.ctx = ctx
	return &next
}

// Methods replaces the methods that are compared.
func (e *Experiment) Methods(methods ...mrpc.Method) *Experiment {
	if err := e.Err(); err != nil {
		return &Experiment{err: err}
	}
	if len(methods) == 0 || len(slices.Compact(slices.Sorted(slices.Values(methods)))) < len(methods) {
		return &Experiment{err: fmt.Errorf("Methods: %w: give at least one method and none twice, not %v", ErrArgument, methods)}
	}
	next := *e
	next.methods = slices.Clone(methods)
	return &next
}

// orders returns the orders of the columns.
func (e *Experiment) orders() [][]int {
	var variants, phenotypes []int
	for j, node := range e.truth.Nodes() {
		if node.Variant {
			variants = append(variants, j)
		} else {
			phenotypes = append(phenotypes, j)
		}
	}
	permutations := [][]int{sequence(len(phenotypes))}
	if n := len(phenotypes); n > 4 {
		for random := rand.New(rand.NewPCG(e.seed, 0)); len(permutations) < maxOrders; {
			permutations = append(permutations, random.Perm(n))
		}
	} else if n > 1 {
		permutations = combin.Permutations(n, n)
		slices.SortFunc(permutations, slices.Compare)
	}
	return each(permutations, func(p []int) []int { return slices.Concat(variants, pick(phenotypes, p)) })
}

// run infers graphs from each data set, in the orders of the columns that ordersFor
// gives it. They are listed by method, then by data set, then by order.
func (e *Experiment) run(ordersFor func(dataSet int) [][]int) (graphs [][][]*graph.Graph, notes []string, err error) {
	bar := viz.NewProgress()
	defer bar.Close()
	graphs = make([][][]*graph.Graph, len(e.methods))
	var warned []string
	for set := range e.dataSets {
		bar.Update("Simulating and inferring", set, e.dataSets)
		data := (&Graph{graph: e.truth}).Simulate(e.samples, reseeded(e.opts, e.seed, set)...)
		if data.err != nil {
			return nil, nil, data.err
		}
		for m, method := range e.methods {
			var inferred []*graph.Graph
			for _, order := range ordersFor(set) {
				result, err := e.infer(data, order, method)
				if err != nil {
					return nil, nil, fmt.Errorf("data set %d: %w", set+1, err)
				}
				inferred, warned = append(inferred, result.Graph), append(warned, result.Warnings[:min(1, len(result.Warnings))]...)
			}
			graphs[m] = append(graphs[m], inferred)
		}
	}
	if len(warned) > 0 {
		notes = []string{counted(len(warned), "fit") + " had a warning. The first: " + warned[0]}
	}
	return graphs, notes, nil
}

func (e *Experiment) infer(data *Frame, order []int, method mrpc.Method) (*mrpc.Result, error) {
	columns, variants := pick(data.columns, order), data.countVariants()
	if method == mrpc.PC || method == mrpc.MMHC {
		variants = 0
	}
	return mrpc.Infer(orBackground(e.ctx), mrpc.Data{Names: namesOf(columns), Samples: matrix(columns)},
		variants, experimentLevel, mrpc.WithMethod(method))
}

// runInEveryOrder is run with all the orders for each data set.
func (e *Experiment) runInEveryOrder() ([][][]*graph.Graph, []string, error) {
	orders := e.orders()
	return e.run(func(int) [][]int { return orders })
}

// design describes the experiment in a line.
func (e *Experiment) design(orders int) string {
	line := counted(e.dataSets, "data set") + " of " + counted(e.samples, "sample")
	if orders > 1 {
		line += ", each in " + counted(orders, "order") + " of its columns"
	}
	return fmt.Sprintf("%s, from %s.", line, briefly(e.truth))
}

// briefly writes a small graph out, and counts a large one.
func briefly(g *graph.Graph) string {
	if edges := len(g.Edges()); edges > 8 {
		return "a graph of " + counted(len(g.Nodes()), "node") + " and " + counted(edges, "edge")
	}
	return g.String()
}

// methodLabel names a method in a table or figure.
func methodLabel(m mrpc.Method) string {
	if label, ok := map[mrpc.Method]string{mrpc.Paper: "MRPC", mrpc.Refined: "Refined"}[m]; ok {
		return label
	}
	return string(m)
}
