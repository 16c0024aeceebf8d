package frame

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// Open reads a fit that [Fit.Save] wrote, with this or any earlier release. It
// can do all that the original could, except what needs the data: Bootstrap and
// SlideFDR.
//
// A file that ends early gives [ErrTruncated]. One that is damaged, is not a
// fit, or is from a newer release gives [ErrFormat].
func Open(path string) *Fit {
	file, err := os.Open(path)
	if err != nil {
		return &Fit{err: fmt.Errorf("Open: %w", err)}
	}
	defer file.Close()
	fit, err := readFit(file)
	if err != nil {
		return &Fit{err: fmt.Errorf("Open: %s: %w", path, err)}
	}
	return fit
}

var errNotAFit = fmt.Errorf("%w: this is not a fit that Save wrote; for a table of data use Load", ErrFormat)

func damaged(cause any) error {
	return fmt.Errorf("%w: the saved fit is damaged: %v", ErrFormat, cause)
}

func readFit(r io.Reader) (*Fit, error) {
	text, err := readObject(r)
	if err != nil {
		return nil, err
	}
	var saved savedFit
	err = json.Unmarshal(text, &saved)
	if err != nil && (saved.Format == "" || saved.Version == 0) { // they may stand after the fault
		var header struct {
			Format  string
			Version int
		}
		_ = json.Unmarshal(text, &header) // what it cannot read stays empty
		saved.Format, saved.Version = header.Format, header.Version
	}
	switch {
	case saved.Format != fitFormat:
		return nil, errNotAFit
	case saved.Version > fitVersion:
		return nil, fmt.Errorf("%w: the fit has format version %d, from a newer release of gomrpc; this one reads up to %d",
			ErrFormat, saved.Version, fitVersion)
	case err != nil:
		return nil, damaged(err)
	}
	return saved.fit()
}

// readObject returns the one JSON object that r holds. It stops at the first
// byte that cannot be part of one, so a large file of data is refused at once.
func readObject(r io.Reader) (text json.RawMessage, err error) {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	marked := bytes.Contains(head, []byte(`"`+fitFormat+`"`))
	if head = bytes.TrimSpace(head); len(head) == 0 {
		return nil, fmt.Errorf("%w: the file is empty", ErrTruncated)
	} else if head[0] != '{' {
		return nil, errNotAFit
	}
	decoder := json.NewDecoder(buffered)
	err = decoder.Decode(&text)
	switch syntax, invalid := errors.AsType[*json.SyntaxError](err); {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("%w: it ends in the middle of the fit", ErrTruncated)
	case invalid && marked:
		return nil, damaged(fmt.Sprintf("%v, at byte %d", err, syntax.Offset))
	case invalid:
		return nil, errNotAFit
	case err != nil:
		return nil, err
	}
	if _, err := decoder.Token(); marked && !errors.Is(err, io.EOF) {
		return nil, damaged("more text follows its end")
	}
	return text, nil
}

// fit returns the fit that was saved, once its parts are known to agree.
func (s savedFit) fit() (*Fit, error) {
	if s.Version < 1 || s.Result == nil {
		return nil, damaged("it lacks its version or its result")
	}
	f := &Fit{warnings: s.Warnings, result: s.Result, support: s.Support, graph: s.Result.Graph, provenance: s.Data, library: s.Library}
	if s.Support != nil && !addsUp(s.Support) {
		return nil, damaged("its bootstrap counts are out of order or do not add up")
	}
	if s.Cut != nil {
		var err error
		if f.graph, err = s.Cut.partOf(f.graph); err != nil {
			return nil, damaged(fmt.Errorf("its cut: %w", err))
		}
		f.cuts = s.Cut.Notes
	}
	return f, nil
}

func addsUp(s *mrpc.Support) bool {
	for _, lost := range s.Lost {
		if slices.ContainsFunc(lost, func(number int) bool { return number < 0 || number >= s.Resamples }) {
			return false
		}
	}
	for i, c := range s.Edges {
		if c.X >= c.Y || i > 0 && cmp.Or(cmp.Compare(s.Edges[i-1].X, c.X), cmp.Compare(s.Edges[i-1].Y, c.Y)) >= 0 {
			return false
		}
		_, left := s.Between(c.X, c.Y)
		for _, count := range []int{c.Forward, c.Backward, c.Undirected} {
			if count < 0 || count > left {
				return false
			}
			left -= count
		}
	}
	return s.Resamples > 0
}

func (c *savedCut) partOf(whole *graph.Graph) (*graph.Graph, error) {
	if len(c.Notes) == 0 || len(c.Nodes) == 0 {
		return nil, errors.New("it lacks its notes or its nodes")
	}
	kept, err := locate(whole, c.Nodes)
	if err != nil {
		return nil, err
	}
	slices.Sort(kept)
	part := whole.Subgraph(kept)
	edges := make([]graph.Edge, len(c.Edges))
	for i, names := range c.Edges {
		ends, err := locate(part, names[:])
		if err != nil {
			return nil, err
		}
		var ok bool
		if edges[i], ok = part.Edge(ends[0], ends[1]); !ok {
			return nil, fmt.Errorf("the result has no edge between %q and %q", names[0], names[1])
		}
	}
	return graph.New(part.Nodes(), edges)
}
