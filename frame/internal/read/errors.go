package read

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/gomrpc/gomrpc/frame/internal/read/scan"
	"github.com/gomrpc/gomrpc/mrpc"
)

// The causes of errors, for errors.Is. Errors of the file system and of the
// context are wrapped as they are.
var (
	ErrFormat      = scan.ErrFormat
	ErrTruncated   = scan.ErrTruncated
	ErrLimit       = scan.ErrLimit
	ErrValue       = errors.New("bad value")
	ErrDuplicate   = errors.New("repeated name")
	ErrAmbiguous   = errors.New("ambiguous file")
	ErrNoGenotypes = fail(mrpc.ErrData, "no genotypes")
	ErrNoMatch     = fail(mrpc.ErrNoNode, "nothing selected")
	ErrOption      = fail(mrpc.ErrArgument, "bad option")
	// ErrNoHeader is the [ErrFormat] of a first row of numbers, which [Options.Samples] may show to be IDs.
	ErrNoHeader = fail(ErrFormat, "no header")
)

// The limits on what is kept of a file; package scan has those on the file itself.
const (
	maxValues = 1_000_000_000
	maxRows   = 20_000_000
	maxLabels = 2_000_000
)

func checkSize(rows, perRow int) error {
	if rows > maxRows || perRow > 0 && rows > maxValues/perRow {
		return fail(ErrLimit, "more than %d values or %d rows; take a part with %s", maxValues, maxRows, optionSelect)
	}
	return nil
}

// failure is an error whose message stands without that of its cause.
type failure struct {
	cause   error
	message string
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return f.cause }

func fail(cause error, format string, args ...any) error {
	return &failure{cause, fmt.Sprintf(format, args...)}
}

// inFile starts an error's message with the file, unless it names one already.
func inFile(path string, err error) error {
	var named *fs.PathError
	if err == nil || errors.As(err, &named) {
		return err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// quote shows a piece of the user's text, shortened if it is long.
func quote(s string) string {
	const most = 80
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return strconv.Quote(s)
}

// tally counts things of one kind, and keeps the first few for a message.
type tally struct {
	count int
	first []string
}

const tallyShown = 5

func tallyOf(names []string) tally {
	return tally{len(names), names[:min(len(names), tallyShown)]}
}

func (t *tally) add(name string) { t.merge(tally{1, []string{name}}) }

func (t *tally) merge(other tally) {
	t.count += other.count
	t.first = append(t.first, other.first[:min(len(other.first), tallyShown-len(t.first))]...)
}

func (t *tally) String() string {
	list := strings.Join(t.first, ", ")
	if t.count > len(t.first) {
		list += fmt.Sprintf(" and %d more", t.count-len(t.first))
	}
	return list
}

// report adds a warning that ends in the list, unless the list is empty.
func (t *tally) report(table *Table, what string) {
	if t.count > 0 {
		table.warn("%s: %s", what, t)
	}
}

// few lists the first of some names.
func few(names []string) string {
	t := tallyOf(names)
	return t.String()
}
