package main

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
)

// flagOfStep has the flag behind each step of the chain, whose name starts the
// step's errors. One with no flag of its own has "".
var flagOfStep = map[string]string{
	"Load": "", "LoadQTL": "", "From": "", "Infer": "", "Trios": "", "WriteBootstrapShard": "--bootstrap",
	"Bootstrap": "--bootstrap", "Variants": "--variants", "DropSamples": "--drop-samples", "DropIncompleteSamples": "--sample-missing",
	"DropIncompleteColumns": "--column-missing", "DropRare": "--maf", "RankNormal": "--rank-normal", "Adjust": "--covariates",
	"Join": "--join", "AdjustPCs": "--pcs", "KeepLeadVariants": "--lead-variants", "Clump": "--clump", "Select": "--select", "RobustCor": "--robust",
}

var flagNames = strings.NewReplacer(
	"WithFeatures chooses among those only with WithPhenotypeOptions", "--features chooses among those only as --features data=NAMES",
	"WithSamplesInRows or WithFeaturesInRows", "--rows samples or --rows features",
	"WithIDColumn", "--id-column", "WithoutIDs", "--id-column none", "WithCategorical", "--categorical",
	"WithDelimiter", "--delimiter", "WithDecimal", "--decimal", "WithSheet", "--sheet", "WithDosage", "--dosage",
	"WithMissingCodes", "--missing-codes", "WithFeatures", "--features", "WithRegion", "--region", "WithPositions", "--positions", "WithIDMap", "--id-map",
	"RankNormal, or --rank-normal", "--rank-normal", "method Refined", "--method refined",
	"Drop one, or rename it in Apply", "rename one, or leave it out with --features",
	"viz.WithIsolated()", "--isolated", "viz.WithInteraction(), or cut it down with Neighborhood or Component", "--plot FILE.html",
	"use frame.Auto", "give the genotypes with --genotypes, and the phenotypes as DATA",
)

var (
	leadingStep = regexp.MustCompile(`^(\w+): `)
	// callAndFlag is advice that gives both ways to say it.
	callAndFlag = regexp.MustCompile(`mrpc\.With\w+\(\w*\), or (--[^,]+),|\b[A-Z]\w+ \((--[a-z-]+)\)`)
)

// inFlags rewords a message of the library, which names Go's steps and options, for the command line.
func inFlags(message string) string {
	if step := leadingStep.FindStringSubmatch(message); step != nil {
		if flag, ok := flagOfStep[step[1]]; ok {
			message = strings.TrimPrefix(flag+": "+message[len(step[0]):], ": ")
		}
	}
	return strings.Map(printable, flagNames.Replace(callAndFlag.ReplaceAllString(message, "$1$2")))
}

// printable keeps a name from a file from steering the terminal.
func printable(c rune) rune {
	if unicode.IsControl(c) && c != '\n' {
		return ' '
	}
	return c
}

func printWarnings(stderr io.Writer, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(stderr, "note:", inFlags(warning))
	}
}
