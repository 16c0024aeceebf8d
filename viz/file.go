package viz

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

const printDPI = 300

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func save(s *scene.Scene, path string) error {
	var data []byte
	var err error
	switch extension(path) {
	case ".svg":
		data, err = s.SVG()
	case ".png":
		data, err = s.PNG(printDPI)
	case ".pdf":
		data, err = s.PDF()
	default:
		err = invalid("the file name %q must end in .svg, .png, .pdf or, for a graph, .html", path)
	}
	if err != nil {
		return err
	}
	return writeFile(path, data)
}

// writeFile writes beside the path and then renames, so a failure leaves an older file as it was.
// A device or pipe is written to directly.
func writeFile(path string, data []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0o666)
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	// By the process ID the command finds its own partial files after an interrupt.
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".mrpc-%d-%s.partial", os.Getpid(), rand.Text()))
	file, err := os.Create(temporary)
	if err != nil {
		return fmt.Errorf("saving %s: %w", path, errors.Unwrap(err))
	}
	_, err = file.Write(data)
	if old, statErr := os.Stat(target); err == nil && statErr == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(temporary, target)
	}
	if err != nil {
		_ = os.Remove(temporary)
		return fmt.Errorf("saving %s: %w", path, err)
	}
	return nil
}
