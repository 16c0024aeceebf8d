package frame

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gomrpc/gomrpc/viz"
)

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// writeFile has write fill a file that appears whole or not at all. A device or
// pipe, such as /dev/stdout, is written to directly.
func writeFile(path string, write func(io.Writer) error) error {
	target, mode := path, fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fill(path, os.O_WRONLY|os.O_APPEND, mode, write)
	} else if err == nil {
		mode = info.Mode().Perm()
		if target, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	bar := viz.NewProgress()
	defer bar.Close()
	bar.Update("Writing "+filepath.Base(path), 0, 0)
	// By the process ID the command finds its own partial files after an interrupt.
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".mrpc-%d-%s.partial", os.Getpid(), rand.Text()))
	err := fill(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, write)
	if err == nil {
		err = os.Rename(temporary, target)
	}
	if err == nil {
		return nil
	}
	_ = os.Remove(temporary) // it may never have been made
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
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
