// Package whole writes files that appear whole or not at all.
package whole

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

var partialName = regexp.MustCompile(`^\.mrpc-[0-9]+-[A-Z2-7]+\.partial$`)

// IsPartial reports whether a file's name is one that [Write] uses until it is done.
func IsPartial(name string) bool { return partialName.MatchString(name) }

// Write has write fill the file at path. A new file gets the given permissions, less
// the umask, and one that is replaced keeps its own. A device or pipe, such as
// /dev/stdout, is written to directly.
func Write(path string, perm fs.FileMode, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	replaces := err == nil
	if replaces && !old.Mode().IsRegular() {
		return fill(path, os.O_WRONLY|os.O_APPEND, perm, write)
	} else if replaces {
		perm = old.Mode().Perm()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	// By the process ID the command finds its own partial files after an interrupt.
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".mrpc-%d-%s.partial", os.Getpid(), rand.Text()))
	if err = fill(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm, write); err == nil {
		if replaces {
			_ = os.Chmod(temporary, perm) // to undo the umask, where the file system has permissions
		}
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // it may never have been made
	}
	return err
}

func fill(path string, flags int, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, mode)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(file)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err == nil && flags&os.O_CREATE != 0 {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
