package layout

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// Node 0 points at most others, and node 1 at the last five.
func TestAHubsTargetsStandInRowsBesideTheirLabels(t *testing.T) {
	for _, size := range []int{30, 60, 90} {
		names, edges := make([]graph.Node, size), []graph.Edge{}
		for i := range names {
			names[i].Name = fmt.Sprintf("%02d", i)
			if i > 0 {
				edges = append(edges, graph.Edge{From: i / (size - 5), To: i, Directed: true})
			}
		}
		g, err := graph.New(names, edges)
		if err != nil {
			t.Fatal(err)
		}
		nodes := slices.Repeat([]Node{{Radius: 4.5, Label: scene.Pt(40, 9)}}, size)
		plan, err := Arrange(g, nodes, 24, 660)
		if err != nil {
			t.Fatal(err)
		}
		if clutter := plan.clutter(nodes, 660); clutter > 6 {
			t.Errorf("%d nodes have a clutter of %v", size, clutter)
		}
		for i := 2; i < size; i++ {
			at, label := plan.Nodes[i].Sub(plan.Nodes[0]), plan.Labels[i].Centre().Sub(plan.Nodes[0])
			if math.Abs(label.Y-at.Y) > 1e-9 || math.Abs(label.X) < math.Abs(at.X) {
				t.Errorf("of %d, node %d is at %v, and its label at %v", size, i, at, label)
			}
			if before := plan.Nodes[i-1].Sub(plan.Nodes[0]); i > 2 && i != size-5 && before.X*at.X > 0 && at.Y < before.Y+9 {
				t.Errorf("of %d, node %d is not a row below the one before: %v, %v", size, i, at, before)
			}
		}
	}
}
