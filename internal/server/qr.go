package server

import (
	"cmp"
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
	qr "github.com/piglig/go-qr"

	"recapture/internal/input"
	"recapture/views"
)

const longestLink = 2000

// qrCode draws the field link. A link to this computer is changed into one
// that other devices can open, if there is one.
func (s *server) qrCode(c echo.Context) error {
	f, leave, err := s.gate.admit(c, func(*input.Form) bool { return true })
	defer leave()
	if err != nil {
		return err
	}
	text := f.Text("link")
	if text == "" || len(text) > longestLink {
		return render(c, http.StatusOK, views.LongLink())
	}
	link, err := url.Parse(text)
	if err != nil || link.Host == "" {
		return errUnreadable
	}
	if host := link.Hostname(); strings.HasSuffix("."+host, ".localhost") || net.ParseIP(host).IsLoopback() || net.ParseIP(host).IsUnspecified() {
		if s.NetworkHost == "" {
			return render(c, http.StatusOK, views.NoQRCode(cmp.Or(link.Port(), "8080")))
		}
		link.Host = s.NetworkHost
	}
	code, err := qr.EncodeText(link.String(), qr.Low)
	if err != nil {
		return render(c, http.StatusOK, views.LongLink())
	}
	return render(c, http.StatusOK, views.QRCode(link.String(), code.Size(), code.Module))
}
