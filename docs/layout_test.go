package docs

import (
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// layers is the table in contributing.md. A package is in the last layer that
// holds it, and may import from that one and those before, and their libraries.
var layers = []struct {
	folder    string
	libraries []string
}{
	{"mrpc/", []string{"gonum.org/v1/gonum/", "golang.org/x/"}},
	{"mrpc", nil},
	{"viz", []string{"gonum.org/v1/plot/", "github.com/goccy/go-graphviz", "codeberg.org/go-fonts/", "codeberg.org/go-pdf/", "github.com/mattn/go-isatty"}},
	{"frame", []string{"github.com/go-gota/gota/"}},
	{"datasets", nil},
	{"notebooks", nil},
	{"cmd", nil},
	{"docs", nil},
}

func layerOf(folder string) int {
	if strings.HasPrefix(folder, layers[0].folder) {
		return 0
	}
	top, _, _ := strings.Cut(folder, "/")
	for i, layer := range layers {
		if layer.folder == top {
			return i
		}
	}
	return -1
}

func mayImport(folder, path string) bool {
	own := layerOf(folder)
	if inner, ok := strings.CutPrefix(path, module+"/"); ok {
		return layerOf(inner) <= own
	}
	if host, _, _ := strings.Cut(path, "/"); !strings.Contains(host, ".") {
		return path != "C" && (own > layerOf("mrpc") || !strings.HasPrefix(path, "net"))
	}
	if strings.HasPrefix(path, "github.com/janpfeifer/gonb/") {
		return own == layerOf("viz")
	}
	for _, layer := range layers[:own+1] {
		if slices.ContainsFunc(layer.libraries, func(prefix string) bool { return strings.HasPrefix(path, prefix) }) {
			return true
		}
	}
	return false
}

func TestImportsPointUpTheLayout(t *testing.T) {
	for _, p := range load(t, packages.Config{Mode: packages.NeedImports}, "./...") {
		if layerOf(folder(p)) < 0 {
			t.Errorf("%s is outside the layout", folder(p))
			continue
		}
		for path := range p.Imports {
			if !mayImport(folder(p), path) {
				t.Errorf("%s may not import %s", folder(p), path)
			}
		}
	}
	for _, wrong := range [][2]string{
		{"mrpc/corr", module + "/mrpc"}, {"mrpc", module + "/viz"}, {"viz/internal/scene", module + "/frame"},
		{"mrpc", "github.com/go-gota/gota/series"}, {"frame", "github.com/janpfeifer/gonb/gonbui"}, {"frame", "C"},
	} {
		if mayImport(wrong[0], wrong[1]) {
			t.Errorf("the check lets %s import %s", wrong[0], wrong[1])
		}
	}
}

func TestEveryPackageHasADocComment(t *testing.T) {
	for _, p := range load(t, packages.Config{Mode: packages.NeedFiles}, "./...") {
		if !slices.ContainsFunc(p.GoFiles, func(path string) bool {
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly|parser.ParseComments)
			return err == nil && file.Doc != nil
		}) {
			t.Errorf("%s has none", folder(p))
		}
	}
}
