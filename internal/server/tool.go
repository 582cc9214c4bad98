package server

import (
	"context"
	"errors"
	"maps"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"recapture/internal/input"
	"recapture/views"
)

// tool is one calculation with a result of type R. From it come the page,
// the partial and the JSON route.
type tool[R any] struct {
	views.Tool
	// compute reads the form and returns the result. After a mistake in the
	// input it returns errInvalid.
	compute func(context.Context, *input.Form) (*R, error)
	// show draws a result, or what stands in its place if it is nil.
	show func(*input.Form, *R) templ.Component
}

// errInvalid says that the form holds errors for the user.
var errInvalid = errors.New("invalid input")

type mountable interface {
	mountPage(s *server)
	mountAPI(s *server)
	view() views.Tool
}

func (t tool[R]) view() views.Tool { return t.Tool }

// face turns a computed form into a reply.
type face[R any] func(c echo.Context, f *input.Form, result *R) error

func (t tool[R]) mountPage(s *server) {
	page := func(c echo.Context, f *input.Form, result *R) error {
		status := http.StatusOK
		if f.Mistaken() {
			status = http.StatusUnprocessableEntity
		}
		return render(c, status, views.ToolPage(s.page(c, t.Topic), t.Tool, f, t.show(f, result)))
	}
	partial := func(c echo.Context, f *input.Form, result *R) error {
		return render(c, http.StatusOK, views.Partial(f, t.show(f, result)))
	}
	s.get("/"+t.Path(), t.handler(page, t.Examples != nil))
	s.echo.POST("/"+t.Path(), t.handler(page, false))
	s.echo.POST("/partials/"+t.Name, t.handler(partial, false))
}

func (t tool[R]) mountAPI(s *server) {
	api := func(c echo.Context, f *input.Form, result *R) error {
		if result == nil {
			return c.JSON(http.StatusUnprocessableEntity, errorReply{f.Errors})
		}
		return c.JSON(http.StatusOK, result)
	}
	s.get("/api/v1/"+t.Name, t.handler(api, false))
	s.echo.POST("/api/v1/"+t.Name, t.handler(api, false))
}

func (t tool[R]) handler(reply face[R], opensOnExample bool) echo.HandlerFunc {
	return func(c echo.Context) error {
		f, err := readForm(c)
		if err != nil {
			return err
		}
		if opensOnExample {
			t.fillExample(f)
		}
		result, err := t.compute(c.Request().Context(), f)
		if err != nil && !errors.Is(err, errInvalid) {
			return err
		}
		return reply(c, f, result)
	}
}

// fillExample gives a form the first example, if it has none of its fields.
func (t tool[R]) fillExample(f *input.Form) {
	example := t.Examples[0].Values
	for name := range example {
		if f.Values.Has(name) {
			return
		}
	}
	maps.Copy(f.Values, example)
}
