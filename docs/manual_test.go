package docs

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

var (
	goBlock = regexp.MustCompile("(?ms)^```go\n(.*?)^```")
	// notGo matches GoNB's own commands, and imports, which the preamble has.
	notGo = regexp.MustCompile(`(?m)^([%!].*|import ".*)$`)
	// unused matches what a cell or a sketch may well do.
	unused = regexp.MustCompile(`imported and not used|declared and not used|imported as \w+ and not used`)
)

// preamble imports what a cell gets unasked, and declares what the pages take as given.
func preamble(t *testing.T) string {
	t.Helper()
	imports := []string{"context", "fmt", "log", "os", "github.com/go-gota/gota/dataframe", "github.com/go-gota/gota/series", "gonum.org/v1/gonum/mat"}
	for _, p := range load(t, packages.Config{}, "./...") {
		if isPublic(p) {
			imports = append(imports, p.PkgPath)
		}
	}
	return "package manual\nimport (\n\"" + strings.Join(imports, "\"\n\"") + "\"\n)\n" +
		"var (data *frame.Frame; fit *frame.Fit; df dataframe.DataFrame; ctx context.Context)\n"
}

func TestTheManualsCodeCompiles(t *testing.T) {
	here, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	source, programs := preamble(t), map[string][]byte{}
	for _, page := range pages(t) {
		text := read(t, page)
		blocks := goBlock.FindAllStringSubmatchIndex(text, -1)
		if fences := strings.Count(text, "```go"); len(blocks) != fences {
			t.Errorf("%s: read %d of %d blocks of code", page, len(blocks), fences)
		}
		for _, at := range blocks {
			code := text[at[2]:at[3]]
			place := fmt.Sprintf("//line %s:%d\n", filepath.Join(here, page), 1+strings.Count(text[:at[2]], "\n"))
			if strings.HasPrefix(code, "package main") {
				programs[filepath.Join(here, "manual", fmt.Sprint("p", len(programs)), "main.go")] = []byte(place + code)
			} else {
				source += "func _() {\n" + place + notGo.ReplaceAllString(code, "") + "}\n"
			}
		}
	}
	programs[filepath.Join(here, "manual", "manual.go")] = []byte(source)
	config := packages.Config{Mode: packages.NeedTypes | packages.NeedSyntax | packages.NeedTypesInfo, Overlay: programs}
	loaded := load(t, config, "./docs/manual/...")
	if len(loaded) != len(programs) {
		t.Fatalf("loaded %d of %d packages", len(loaded), len(programs))
	}
	for _, p := range loaded {
		for _, e := range p.Errors {
			if p.Name != "manual" || !unused.MatchString(e.Msg) {
				t.Error(e)
			}
		}
	}
}

var (
	link    = regexp.MustCompile(`\]\(([^):]+)\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notSlug = regexp.MustCompile(`[^\pL\pN -]`)
)

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(goBlock.ReplaceAllString(read(t, page), ""), -1) {
			path, anchor, _ := strings.Cut(match[1], "#")
			target := page
			if path != "" {
				target = filepath.Join(filepath.Dir(page), path)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if anchor != "" && !hasHeading(read(t, target), anchor) {
				t.Errorf("%s: %s has no heading %s", page, target, anchor)
			}
		}
		if name := "(docs/" + page + ")"; filepath.Dir(page) == "." && !strings.Contains(read(t, "../README.md"), name) {
			t.Errorf("the README does not list %s", page)
		}
	}
}

func hasHeading(text, anchor string) bool {
	for _, h := range heading.FindAllStringSubmatch(text, -1) {
		if strings.ReplaceAll(notSlug.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}
