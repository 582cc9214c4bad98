package server

import (
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"recapture/internal/analysis"
	"recapture/internal/input"
	"recapture/internal/table"
	"recapture/views"
)

// tool is an analysis with its view. From it come the page, the partial, the
// JSON route and the downloads.
type tool[R any] struct {
	analysis analysis.Tool[R]
	view     views.View[R]
}

func join[R any](a analysis.Tool[R], v views.View[R]) tool[R] { return tool[R]{a, v} }

// mountable is a tool, whatever the type of its result.
type mountable interface {
	mountPage(s *server)
	mountAPI(s *server)
	shown() views.Tool
}

func (t tool[R]) shown() views.Tool { return t.view.Tool }

// responder sends a form with its result, which is nil if the form has errors.
type responder[R any] func(c echo.Context, f *views.Form, result *R) error

// opener completes a form before it is worked out.
type opener func(input.Form) input.Form

func asSent(form input.Form) input.Form { return form }

func (t tool[R]) mountPage(s *server) {
	page := func(c echo.Context, f *views.Form, result *R) error {
		status := http.StatusOK
		if f.Mistaken() {
			status = http.StatusUnprocessableEntity
		}
		return render(c, status, views.ToolPage(pageOf(c, t.view.Topic), t.view.Tool, f, t.view.Results(f, result)))
	}
	partial := func(c echo.Context, f *views.Form, result *R) error {
		return render(c, http.StatusOK, views.Partial(t.view.Tool, f, t.view.Results(f, result)))
	}
	s.get("/"+t.view.Path(), t.handler(s, t.withExample, page))
	s.echo.POST("/"+t.view.Path(), t.handler(s, asSent, page))
	s.echo.POST("/partials/"+t.view.Name, t.handler(s, asSent, partial))
}

func (t tool[R]) mountAPI(s *server) {
	api := t.handler(s, asSent, respondWithJSON[R])
	s.get("/api/v1/"+t.view.Name, api)
	s.echo.POST("/api/v1/"+t.view.Name, api)
}

// streamer is a result whose JSON is too long to build in memory.
type streamer interface{ WriteJSON(io.Writer) error }

func respondWithJSON[R any](c echo.Context, f *views.Form, result *R) error {
	if result == nil {
		return c.JSON(http.StatusUnprocessableEntity, errorReply{f.Errors})
	}
	if long, ok := any(result).(streamer); ok {
		c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
		return long.WriteJSON(c.Response())
	}
	return c.JSON(http.StatusOK, result)
}

func (t tool[R]) handler(s *server, open opener, respond responder[R]) echo.HandlerFunc {
	return func(c echo.Context) error {
		form, leave, err := s.gate.admit(c, t.analysis.IsQuick)
		defer leave()
		if err != nil {
			return err
		}
		if t.view.HasDownloads() && form.Text(downloadField) == "template" {
			return downloadTemplate(c, t.view.Tool)
		}
		return t.answer(c, open(form), respond)
	}
}

func (t tool[R]) answer(c echo.Context, form input.Form, respond responder[R]) error {
	outcome, err := t.analysis.Run(c.Request().Context(), form)
	if err != nil {
		return err
	}
	if outcome.NeedsServer {
		c.Response().Header().Set(needsServer, "xlsx")
	}
	f := &views.Form{Form: form.With(outcome.Fields), Errors: outcome.Errors, Reading: outcome.Reading}
	if outcome.Result != nil && t.view.Report != nil && form.Filled(downloadField) {
		return download(c, t.view.Tool, f, t.view.Report(outcome.Result))
	}
	return respond(c, f, outcome.Result)
}

// withExample gives a form the first example, if it has none of the example's
// fields and no table. A setting such as the confidence level does not count.
func (t tool[R]) withExample(form input.Form) input.Form {
	if len(t.view.Examples) == 0 || form.Has(table.Data) {
		return form
	}
	example := t.view.Examples[0].Values
	for field := range example {
		if form.Has(field) {
			return form
		}
	}
	return form.With(example)
}
