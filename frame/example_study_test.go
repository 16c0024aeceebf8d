package frame_test

import (
	"fmt"
	"log"

	"github.com/gomrpc/gomrpc/datasets"
	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/viz"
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

func ExampleFrame_Boxes() {
	data := datasets.ContinuousWithVariants()
	if err := frame.SideBySide(data.Boxes("V1", "T1"), data.Scatter("T1", "T3", "V1")).Plot(viz.WithFile("eqtl.svg")); err != nil {
		log.Fatal(err)
	}
}
