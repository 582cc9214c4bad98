package server

import (
	"context"
	"errors"
	"io"
	"maps"
	"net/http"
	"slices"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/views"
)

// tool is one calculation with a result of type R. From it come the page,
// the partial, the JSON route and the downloads.
type tool[R any] struct {
	views.Tool
	// compute reads the form and returns the result. After a mistake in the
	// input it returns errInvalid.
	compute func(context.Context, *input.Form) (*R, error)
	// quick, if set, tells the input that is too cheap to queue for.
	quick func(*input.Form) bool
	// A tool has either a report, which is shown in the usual way and can be
	// downloaded, or its own way to show a result, which may be nil.
	report func(*R) *views.Report
	show   func(*input.Form, *R) templ.Component
}

// errInvalid says that the form holds errors for the user.
var errInvalid = errors.New("invalid input")

// noted puts what reading the input found before a result's own warnings.
func noted(f *input.Form, warnings []calc.Warning) []calc.Warning {
	return slices.Insert(warnings, 0, f.Warnings...)
}

type mountable interface {
	mountPage(s *server)
	mountAPI(s *server)
	view() views.Tool
}

func (t tool[R]) view() views.Tool { return t.Tool }

// face turns a computed form into a reply.
type face[R any] func(c echo.Context, f *input.Form, result *R) error

func (t tool[R]) results(f *input.Form, result *R) templ.Component {
	switch {
	case t.report == nil:
		return t.show(f, result)
	case result == nil:
		return views.NoReport(f)
	}
	return views.ShowReport(f, t.report(result))
}

func (t tool[R]) mountPage(s *server) {
	page := func(c echo.Context, f *input.Form, result *R) error {
		status := http.StatusOK
		if f.Mistaken() {
			status = http.StatusUnprocessableEntity
		}
		return render(c, status, views.ToolPage(s.page(c, t.Topic), t.Tool, f, t.results(f, result)))
	}
	partial := func(c echo.Context, f *input.Form, result *R) error {
		return render(c, http.StatusOK, views.Partial(t.Tool, f, t.results(f, result)))
	}
	s.get("/"+t.Path(), t.handler(s, page, t.Examples != nil))
	s.echo.POST("/"+t.Path(), t.handler(s, page, false))
	s.echo.POST("/partials/"+t.Name, t.handler(s, partial, false))
}

// streamer is a result whose JSON is too long to build in memory.
type streamer interface{ WriteJSON(io.Writer) error }

func (t tool[R]) mountAPI(s *server) {
	api := func(c echo.Context, f *input.Form, result *R) error {
		if result == nil {
			return c.JSON(http.StatusUnprocessableEntity, errorReply{f.Errors})
		}
		if long, ok := any(result).(streamer); ok {
			c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
			return long.WriteJSON(c.Response())
		}
		return c.JSON(http.StatusOK, result)
	}
	s.get("/api/v1/"+t.Name, t.handler(s, api, false))
	s.echo.POST("/api/v1/"+t.Name, t.handler(s, api, false))
}

func (t tool[R]) handler(s *server, reply face[R], opensOnExample bool) echo.HandlerFunc {
	return func(c echo.Context) error {
		f, leave, err := s.gate.admit(c, t.quick)
		defer leave()
		if err != nil {
			return err
		}
		if t.Template != "" && f.Text("download") == "template" {
			return downloadTemplate(c, t.Tool)
		}
		if opensOnExample {
			t.fillExample(f)
		}
		return t.answer(c, f, reply)
	}
}

func (t tool[R]) answer(c echo.Context, f *input.Form, reply face[R]) error {
	result, err := t.compute(c.Request().Context(), f)
	if err != nil && !errors.Is(err, errInvalid) {
		return err
	}
	if f.NeedsServer {
		c.Response().Header().Set(needsServer, "xlsx")
	}
	if result != nil && t.report != nil && f.Text("download") != "" {
		return download(c, t.Tool, f, t.report(result))
	}
	return reply(c, f, result)
}

// fillExample gives a form the first example, if it has none of its fields
// and no table. A setting such as the confidence level does not count.
func (t tool[R]) fillExample(f *input.Form) {
	example := t.Examples[0].Values
	for name := range example {
		if f.Values.Has(name) || f.Values.Has(input.Data) {
			return
		}
	}
	maps.Copy(f.Values, example)
}
