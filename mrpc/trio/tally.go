package trio

import (
	"encoding/json"
	"iter"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/qvalue"
)

// A Tally counts trios by model, and their gene–gene p-values in narrow bins. It
// takes a few megabytes at most, however many they are. The zero value is empty.
type Tally struct {
	models [len(models)]int64
	pages  [pageCount]*[pageBins]bin
}

// Bins go by the leading bits of 1 − log₁₀ p: a page for each power of two.
const (
	pageBits  = 13
	pageBins  = 1 << pageBits
	pageCount = 48
)

type bin struct {
	count  int64
	log10p float64 // the largest
}

// binOf rounds to twelve decimals first, so that a logarithm that was written
// with that many finds its bin again.
func binOf(log10p float64) (page, place uint64) {
	if log10p > -1000 {
		log10p = math.RoundToEven(log10p*1e12) / 1e12
	}
	key := (math.Float64bits(max(1, 1-log10p)) - math.Float64bits(1)) >> (52 - pageBits)
	return min(key>>pageBits, pageCount-1), key % pageBins
}

func (t *Tally) add(model int, log10p float64) {
	if t.models[model]++; !math.IsNaN(log10p) {
		t.addBin(bin{1, log10p})
	}
}

func (t *Tally) addBin(other bin) {
	page, place := binOf(other.log10p)
	if t.pages[page] == nil {
		t.pages[page] = new([pageBins]bin)
	}
	b := &t.pages[page][place]
	if b.count == 0 || other.log10p > b.log10p {
		b.log10p = other.log10p
	}
	b.count += other.count
}

// bins yields those that are not empty, from the largest p-values down.
func (t *Tally) bins() iter.Seq[bin] {
	return func(yield func(bin) bool) {
		for _, page := range t.pages {
			for i := 0; page != nil && i < pageBins; i++ {
				if page[i].count > 0 && !yield(page[i]) {
					return
				}
			}
		}
	}
}

// Merge adds the tally of other trios.
func (t *Tally) Merge(other *Tally) {
	for m, count := range other.models {
		t.models[m] += count
	}
	for b := range other.bins() {
		t.addBin(b)
	}
}

// Count returns the number of trios of a model.
func (t *Tally) Count(m Model) int64 {
	if i := slices.Index(models[:], m); i >= 0 {
		return t.models[i]
	}
	return 0
}

// Log10Q returns the function from the logarithm of a counted gene–gene p-value
// to that of its Storey q-value; see package qvalue. NaN gives NaN.
//
// A p-value is taken as the largest in its bin, which raises it by at most 0.03%
// above 0.1, and 0.12% above 1e-7. So the q-value errs on the safe side, by as little.
func (t *Tally) Log10Q() func(log10p float64) float64 {
	var counts [20]int64
	var total int64
	for b := range t.bins() {
		counts[min(int(math.Pow(10, b.log10p)*float64(len(counts))), len(counts)-1)] += b.count
		total += b.count
	}
	var q [pageCount][]float64
	log10Pi0 := math.Log10(qvalue.Pi0(counts))
	rank, least := total, 0.0
	for b := range t.bins() {
		least = min(least, b.log10p+math.Log10(float64(total)/float64(rank)))
		rank -= b.count
		page, place := binOf(b.log10p)
		if q[page] == nil {
			q[page] = slices.Repeat([]float64{math.NaN()}, pageBins)
		}
		q[page][place] = log10Pi0 + least
	}
	return func(log10p float64) float64 {
		if page, place := binOf(log10p); q[page] != nil && !math.IsNaN(log10p) {
			return q[page][place]
		}
		return math.NaN()
	}
}

// tallyJSON lists each bin's largest p-value and its count, so it does not depend on where bins end.
type tallyJSON struct {
	Models map[Model]int64 `json:"models"`
	Log10P []float64       `json:"log10p"`
	Counts []int64         `json:"counts"`
}

// MarshalJSON writes the tally in a form that later releases read.
func (t *Tally) MarshalJSON() ([]byte, error) {
	out := tallyJSON{Models: map[Model]int64{}}
	for m, count := range t.models {
		out.Models[models[m]] = count
	}
	for b := range t.bins() {
		out.Log10P, out.Counts = append(out.Log10P, b.log10p), append(out.Counts, b.count)
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads what [Tally.MarshalJSON] wrote.
func (t *Tally) UnmarshalJSON(text []byte) error {
	var in tallyJSON
	if err := json.Unmarshal(text, &in); err != nil {
		return err
	}
	if len(in.Log10P) != len(in.Counts) {
		return invalid("the tally has %d p-values and %d counts", len(in.Log10P), len(in.Counts))
	}
	var read Tally
	for m, model := range models {
		read.models[m] = in.Models[model]
	}
	for i, count := range in.Counts {
		if count < 1 || in.Log10P[i] > 0 {
			return invalid("the tally counts %d p-values with the logarithm %v", count, in.Log10P[i])
		}
		read.addBin(bin{count, in.Log10P[i]})
	}
	*t = read
	return nil
}
