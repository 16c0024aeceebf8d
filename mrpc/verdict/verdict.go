// Package verdict holds what Mendelian randomization says of an arrow between two genes.
//
// A gene's instrument is a variant near it that clearly moves it. If gene A acts
// on gene B, then A's instrument moves B too, in the direction that A and B
// predict. Hidden factors, measurement error and feedback cannot make that happen.
package verdict

// A Pair offers a variant as an instrument for a gene.
type Pair struct{ Variant, Gene string }

// A Grade is what the instrument of an arrow's source says of the arrow.
type Grade string

const (
	// Supported means that the instrument moves the target, at the FDR over all
	// candidate pairs of the study. These are the arrows of the method Instrumented.
	Supported Grade = "supported"
	// Refuted means that the instrument should have moved the target, and did not.
	Refuted Grade = "refuted"
	// Untested means that the instrument cannot tell. A [Reason] says why.
	Untested Grade = "untested"
)

// A Reason is why an arrow is [Untested]. Later releases may add reasons.
type Reason string

// The reasons. With the first three no test is made.
const (
	NoInstrument Reason = "no instrument" // the source has none
	Near         Reason = "neighbours"    // the instrument is near the target too, and may act on it directly
	Shared       Reason = "LD"            // the two genes' variants are in LD
	Rival        Reason = "rival gene"    // the instrument moves the target, but another gene at its locus explains that better
	OffPeak      Reason = "other variant" // the instrument moves the target, but a linked marker does so more clearly
	Unpredicted  Reason = "not predicted" // the instrument moves the target, but the two genes are too weakly correlated to show that it acts through the source
	Contrary     Reason = "contrary"      // the instrument moves the target against the direction that the two genes predict
	Suggestive   Reason = "suggestive"    // p ≤ 0.05, which is not enough for the FDR
	LowPower     Reason = "low power"     // the predicted effect is too small to have been seen
	Inconclusive Reason = "inconclusive"  // the result lies between no effect and the predicted one
)

// A Verdict is the test of a source's instrument against a target. A number that does not exist is NaN.
type Verdict struct {
	Grade  Grade
	Reason Reason
	// Instrument is the source's lead variant, and F the strength of its instrument,
	// which may hold further variants.
	Instrument string
	F          float64
	// Effect is the ratio estimate of the source's total effect, in units of the
	// target for each unit of the source, and SE is its standard error. Predicted is
	// what it would be if the two genes' association were all that effect.
	Effect, SE, Predicted float64
	// Log10P is the logarithm of the one-sided p-value. Q is NaN for a pair that was no candidate.
	Log10P, Q float64
	// Rivals are the other genes at the instrument's locus that are correlated with
	// the target. For the reason [Rival] it has the one that is credited instead.
	Rivals []string
}

// A Link is why an edge between two genes may show their place in the genome, and
// not regulation. It is empty where none is known.
type Link string

const (
	// Neighbors lie within the cis window of each other, or of the other's variant.
	Neighbors Link = "neighbours"
	// InLD have variants that are in linkage disequilibrium.
	InLD Link = "LD"
)

// A Summary says what was done before the instruments were tested, and what they could have shown.
type Summary struct {
	// Ancestry and Factors count the components of the genotypes and of the phenotypes that were regressed out.
	Ancestry int `json:"ancestry"`
	Factors  int `json:"factors"`
	// Related counts the samples that have a relative in the study.
	Related int `json:"related"`
	// Testable counts the phenotypes that have an instrument, out of Genes.
	Testable int `json:"testable"`
	Genes    int `json:"genes"`
	// Candidates counts the pairs that were tested, over which the FDR holds.
	Candidates int `json:"candidates"`
	// Detectable is the effect that an instrument of median strength shows with 80%
	// power, in standard deviations of the target for one of the source. It is 1
	// where no effect could be seen.
	Detectable float64 `json:"detectable"`
}
