package server

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"recapture/internal/input"
)

const maxBody = 10 << 20

// readForm gathers the fields of the query and the body.
func readForm(c echo.Context) (*input.Form, error) {
	r := c.Request()
	if r.ContentLength > maxBody {
		return nil, errTooLarge
	}
	r.Body = http.MaxBytesReader(c.Response().Writer, r.Body, maxBody)
	err := r.ParseForm()
	if err == nil {
		// The memory allowed covers the whole body, so nothing goes to disk.
		err = r.ParseMultipartForm(maxBody)
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, errTooLarge
	}
	// A stray % in a link spoils one field, which then gets its own prompt.
	if err != nil && !errors.Is(err, http.ErrNotMultipart) && r.Method == http.MethodPost {
		return nil, errUnreadable
	}
	return &input.Form{Values: r.Form}, nil
}
