package lab

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

const (
	jupyterLabVersion = "4.6.6"
	nbconvertVersion  = "7.17.2"
	oldestPython      = 10 // that is, 3.10
)

// ErrNoPython means that JupyterLab is absent, and so is a Python that could install it.
var ErrNoPython = errors.New("no usable Python")

// prepareJupyter takes the JupyterLab installed earlier, or the user's, or else installs one.
func (l *Lab) prepareJupyter(ctx context.Context) error {
	venv := filepath.Join(l.cache, "jupyterlab-"+jupyterLabVersion)
	l.jupyter = filepath.Join(venv, "bin")
	// The link dangles once the Python behind it is removed.
	working := func() bool { return exists(filepath.Join(l.jupyter, "python")) }
	if installed(venv) && working() {
		return nil
	}
	if dir := jupyterAtHand(ctx); dir != "" {
		l.jupyter = dir
		l.log.printf("Using the JupyterLab in %s", dir)
		return nil
	}
	python, err := findPython(ctx)
	if err != nil {
		return err
	}
	return l.install(ctx, venv, func(fresh bool) error {
		if !fresh && working() {
			return nil
		}
		l.log.printf("Setting up in %s. This takes a few minutes, once.", l.cache)
		return l.log.step("Installing JupyterLab "+jupyterLabVersion, func() error { return installJupyter(ctx, python, venv) })
	})
}

// jupyterAtHand returns the folder of a working JupyterLab 4 or later on PATH, or "".
func jupyterAtHand(ctx context.Context) string {
	path, err := exec.LookPath("jupyter-lab")
	if err != nil {
		return ""
	}
	// pipx and uv put only a link on PATH; nbconvert is beside its target.
	if path, err = filepath.EvalSymlinks(path); err != nil || !exists(filepath.Join(filepath.Dir(path), "jupyter-nbconvert")) {
		return ""
	}
	if scanVersion(ctx, "%d.", path) < 4 {
		return ""
	}
	return filepath.Dir(path)
}

// scanVersion returns the number that format picks from a program's --version, or 0.
func scanVersion(ctx context.Context, format, program string) (number int) {
	if text, err := output(command(ctx, nil, program, "--version")); err == nil {
		_, _ = fmt.Sscanf(text, format, &number) // a mismatch leaves 0
	}
	return number
}

func findPython(ctx context.Context) (string, error) {
	names := []string{"python3", "python"}
	for minor := oldestPython + 9; minor >= oldestPython; minor-- {
		names = append(names, fmt.Sprintf("python3.%d", minor))
	}
	found := "none is on PATH"
	for _, name := range names {
		if minor := scanVersion(ctx, "Python 3.%d", name); minor >= oldestPython {
			return name, nil
		} else if minor > 0 {
			found = fmt.Sprintf("%s is 3.%d", name, minor)
		}
	}
	return "", fmt.Errorf("%w: JupyterLab needs Python 3.%d or later, and %s.\n"+
		"Install it (Debian, Ubuntu: sudo apt install python3 python3-venv; macOS: brew install python) and try again",
		ErrNoPython, oldestPython, found)
}

func installJupyter(ctx context.Context, python, venv string) error {
	if _, err := output(command(ctx, nil, python, "-c", "import venv, ensurepip")); err != nil {
		return fmt.Errorf("%w: %s lacks its venv module.\n"+
			"Install it (Debian, Ubuntu: sudo apt install python3-venv) and try again", ErrNoPython, python)
	}
	if _, err := output(command(ctx, nil, python, "-m", "venv", "--clear", venv)); err != nil {
		return fmt.Errorf("cannot make a virtual environment: %w", err)
	}
	_, err := output(command(ctx, nil, filepath.Join(venv, "bin", "python"), "-m", "pip", "install",
		"--quiet", "--no-input", "--no-user", "--disable-pip-version-check",
		"jupyterlab=="+jupyterLabVersion, "nbconvert=="+nbconvertVersion))
	if err != nil {
		return fmt.Errorf("cannot install JupyterLab; check the network and try again, or put your own on PATH: %w", err)
	}
	return nil
}

// jupyterCommand describes a run of jupyter-lab or jupyter-nbconvert that sees the kernel.
func (l *Lab) jupyterCommand(ctx context.Context, name string, args ...string) *exec.Cmd {
	return command(ctx, []string{
		"JUPYTER_CONFIG_DIR=" + l.configDir(), // Jupyter neither reads nor writes the user's own
		"JUPYTER_PATH=" + searchPath(filepath.Join(l.kernel, "jupyter"), os.Getenv("JUPYTER_PATH")),
	}, filepath.Join(l.jupyter, name), args...)
}
