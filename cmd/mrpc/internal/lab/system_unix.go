//go:build unix

package lab

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
)

// errUnsupported says why the kernel cannot run on this system, if it cannot.
var errUnsupported error

// stopAsGroup puts cmd in a process group of its own, which cancellation ends
// as a whole. Ctrl-C then reaches this program alone, so Jupyter does not stop
// to ask for confirmation.
func stopAsGroup(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
}

// stopAlone has cancellation signal only cmd itself, and leave its children to it.
func stopAlone(cmd *exec.Cmd) {
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
}

// tryLock locks a file until it is closed or the process ends, unless another holds it.
func tryLock(file *os.File) (bool, error) {
	err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return false, nil
	}
	return err == nil, err
}
