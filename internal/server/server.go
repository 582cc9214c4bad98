// Package server is the HTTP handler of Recapture. It keeps no state, and
// compiles for js/wasm, where it answers from inside a service worker.
package server

import (
	"log/slog"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"recapture/views"
)

// Config is what differs between deployments.
type Config struct {
	Log *slog.Logger
	// NetworkHost is the host and port at which other devices reach the
	// server, if they can.
	NetworkHost string
}

type server struct {
	Config
	echo *echo.Echo
}

// New returns the handler for the whole site.
func New(config Config) http.Handler { return newServer(config).echo }

func newServer(config Config) *server {
	s := &server{Config: config, echo: echo.New()}
	s.echo.HTTPErrorHandler = s.fail
	s.use()
	s.get("/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	s.get("/static/:version/*", serveAsset)
	s.echo.POST("/partials/qr", s.qrCode)
	s.article(views.LearnTopic, views.Learn())
	for _, t := range tools {
		t.mount(s)
	}
	return s
}

// tools lists every tool. Tests walk it, so a new one is covered by them.
var tools = []mountable{estimateTool, simulateTool, planTool}

// Tools returns what users see of each tool.
func Tools() []views.Tool {
	all := make([]views.Tool, len(tools))
	for i, t := range tools {
		all[i] = t.view()
	}
	return all
}

func (s *server) get(path string, h echo.HandlerFunc) {
	s.echo.Match([]string{http.MethodGet, http.MethodHead}, path, h)
}

func (s *server) article(topic views.Topic, content templ.Component) {
	s.get("/"+topic.Path(), func(c echo.Context) error {
		return render(c, http.StatusOK, views.Article(s.page(c, topic), content))
	})
}
