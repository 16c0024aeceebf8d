package lab

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// AddTutorials writes to dir each tutorial or data file that it lacks, and returns how many
// that was. A file that is there is never touched, as the user may have edited it.
func AddTutorials(dir string, tutorials fs.FS) (int, error) {
	names, err := fs.Glob(tutorials, "*")
	if err != nil {
		return 0, err
	}
	added := 0
	for _, name := range names {
		path := filepath.Join(dir, name)
		if _, err := os.Lstat(path); err == nil {
			continue
		}
		data, err := fs.ReadFile(tutorials, name)
		if err != nil {
			return added, err
		}
		if err := writeFile(path, data); err != nil {
			return added, err
		}
		added++
	}
	return added, nil
}

// Notebooks returns the paths of the notebooks in dir, in order of name.
func Notebooks(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var paths []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && filepath.Ext(name) == ".ipynb" && !strings.HasPrefix(name, ".") {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths, err
}

// mirror fills the empty folder to with links to what is in from. A program
// run there reads from's files, and adds none to it.
func mirror(from, to string) error {
	entries, err := os.ReadDir(from)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if err := os.Symlink(filepath.Join(from, entry.Name()), filepath.Join(to, entry.Name())); err != nil {
			return err
		}
	}
	return nil
}
