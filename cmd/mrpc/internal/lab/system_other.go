//go:build !unix

package lab

import (
	"errors"
	"os"
	"os/exec"
)

var errUnsupported = errors.New("the GoNB kernel needs Linux or macOS; on Windows, run this command in WSL")

func stopAsGroup(*exec.Cmd) {}

func stopAlone(*exec.Cmd) {}

func tryLock(*os.File) (bool, error) { return false, errUnsupported }
