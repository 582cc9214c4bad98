package server

import (
	"fmt"
	"maps"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"recapture/static"
)

// headers go with every reply. Recapture-Version lets scripts tell our
// replies from those of a proxy or a captive portal.
var headers = http.Header{
	"Content-Security-Policy": {"default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'"},
	"X-Content-Type-Options":  {"nosniff"},
	"Referrer-Policy":         {"no-referrer"},
	"Cache-Control":           {"no-cache"},
	"Recapture-Version":       {static.Version},
}

func (s *server) use() {
	s.echo.Use(
		setHeaders,
		middleware.GzipWithConfig(middleware.GzipConfig{Level: 1, Skipper: precompressed}),
		middleware.RecoverWithConfig(middleware.RecoverConfig{
			DisableStackAll: true,
			LogErrorFunc: func(_ echo.Context, err error, stack []byte) error {
				return fmt.Errorf("panic: %w\n%s", err, stack)
			},
		}),
	)
}

func setHeaders(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		maps.Copy(c.Response().Header(), headers)
		return next(c)
	}
}

func precompressed(c echo.Context) bool { return strings.HasPrefix(c.Path(), "/static/") }
