package server

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"recapture/static"
)

const workerPath = "/sw.js"

// manifest makes the site installable. Its addresses are relative to itself.
var manifest = fmt.Appendf(nil, `{
"name": "Recapture", "short_name": "Recapture", "description": "A mark–recapture calculator",
"start_url": "./", "scope": "./", "display": "standalone", "background_color": "#fcfbf7", "theme_color": "#0a6567",
"icons": [
{"src": %q, "sizes": "192x192", "type": "image/png"},
{"src": %q, "sizes": "512x512", "type": "image/png", "purpose": "any maskable"}],
"shortcuts": [{"name": "Tally", "url": "./tally"}]
}`, static.Path("icons/192.png"), static.Path("icons/512.png"))

func (s *server) mountOffline() {
	s.get("/manifest.webmanifest", func(c echo.Context) error {
		return c.Blob(http.StatusOK, "application/manifest+json", manifest)
	})
	s.get(workerPath, func(c echo.Context) error {
		worker, ok := s.Offline[workerPath[1:]]
		if !ok {
			return c.String(http.StatusNotFound,
				"This server was built without its offline engine. To add it, run “go generate ./...” and start the server again.")
		}
		c.Response().Header().Set(echo.HeaderContentSecurityPolicy, "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'")
		return c.Blob(http.StatusOK, contentTypes[".js"], worker)
	})
	s.get("/engine-:hash", func(c echo.Context) error {
		engine, ok := s.Offline[c.Request().URL.Path[1:]]
		if !ok {
			return echo.ErrNotFound
		}
		return c.Blob(http.StatusOK, echo.MIMEOctetStream, engine)
	})
}
