package say

import "github.com/gomrpc/gomrpc/mrpc/note"

// stepFlags has the command's flag for each step of the chain that has one.
var stepFlags = map[string]string{
	"Adjust":                "--covariates",
	"AdjustPCs":             "--pcs",
	"Bootstrap":             "--bootstrap",
	"Clump":                 "--clump",
	"Downstream":            "--downstream",
	"DropIncompleteColumns": "--column-missing",
	"DropIncompleteSamples": "--sample-missing",
	"DropRare":              "--maf",
	"DropSamples":           "--drop-samples",
	"Between":               "--between",
	"Enrichment":            "--gene-sets",
	"Graded":                "--graded",
	"HotSpots":              "--hot-spots",
	"Neighborhood":          "--around",
	"SaveReport":            "--report",
	"Upstream":              "--upstream",
	"Instruments":           "--instruments",
	"Join":                  "--join",
	"KeepLeadVariants":      "--lead-variants",
	"NormalizeCounts":       "--counts",
	"RankNormal":            "--rank-normal",
	"RobustCor":             "--robust",
	"Select":                "--select",
	"Top":                   "--top",
	"TriosOf":               "--pairs",
	"Variants":              "--variants",
	"WithData":              "--data",
	"WriteBootstrapShard":   "--bootstrap",
}

func step(name string) note.Phrase { return Either(name, stepFlags[name]) }

// The steps and options that notes name, each as a call and as a flag.
var (
	Adjust           = step("Adjust")
	Clump            = step("Clump")
	DropSamples      = step("DropSamples")
	Downstream       = step("Downstream")
	Instruments      = step("Instruments")
	RobustCor        = step("RobustCor")
	KeepLeadVariants = step("KeepLeadVariants")
	NormalizeCounts  = step("NormalizeCounts")
	RankNormal       = step("RankNormal")
	WithData         = step("WithData")

	AutoPCs       = Either("AdjustPCs(frame.Auto)", "--pcs auto")
	CisWindow     = Either("mrpc.WithCisWindow", "--cis-window")
	Evidence      = Either("mrpc.WithEvidence", "--evidence")
	OnlySupported = Either(`Graded("supported")`, "--graded supported")
	Instrumented  = Either("method Instrumented", "--method instrumented")
	Refined       = Either("method Refined", "--method refined")

	Categorical   = Either("frame.WithCategorical", "--categorical")
	Decimal       = Either("frame.WithDecimal", "--decimal")
	Delimiter     = Either("frame.WithDelimiter", "--delimiter")
	Dosage        = Either("frame.WithDosage", "--dosage")
	IDColumn      = Either("frame.WithIDColumn", "--id-column")
	IDMap         = Either("frame.WithIDMap", "--id-map")
	MissingCodes  = Either("frame.WithMissingCodes", "--missing-codes")
	MoreGenotypes = Either("frame.WithMoreGenotypes", "repeated --genotypes")
	NoIDs         = Either("frame.WithoutIDs", "--id-column none")
	Object        = Either("frame.WithObject", "--object")
	Orientation   = Either("frame.WithSamplesInRows or frame.WithFeaturesInRows", "--rows samples or --rows features")
	Positions     = Either("frame.WithPositions", "--positions")
	Selection     = Either("frame.WithFeatures or frame.WithRegion", "--features or --region")
	Sheet         = Either("frame.WithSheet", "--sheet")
)
