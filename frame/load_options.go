package frame

import (
	"context"
	"fmt"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// An Option settles what a file leaves open, or chooses what to take from it.
type Option func(*loading) error

type loading struct {
	read.Options
	ctx context.Context
}

func loadingOptions(opts []Option) (loading, error) {
	var l loading
	for _, opt := range opts {
		if opt == nil {
			continue
		}
		if err := opt(&l); err != nil {
			return l, err
		}
	}
	return l, nil
}

// setting makes an option that cannot fail.
func setting(set func(*loading)) Option {
	return func(l *loading) error {
		set(l)
		return nil
	}
}

// WithContext stops the reading, and the rest of the chain, once ctx ends.
func WithContext(ctx context.Context) Option { return setting(func(l *loading) { l.ctx = ctx }) }

// WithSamplesInRows says that each row of a table is a sample.
func WithSamplesInRows() Option {
	return setting(func(l *loading) { l.Orientation = read.SamplesInRows })
}

// WithFeaturesInRows says that each row of a table is a gene, variant or covariate.
func WithFeaturesInRows() Option {
	return setting(func(l *loading) { l.Orientation = read.FeaturesInRows })
}

// WithIDColumn gives the heading of the column that names the rows.
func WithIDColumn(heading string) Option { return setting(func(l *loading) { l.IDColumn = heading }) }

// WithoutIDs says that no column names the rows.
func WithoutIDs() Option { return setting(func(l *loading) { l.NoIDs = true }) }

// WithCategorical reads the named features as labels, even where they look like numbers.
func WithCategorical(names ...string) Option {
	return setting(func(l *loading) { l.Categorical = append(l.Categorical, names...) })
}

// WithDelimiter gives the character between fields. A space stands for any run of spaces and tabs.
func WithDelimiter(delimiter rune) Option {
	return func(l *loading) error {
		if delimiter < 1 || delimiter > '~' {
			return fmt.Errorf("%w: the delimiter %q is not an ASCII character", ErrArgument, delimiter)
		}
		l.Delimiter = byte(delimiter)
		return nil
	}
}

// WithDecimal gives the decimal mark, '.' or ','. The other may then group thousands.
func WithDecimal(mark rune) Option {
	return func(l *loading) error {
		if mark != '.' && mark != ',' {
			return fmt.Errorf("%w: the decimal mark %q is neither '.' nor ','", ErrArgument, mark)
		}
		l.Decimal = byte(mark)
		return nil
	}
}

// WithSheet names the sheet of a workbook. The default is the first visible one.
func WithSheet(name string) Option { return setting(func(l *loading) { l.Sheet = name }) }
