//go:build !js

package server

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"recapture/internal/class"
	"recapture/internal/input"
	classview "recapture/views/class"
	"recapture/views/shell"
)

func (s classRoutes) mountPages() {
	s.get("/class", s.handle(s.instructorPage))
	s.get("/partials/class/:code/board", s.handle(s.board))
	s.get("/partials/class/:code/entries", s.inClass(s.entryList))
	s.get("/join", s.handle(s.studentPage))
	s.echo.POST("/join", s.handle(s.studentPage))
	s.echo.POST("/partials/join", s.handle(s.studentDesk))
}

// instructorPage starts a class, or projects the one that its address names.
func (s classRoutes) instructorPage(c echo.Context, form input.Form) error {
	page := pageOf(c, shell.ClassTopic)
	if err := s.Classes.Ready(); err != nil {
		return render(c, http.StatusOK, shell.ArticlePage(page, shell.NoClasses(refusalOf(err).message)))
	}
	if !form.Filled(classview.CodeField) {
		return render(c, http.StatusOK, classview.StartPage(page, "", s.Classes.SetAside()))
	}
	found, err := s.find(c, form.Text(classview.CodeField))
	if refused := refusalOf(err); refused != nil {
		page.Present = false
		refused.setHeaders(c)
		return render(c, refused.status, classview.StartPage(page, refused.message, s.Classes.SetAside()))
	}
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, classview.ProjectorPage(page, found))
}

// board answers the projector, which asks several times a second. It has no
// content while the class is at the revision that the projector has seen.
func (s classRoutes) board(c echo.Context, form input.Form) error {
	found, err := s.find(c, c.Param("code"))
	if err != nil {
		return err
	}
	if form.Text("seen") == strconv.Itoa(found.Revision) {
		return c.NoContent(http.StatusNoContent)
	}
	results, leave, err := s.results(c, found)
	defer leave()
	if err != nil {
		return err
	}
	// The page forgets a key that this board does not accept, so no other error may pass for a wrong key.
	err = s.Classes.CheckKey(found.Code, keyOf(c))
	if err != nil && !errors.Is(err, class.ErrWrongKey) {
		return err
	}
	return render(c, http.StatusOK, boardOf(results, form, err == nil).Show())
}

func (s classRoutes) entryList(c echo.Context, code string, form input.Form) error {
	results, err := s.instructorResults(c, code)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, boardOf(results, form, true).Entries())
}

// boardOf shows names only to the instructor, and only on request.
func boardOf(results *class.Results, form input.Form, hasKey bool) classview.Board {
	return classview.Board{Results: results, HasKey: hasKey, ShowsNames: hasKey && form.Filled("names")}
}

func (s classRoutes) studentPage(c echo.Context, form input.Form) error {
	page := pageOf(c, shell.JoinTopic)
	typed := form.Text(classview.CodeField)
	if typed == "" {
		return render(c, http.StatusOK, classview.CodePage(page, "", ""))
	}
	desk, err := s.desk(c, form)
	if refused := refusalOf(err); refused != nil {
		refused.setHeaders(c)
		return render(c, refused.status, classview.CodePage(page, typed, refused.message))
	}
	if err != nil {
		return err
	}
	status := http.StatusOK
	if desk.Unsaved != nil {
		status = http.StatusServiceUnavailable
		desk.Refusal = desk.Unsaved.Reason + " This is not handed in yet: keep the page open, and press again later."
	}
	return render(c, status, classview.StudentPage(page, desk))
}

// studentDesk answers a phone. It has no content if the phone only looks, and nothing is new.
func (s classRoutes) studentDesk(c echo.Context, form input.Form) error {
	desk, err := s.desk(c, form)
	if err != nil {
		return err
	}
	if desk.Unsaved != nil {
		return desk.Unsaved // the phone's script keeps the press, and sends it again
	}
	if form.Text("seen") == desk.Stamp() {
		return c.NoContent(http.StatusNoContent)
	}
	return render(c, http.StatusOK, desk.Show())
}

// desk hands in what a student's form sends, and returns where the student then stands.
func (s classRoutes) desk(c echo.Context, form input.Form) (*classview.Desk, error) {
	found, err := s.find(c, form.Text(classview.CodeField))
	if err != nil {
		return nil, err
	}
	desk := classview.NewDesk(found, form, s.origins.proof)
	mayChange := c.Request().Method == http.MethodPost
	if mayChange && desk.HandsIn() {
		if err := s.takeEntry(found, desk); err != nil {
			return nil, err
		}
	}
	if err := desk.CatchUp(s.Classes); err != nil || !mayChange {
		return desk, err
	}
	err = desk.Report(s.Classes)
	if unsaved, refused := errors.AsType[*class.Unavailable](err); refused {
		desk.Unsaved, err = unsaved, nil
	}
	return desk, err
}

// takeEntry leaves on the desk whatever the student can do something about.
func (s classRoutes) takeEntry(found class.Class, desk *classview.Desk) error {
	handIn := s.Classes.HandIn
	if found.Kind == class.Pond {
		handIn = s.Classes.Cast
	}
	_, _, err := handIn(found.Code, desk.Form.Form)
	invalid, mistaken := errors.AsType[*class.Invalid](err)
	unsaved, refused := errors.AsType[*class.Unavailable](err)
	switch {
	case mistaken:
		desk.Errors = invalid.Errors
	case refused:
		desk.Unsaved = unsaved
	case errors.Is(err, class.ErrClosed), errors.Is(err, class.ErrFull):
		desk.Refusal = refusalOf(err).message
	default:
		return err
	}
	return nil
}
