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
	// BasePath is a prefix such as /recapture that requests may carry.
	BasePath string
	// Offline holds the service worker and its engine by name, if they were built.
	Offline map[string][]byte
}

type server struct {
	Config
	echo *echo.Echo
	gate *gate
}

// New returns the handler for the whole site.
func New(config Config) http.Handler { return newServer(config).echo }

func newServer(config Config) *server {
	s := &server{Config: config, echo: echo.New(), gate: newGate()}
	s.echo.HTTPErrorHandler = s.fail
	s.use()
	s.get("/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	s.get("/static/:version/*", serveAsset)
	s.echo.POST("/partials/qr", s.qrCode)
	s.mountOffline()
	for _, a := range articles {
		s.get("/"+a.Path(), func(c echo.Context) error {
			return render(c, http.StatusOK, views.Article(s.page(c, a.Topic), a.content))
		})
	}
	tallyPage.mountPage(s)
	for _, t := range tools {
		t.mountPage(s)
		t.mountAPI(s)
	}
	return s
}

// tools lists every tool. Tests walk it, so a new one is covered by them.
var tools = []mountable{
	estimateTool, simulateTool, planTool, surveysTool, listsTool, repeatedTool, movementTool, survivalTool, robustTool, latentTool,
}

var articles = []struct {
	views.Topic
	content templ.Component
}{
	{views.LearnTopic, views.Learn()},
	{views.FieldTopic, views.FieldData()},
	{views.MethodsTopic, views.MoreMethods()},
}

// Tools returns what users see of each tool.
func Tools() []views.Tool {
	all := make([]views.Tool, len(tools))
	for i, t := range tools {
		all[i] = t.view()
	}
	return all
}

// Pages returns every page of the site.
func Pages() []views.Topic {
	all := []views.Topic{tallyPage.Topic}
	for _, t := range tools {
		all = append(all, t.view().Topic)
	}
	for _, a := range articles {
		all = append(all, a.Topic)
	}
	return all
}

func (s *server) get(path string, h echo.HandlerFunc) {
	s.echo.Match([]string{http.MethodGet, http.MethodHead}, path, h)
}
