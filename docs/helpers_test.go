package docs

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/gomrpc/gomrpc"

// load reads packages, given as seen from the root of the module.
func load(t *testing.T, config packages.Config, patterns ...string) []*packages.Package {
	t.Helper()
	config.Context, config.Dir = t.Context(), ".."
	config.Mode |= packages.NeedName
	loaded, err := packages.Load(&config, patterns...)
	if err != nil || len(loaded) == 0 {
		t.Fatalf("loaded %d packages: %v", len(loaded), err)
	}
	return loaded
}

// folder returns a package's path within the module.
func folder(p *packages.Package) string { return strings.TrimPrefix(p.PkgPath, module+"/") }

func isPublic(p *packages.Package) bool {
	return p.Name != "main" && p.Name != "docs" && !slices.Contains(strings.Split(p.PkgPath, "/"), "internal")
}

// pages lists the manual.
func pages(t *testing.T) []string {
	t.Helper()
	found, err := filepath.Glob("*.md")
	if err != nil {
		t.Fatal(err)
	}
	return append(found, "../README.md")
}
