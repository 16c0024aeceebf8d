package frame

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// An idMap lists, row by row, the IDs that one sample has in different files.
// A header does no harm, since its cells are nobody's IDs.
type idMap struct {
	name     string
	rows     [][]string
	warnings []string
}

// readIDMap returns nil for an empty path.
func readIDMap(ctx context.Context, path string) (m *idMap, err error) {
	if path == "" {
		return m, nil
	}
	text, err := read.Strings(orBackground(ctx), path, read.Options{})
	if err != nil {
		return nil, err
	}
	if len(text.Rows) == 0 || len(text.Rows[0]) < 2 {
		return nil, fmt.Errorf("%s: %w: an ID map needs two columns, with the IDs of one sample in each row", path, ErrFormat)
	}
	return &idMap{filepath.Base(path), text.Rows, text.Warnings}, nil
}

func (f *Frame) useIDMap(m *idMap) {
	if f.idMap = m; m != nil {
		f.warnings = slices.Concat(f.warnings, m.warnings)
	}
}

// ids returns every cell of the map, which may be nil.
func (m *idMap) ids() []string {
	if m == nil {
		return nil
	}
	return slices.Concat(m.rows...)
}

// links returns the rows' pairs of a target and a source ID, from the two columns
// that give the most of them. Of equally good ones, the targets' stands first.
func (m *idMap) links(sources, targets map[string]int) (best [][2]string) {
	isSource, isTarget := m.columnsWith(sources), m.columnsWith(targets)
	for _, to := range isTarget {
		for _, from := range isSource {
			var links [][2]string
			for _, row := range m.rows {
				_, source := sources[row[from]]
				if _, target := targets[row[to]]; source && target && from != to {
					links = append(links, [2]string{row[to], row[from]})
				}
			}
			if len(links) > len(best) {
				best = links
			}
		}
	}
	return best
}

func (m *idMap) columnsWith(ids map[string]int) []int {
	return slices.DeleteFunc(sequence(len(m.rows[0])), func(j int) bool {
		return !slices.ContainsFunc(m.rows, func(row []string) bool { _, ok := ids[row[j]]; return ok })
	})
}

// translate replaces each source ID by the target that the map links it with, and
// counts those. The others stay, unless they now are another sample's.
func (m *idMap) translate(sources, targets []string) (ids []string, mapped int, err error) {
	targetOf, sourceOf := map[string]string{}, map[string]string{}
	for _, link := range m.links(indexOf(sources), indexOf(targets)) {
		target, source := link[0], link[1]
		if other, ok := sourceOf[target]; ok && other != source {
			return nil, 0, m.twice(target, other, source)
		}
		if other, ok := targetOf[source]; ok && other != target {
			return nil, 0, m.twice(source, other, target)
		}
		targetOf[source], sourceOf[target] = target, source
	}
	return each(sources, func(id string) string {
		if target, ok := targetOf[id]; ok {
			return target
		} else if _, taken := sourceOf[id]; taken {
			return "\x00" + id // which matches nothing
		}
		return id
	}), len(targetOf), nil
}

func (m *idMap) twice(id, first, second string) error {
	return fmt.Errorf("%w: %s matches the sample %s with both %s and %s; keep one of those rows", ErrDuplicate, m.name, id, first, second)
}
