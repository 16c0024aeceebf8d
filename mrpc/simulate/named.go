package simulate

import (
	"fmt"
	"strings"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// named holds each graph as text. Nodes listed at the start fix the column order.
var named = []struct{ name, text string }{
	{"M0", "V1->T1; T2"},
	{"M1", "V1->T1->T2"},
	{"M2", "V1->T1<-T2"},
	{"M3", "V1->T1; V1->T2"},
	{"M4", "V1->T1; V1->T2; T1--T2"},
	{"truth1", "V1->T1->T2->T3"},
	{"truth2", "V1->T1<-T2->T3"},
	{"multiparent", "V1->T1<-T2; T3->T1"},
	{"star", "V1->T1->T2; T1->T3; T1->T4; T1->T5"},
	{"layered", "V1->T1; V1->T2; V1->T3; T4<-T1->T5<-T2->T6; T3->T7"},
	{"outliers", "V1--V2; V1->T1<-T2->T3"},
	{"cont_gv", "V1--V2; V1->T1<-T2; T1->T3; T2--T4"},
	{"cont_nogv", "T1->T2->T3; T4; T2->T5->T6->T7; T6<-T1->T8<-T5"},
	{"disc_gv", "V1->T1; T2->T3<-T1; T3->T4->T5"},
	{"disc_nogv", "T1->T2<-T3->T4->T5"},
	{"complex", `V1; V2; V3; V4; V5; V9; V10; V11; V12; V13; V14; V15; V16; V17
		V1->T1; V2->T2; V3->T3; V4->T4; V5->T5
		V9--V10--V3--V5--V15; V11--V12--V13--V4--V14; V1--V16--V17--V1
		T2<-T1->T3<-T6->T4<-T7->T8->T5`},
}

// Named returns one of the graphs of the paper and of the R package MRPC, by a
// name in upper or lower case:
//
//   - M0 to M4, the five basic models of a variant and two genes;
//   - truth1 and truth2, a chain without a v-structure and with one;
//   - multiparent, star and layered;
//   - outliers, to which the paper adds WithOutliers(10);
//   - cont_gv, cont_nogv, disc_gv and disc_nogv, the illustrations of continuous
//     and of discrete data (add WithLevels(3)), with variants and without;
//   - complex, the graph of 22 nodes.
func Named(name string) (*graph.Graph, error) {
	var names []string
	for _, g := range named {
		if strings.EqualFold(g.name, name) {
			return graph.Parse(g.text)
		}
		names = append(names, g.name)
	}
	return nil, fmt.Errorf("%w: no graph is named %q; there are %s", ErrInvalid, name, strings.Join(names, ", "))
}
