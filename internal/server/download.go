package server

import (
	"io"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"recapture/internal/input"
	"recapture/internal/report"
	"recapture/views"
)

// needsServer on a reply tells the service worker that its engine could not
// give the answer.
const needsServer = "Recapture-Needs-Server"

const (
	csvType  = "text/csv; charset=utf-8"
	xlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
)

// attach streams a file. No part of its name comes from the user.
func attach(c echo.Context, name, contentType string, write func(io.Writer) error) error {
	c.Response().Header().Set(echo.HeaderContentDisposition, `attachment; filename="recapture-`+name+`"`)
	c.Response().Header().Set(echo.HeaderContentType, contentType)
	return write(c.Response())
}

func downloadTemplate(c echo.Context, t views.Tool) error {
	return attach(c, t.Name+"-template.csv", csvType, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.ReplaceAll(t.Template, "\n", "\r\n"))
		return err
	})
}

// download answers the field of that name: csv, xlsx, inp, svg for the first
// chart, or svg-NAME.
func download(c echo.Context, t views.Tool, f *input.Form, r *views.Report) error {
	kind := f.Text("download")
	switch figure := r.Figure(strings.TrimPrefix(kind[min(len(kind), len("svg")):], "-")); {
	case kind == "csv":
		return attach(c, t.Name+".csv", csvType, func(w io.Writer) error { return report.WriteCSV(w, r.Tables(f)) })
	case kind == "xlsx" && !report.WritesWorkbooks:
		c.Response().Header().Set(needsServer, "xlsx")
		return errNoWorkbook
	case kind == "xlsx":
		return attach(c, t.Name+".xlsx", xlsxType, func(w io.Writer) error { return report.WriteXLSX(w, r.Tables(f)) })
	case kind == "inp" && r.Histories != nil:
		return attach(c, "histories.inp", echo.MIMETextPlainCharsetUTF8, func(w io.Writer) error { return report.WriteINP(w, r.Histories) })
	case strings.HasPrefix(kind, "svg") && figure != nil:
		return attach(c, t.Name+"-"+figure.Name+".svg", contentTypes[".svg"], func(w io.Writer) error {
			return views.Standalone(figure).Render(c.Request().Context(), w)
		})
	}
	return &refusal{http.StatusUnprocessableEntity, "No such download", "The field download takes csv, xlsx, svg or template, and inp for capture histories."}
}
