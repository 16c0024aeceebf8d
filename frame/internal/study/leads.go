package study

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/cis"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// defaultWindow is the usual reach of a gene's cis variants, in bases.
const defaultWindow = 1_000_000

// A cisChoice records a search for lead variants. Those that it dropped were still
// tried, and a later correction for choosing the best must count them.
type cisChoice struct {
	window int
	tested map[string]int     // by gene
	among  int                // the variants on disk, if the search was of those
	q      map[string]float64 // by variant, after KeepLeads
}

// A Lead is a gene's best cis variant; see cis.Lead.
type Lead struct {
	Variant, Gene    string
	Distance, Tested int
	R, Log10P        float64
	Q                float64 // over the genes, of the p-value corrected for the variants tested
	Allele           string
}

// Window returns the window of an earlier KeepLeads, or else the usual one.
func (s *Study) Window() int {
	if s.cis != nil {
		return s.cis.window
	}
	return defaultWindow
}

// HasPositions reports whether some variant and some phenotype have one.
func (s *Study) HasPositions() bool {
	placed := func(variant bool) bool {
		return slices.ContainsFunc(s.columns, func(c Column) bool { return c.Variant == variant && c.Position != nil })
	}
	return (s.disk != nil || placed(true)) && placed(false)
}

// KeepLeads drops every variant but those of [Study.Leads].
func (s *Study) KeepLeads(job Job, window int) error {
	onDisk := s.OnDisk()
	leads, err := s.Leads(job, window)
	if err != nil {
		return err
	}
	leading, among := map[string]bool{}, s.CountVariants()
	if onDisk {
		among = s.cis.among
	}
	s.cis = &cisChoice{window: window, tested: map[string]int{}, q: bestQ(leads)}
	for _, l := range leads {
		leading[l.Variant], s.cis.tested[l.Gene] = true, l.Tested
	}
	s.warn(say.Info(note.Dropped, "Kept %s of %s: the lead cis variants of %s.",
		words.Commas(len(leading)), words.Count(among, "variant"), words.Count(len(leads), "gene")))
	return s.keepColumns(list.Where(s.columns, func(c Column) bool { return !c.Variant || leading[c.Name] }))
}

// Leads returns the lead of each gene that has one, in the order of the columns.
// It notes the columns that have no position.
func (s *Study) Leads(job Job, window int) ([]Lead, error) {
	leads, err := s.search(job, order{Leads: true, Window: window})
	if err != nil {
		return nil, err
	}
	return leads, giveQ(leads)
}

// Candidates returns the variants that [Study.LoadInstruments] would keep for each gene, with no q-values.
func (s *Study) Candidates(job Job, window int) ([]Lead, error) {
	return s.search(job, order{Peaks: true, Factors: !s.countedPCs, Window: window})
}

// search carries out an order for leads or for peaks, wherever the variants are.
func (s *Study) search(job Job, o order) ([]Lead, error) {
	window := o.Window
	if err := s.NeedVariants(); err != nil {
		return nil, err
	}
	if window < 0 {
		return nil, fmt.Errorf("%w: the window is %d bases", mrpc.ErrArgument, window)
	}
	s.NoteNotRobust("Lead variants")
	if s.cis != nil && s.cis.window != window {
		s.warnOnce(say.Caution(note.Steps, "%s left only the leads of a window of %s, so these are the best of those, and the variants that it tested still count.",
			say.KeepLeadVariants, words.Count(s.cis.window, "base")))
	}
	o.Panel = 1 // gives an example for the error, where no variant leads
	if err := s.load(job, o); err != nil {
		return nil, err
	}
	found, err := s.scan(job, o)
	if err != nil {
		return nil, err
	}
	s.NoteChromosomes(true)
	return list.Map(found, func(l cis.Lead) Lead {
		v := s.columns[l.Variant.Number]
		lead := Lead{Variant: v.Name, Gene: s.columns[l.Gene].Name, Distance: l.Distance, Tested: l.Tested, R: l.R, Log10P: l.Log10P, Allele: v.Allele}
		if s.cis != nil {
			lead.Tested = max(lead.Tested, s.cis.tested[lead.Gene])
		}
		return lead
	}), nil
}

// scanBlock is how many variants the scan takes at a time.
const scanBlock = 16_384

func (s *Study) scan(job Job, o order) ([]cis.Lead, error) {
	variants, err := s.placed(true, "variant")
	if err != nil {
		return nil, err
	}
	genes, err := s.placed(false, "phenotype")
	if err != nil {
		return nil, err
	}
	scans, err := s.startScans(job, o)
	if err != nil {
		return nil, err
	}
	scan := scans[0]
	for from := 0; from < len(variants); from += scanBlock {
		job.Report("Testing cis variants", from, len(variants))
		if err := scan.Add(job, variants[from:min(from+scanBlock, len(variants))]); err != nil {
			return nil, err
		}
	}
	leads := scan.Leads()
	if len(leads) == 0 {
		v, g := s.columns[variants[0].Number], s.columns[genes[0].Number]
		return nil, fmt.Errorf("%w: no variant that varies lies within %s of a gene; for example %s is at %s:%d and %s at %s:%d", mrpc.ErrData,
			words.Count(o.Window, "base"), v.Name, v.Position.Chrom, v.Position.Start, g.Name, g.Position.Chrom, g.Position.Start)
	}
	if scan.Freedom() < 1 {
		rank := len(s.rows) - 2 - scan.Freedom()
		return nil, fmt.Errorf("%w: %s are too few for a test with %s", mrpc.ErrData, words.Count(len(s.rows), "sample"), words.Count(rank, "covariate"))
	}
	leads = append(leads, scan.Peaks()...)
	slices.SortFunc(leads, func(a, b cis.Lead) int { return cmp.Or(a.Gene-b.Gene, a.Variant.Number-b.Variant.Number) })
	return slices.CompactFunc(leads, func(a, b cis.Lead) bool { return a.Gene == b.Gene && a.Variant.Number == b.Variant.Number }), nil
}

// placed returns the variants, or the phenotypes, that have a position, numbered by their columns.
func (s *Study) placed(variants bool, noun string) (features []cis.Feature, err error) {
	var unplaced []string
	for j, c := range s.columns {
		switch {
		case c.Variant != variants || c.Levels != nil || c.mostlyMissing():
		case c.Position == nil:
			unplaced = append(unplaced, c.Name)
		default:
			features = append(features, cis.Feature{Number: j, Locus: c.Locus(), Values: c.Values})
		}
	}
	if len(features) == 0 {
		return nil, say.Advise(say.Errorf("%w: no %s has a position", mrpc.ErrData, noun), "give a table of them with %s", say.Positions)
	}
	if len(unplaced) > 0 {
		s.warnOnce(say.Info(note.Dropped, "Left %s without a position out of the search for cis variants: %s.", words.Count(len(unplaced), noun), s.labels().List(unplaced)).
			About(unplaced...))
	}
	return features, nil
}
