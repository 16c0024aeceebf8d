package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// studyPath returns an absolute path among the real studies. Without them it skips the test.
func studyPath(t *testing.T, parts ...string) string {
	t.Helper()
	if os.Getenv("GOMRPC_REFERENCE") == "" {
		t.Skip("set GOMRPC_REFERENCE to the folder of reference results to run this test")
	}
	root, err := filepath.Abs(os.Getenv("GOMRPC_REFERENCE"))
	if err != nil {
		t.Fatal(err)
	}
	root = strings.TrimSuffix(root, string(filepath.Separator)+"reference")
	return filepath.Join(append([]string{root, "data"}, parts...)...)
}
