package frame_test

import (
	"fmt"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/datasets"
	"github.com/gomrpc/gomrpc/frame"
)

func ExampleLoadQTL() {
	data := frame.LoadQTL("testdata/study/genotypes.vcf", "testdata/study/expression.bed")
	fmt.Println(data.Names())
	fmt.Println(data.Warnings()[0])
	// Output:
	// [rs1 rs2 rs3 rs4 GENE1 GENE2]
	// Kept the 8 samples in both genotypes.vcf (9) and expression.bed (8).
}

func ExampleFrame_Clump() {
	data := frame.LoadQTL("testdata/study/genotypes.vcf", "testdata/study/expression.bed")
	fmt.Println(data.DropRare(0.1).Clump(0.8).Names())
	// Output: [rs1 rs4 GENE1 GENE2]
}

func ExampleFrame_LeadVariants() {
	leads := frame.LoadQTL("testdata/study/genotypes.vcf", "testdata/study/expression.bed").LeadVariants(1_000_000)
	fmt.Println(leads.Select([]string{"variant", "gene", "distance"}).Records())
	// Output: [[variant gene distance] [rs2 GENE1 -500] [rs4 GENE2 200]]
}

func ExampleFrame_Quality() {
	data := datasets.Outliers()
	outliers := data.Quality().Outliers()
	fmt.Println(len(outliers), "outliers")
	fmt.Println(data.DropSamples(outliers...).Infer(frame.Auto, 0.05).Graph())
	// Output:
	// 10 outliers
	// V1 -- V2; V1 -> T1; T2 -> T1; T2 -- T3
}

func ExampleFrame_PCA() {
	fmt.Printf("%.2f\n", datasets.Outliers().PCA(1).Explained())
	// Output: [0.99]
}

// In a notebook these are charts; elsewhere Plot sums up their values.
func ExampleFrame_Boxes() {
	_ = datasets.ContinuousWithVariants().Boxes("V1", "T1").Plot()
	// Output:
	// T1, 0: 309 values from -4.839 to 6.337, median 0.1278
	// T1, 1: 488 values from -4.14 to 5.573, median 1.14
	// T1, 2: 203 values from -2.423 to 6.097, median 1.853
}

func ExampleFrame_Scatter() {
	_ = datasets.ContinuousWithVariants().Scatter("T1", "T3", "V1").Plot()
	// Output:
	// T3, 0: 309 values from -5.124 to 5.908, median 0.1749
	// T3, 1: 488 values from -4.821 to 7.386, median 1.144
	// T3, 2: 203 values from -2.319 to 6.507, median 1.944
}

func ExampleFrame_RobustCor() {
	data := datasets.Outliers()
	fmt.Println("Pearson:", data.Infer(frame.Auto, 0.05).Graph())
	fmt.Println("robust: ", data.RobustCor(0.005).Infer(frame.Auto, 0.05).Graph())
	// Output:
	// Pearson: V1 -- V2; T1 -- T2; T1 -- T3; T2 -- T3
	// robust:  V1 -- V2; V1 -> T1; T2 -> T1; T2 -- T3
}

func ExampleFrame_RankNormal() {
	data := frame.From(dataframe.New(series.New([]float64{0.1, 900, 3}, series.Float, "GSTM1")))
	_ = frame.Show(data.Variants().RankNormal().DataFrame())
	// Output:
	// GSTM1
	// -0.6745
	//  0.6745
	//       0
}

// A batch that acts on two genes joins them, until it is regressed out.
func ExampleFrame_Adjust() {
	all := frame.ParseGraph("V1->T1<-batch->T2").Simulate(500)
	data, covariates := all.Drop("batch"), all.Select("batch")
	fmt.Println(data.Infer(frame.Auto, 0.05).Graph())
	fmt.Println(data.Adjust(covariates).Infer(frame.Auto, 0.05).Graph())
	// Output:
	// V1 -> T1; T2 -> T1
	// V1 -> T1; T2
}

func ExampleFrame_Join() {
	all := frame.ParseGraph("V1->T1->LDL").Simulate(500)
	study, traits := all.Drop("LDL"), all.Select("LDL")
	fmt.Println(study.Join(traits).Infer(frame.Auto, 0.05).Graph())
	// Output: V1 -> T1; T1 -> LDL
}

func ExampleFrame_Select() {
	fmt.Println(datasets.ContinuousWithVariants().Select("V1", "T*").Names())
	// Output: [V1 T1 T2 T3 T4]
}

func ExampleFrame_DropRare() {
	data := frame.From(dataframe.New(
		series.New([]int{0, 0, 0, 0, 0, 1}, series.Int, "rs1"),
		series.New([]int{0, 1, 2, 1, 0, 1}, series.Int, "rs2"),
	))
	fmt.Println(data.Variants("rs*").DropRare(0.1).Warnings())
	// Output: [Dropped 1 variant with a minor allele frequency below 0.1: rs1.]
}
