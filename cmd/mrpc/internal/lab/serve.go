package lab

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
	"time"
)

const (
	loopback  = "127.0.0.1"
	usualPort = 8888
)

// A Server describes a JupyterLab session.
type Server struct {
	Notebook   string // opened first; its folder is the root of the session
	Port       int    // 0 for the first free one from 8888
	Browser    bool   // whether to start a browser
	Completion bool   // whether to build gopls meanwhile, if it is missing

	Ready func(url string) // called once the server answers
}

// Serve runs JupyterLab until ctx ends or the user shuts it down from its menu.
func (l *Lab) Serve(ctx context.Context, s Server) error {
	port, err := l.choosePort(s.Port)
	if err != nil {
		return err
	}
	if err := l.writeSettings(); err != nil {
		return err
	}
	var background sync.WaitGroup
	defer background.Wait()
	running, stop := context.WithCancel(ctx)
	defer stop()

	token, page := rand.Text(), "/lab/tree/"+url.PathEscape(filepath.Base(s.Notebook))
	cmd := l.serverCommand(running, s, port, page)
	cmd.Env = append(cmd.Env, "JUPYTER_TOKEN="+token) // arguments are visible to other users
	// A file, since a pipe would stay open for as long as the browser that inherits it.
	log, err := os.OpenFile(filepath.Join(l.cache, fmt.Sprintf("port-%d.log", port)), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	defer log.Close()
	cmd.Stdout, cmd.Stderr = log, log
	if err := cmd.Start(); err != nil {
		return fmt.Errorf("cannot start JupyterLab: %w", err)
	}
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait(); stop() }()

	origin := "http://" + address(port)
	err = l.log.step("Starting JupyterLab", func() error { return awaitServer(running, origin, token) })
	if errors.Is(err, errNoToken) {
		stop()
		<-exited
		return err
	}
	if err == nil {
		s.Ready(origin + page + "?token=" + token)
		if s.Completion {
			background.Go(func() { l.offerCompletion(running) })
		}
	}
	if err = errors.Join(<-exited, err); err != nil && ctx.Err() == nil {
		text, _ := os.ReadFile(log.Name()) // the error stands without it
		return fmt.Errorf("JupyterLab stopped: %w\n%s", err, lastLines(string(text)))
	}
	return nil
}

func (l *Lab) serverCommand(ctx context.Context, s Server, port int, page string) *exec.Cmd {
	cmd := l.jupyterCommand(ctx, "jupyter-lab",
		"--ServerApp.ip="+loopback,
		"--ServerApp.port="+strconv.Itoa(port),
		"--ServerApp.port_retries=0",
		"--ServerApp.root_dir=.",
		"--ServerApp.allow_root="+strconv.FormatBool(os.Geteuid() == 0),
		"--ServerApp.log_level=WARN",
		"--ServerApp.open_browser="+strconv.FormatBool(s.Browser),
		"--LabApp.open_browser="+strconv.FormatBool(s.Browser),
		"--LabApp.default_url="+page,
		"--LabApp.custom_css=true",
		"--LabApp.extension_manager=readonly",
		"--MappingKernelManager.default_kernel_name="+kernelName)
	cmd.Dir = filepath.Dir(s.Notebook)
	cmd.Env = append(cmd.Env, "PATH="+searchPath(os.Getenv("PATH"), l.goplsDir()))
	// A browser that Jupyter started is in its group, and holds the user's other tabs.
	stopAlone(cmd)
	return cmd
}

const userSettings = "lab/user-settings/@jupyterlab/"

// settings are JupyterLab's until the user changes them.
var settings = map[string]string{
	// Spare new users the question about fetching news.
	userSettings + "apputils-extension/notification.jupyterlab-settings": `{"fetchNews": "false", "checkForUpdates": false}`,
	// JupyterLab drops completions that take over a second, as GoNB's often do.
	userSettings + "completer-extension/manager.jupyterlab-settings": `{"providerTimeout": 15000}`,
	// In a narrow window JupyterLab shrinks a PNG, but cuts off an SVG.
	"custom/custom.css": ".jp-RenderedSVG img { max-width: 100%; height: auto; }\n",
}

func (l *Lab) writeSettings() error {
	for name, values := range settings {
		path := filepath.Join(l.configDir(), name)
		if exists(path) {
			continue
		}
		if err := writeFile(path, []byte(values)); err != nil {
			return err
		}
	}
	return nil
}

func (l *Lab) choosePort(wanted int) (int, error) {
	if wanted != 0 {
		if err := tryPort(wanted); err != nil {
			return 0, fmt.Errorf("cannot use port %d (%w): stop what holds it, choose another with --port, "+
				"or leave --port out to take a free one", wanted, err)
		}
		return wanted, nil
	}
	const last = usualPort + 99
	for port := usualPort; port <= last; port++ {
		if tryPort(port) == nil {
			if port != usualPort {
				l.log.printf("Port %d is taken, so JupyterLab will use %d. Choose another with --port.", usualPort, port)
			}
			return port, nil
		}
	}
	return 0, fmt.Errorf("ports %d to %d are all taken: choose another with --port", usualPort, last)
}

func tryPort(port int) error {
	listener, err := net.Listen("tcp", address(port))
	if err != nil {
		return err
	}
	return listener.Close()
}

func address(port int) string { return net.JoinHostPort(loopback, strconv.Itoa(port)) }

var errNoToken = errors.New("JupyterLab accepted a request without its token, which lets every user of this machine " +
	"run code as you, so it was stopped: remove the empty token from the configuration that \"jupyter --paths\" lists")

// awaitServer waits until the server accepts the token, and checks that it insists on it.
func awaitServer(ctx context.Context, origin, token string) error {
	for !accepts(ctx, origin+"/api/status?token="+token) {
		if err := ctx.Err(); err != nil {
			return err
		}
		time.Sleep(100 * time.Millisecond)
	}
	if accepts(ctx, origin+"/api/status") {
		return errNoToken
	}
	return nil
}

func accepts(ctx context.Context, url string) bool {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return false
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return false
	}
	defer response.Body.Close()
	return response.StatusCode == http.StatusOK
}
