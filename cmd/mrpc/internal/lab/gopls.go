package lab

import (
	"context"
	"os/exec"
	"path/filepath"
)

const goplsVersion = "v0.23.0"

// goplsDir is last on the PATH of a live session. Headless kernels have no use for it.
func (l *Lab) goplsDir() string { return filepath.Join(l.cache, "gopls-"+goplsVersion) }

// offerCompletion builds gopls, from which GoNB takes Tab completion and
// contextual help, unless the user has one. Nothing else waits for it or needs
// it, and it is installed on its own so that go.mod need not require it.
func (l *Lab) offerCompletion(ctx context.Context) {
	dir := l.goplsDir()
	if _, err := exec.LookPath("gopls"); err == nil {
		return
	}
	err := l.install(ctx, dir, func(fresh bool) error {
		if !fresh {
			return nil
		}
		l.log.printf("Building gopls in the background, for Tab completion.")
		_, err := output(command(ctx, []string{"GOBIN=" + dir},
			"nice", l.library.goTool, "install", "-ldflags=-s -w", "golang.org/x/tools/gopls@"+goplsVersion))
		if err == nil {
			l.log.printf("Tab completion is ready. In a notebook that is already open, restart the kernel to use it.")
		}
		return err
	})
	if err != nil && ctx.Err() == nil {
		l.log.printf("Notebooks work, but without Tab completion: %v", err)
	}
}
