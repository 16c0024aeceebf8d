package frame_test

import (
	"os"
	"path/filepath"
	"testing"
)

// sharedPath returns a path under the folder that GOMRPC_REFERENCE names, such
// as sharedPath(t, "reference", "geuvadis", "complete.csv") or
// sharedPath(t, "data", "sachs"). Without the variable it skips the test.
func sharedPath(tb testing.TB, parts ...string) string {
	tb.Helper()
	root := os.Getenv("GOMRPC_REFERENCE")
	if root == "" {
		tb.Skip("set GOMRPC_REFERENCE to the folder of reference results to run this test")
	}
	if root = filepath.Clean(root); filepath.Base(root) == "reference" {
		root = filepath.Dir(root)
	}
	return filepath.Join(append([]string{root}, parts...)...)
}

// tempFile writes a file of that name in a new temporary folder, and returns its path.
func tempFile(tb testing.TB, name, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}
