package viz

import "github.com/gomrpc/gomrpc/viz/internal/scene"

// An Option changes how a figure is plotted. A later one overrides an earlier one.
type Option func(*settings)

type settings struct {
	file        *string
	title       string
	isolated    bool
	interactive bool
	report      func(warning string)
	width       float64 // the room on the page, in points
}

// pageWidth is about what a notebook shows without shrinking it, in points.
const pageWidth = 660

func newSettings(opts []Option) settings {
	s := settings{width: pageWidth}
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	return s
}

// WithFile saves the figure in the format that the path's extension names:
// .svg, .png (300 dpi), .pdf or, for the interactive view of a graph, .html.
// The file appears whole or not at all. A notebook shows the figure as well.
func WithFile(path string) Option { return func(s *settings) { s.file = &path } }

// WithTitle puts a title above the whole figure.
func WithTitle(title string) Option { return func(s *settings) { s.title = title } }

// WithIsolated draws the nodes that have no edge even where they are many.
func WithIsolated() Option { return func(s *settings) { s.isolated = true } }

// WithWarnings has report called with each warning about the figure, which then
// appears neither in the cell nor on standard error.
func WithWarnings(report func(warning string)) Option {
	return func(s *settings) { s.report = report }
}

func (s settings) warn(warnings []string) {
	if s.report == nil {
		showNotes(warnings)
		return
	}
	for _, warning := range warnings {
		s.report(scene.Clean(warning))
	}
}

// WithInteraction shows a graph in a notebook as a view to pan, zoom and search,
// with each edge's evidence under the pointer. It loads nothing from the network.
// Where scripts cannot run, as in an untrusted notebook, the plain figure shows.
func WithInteraction() Option { return func(s *settings) { s.interactive = true } }
