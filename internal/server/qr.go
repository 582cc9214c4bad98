package server

import (
	"cmp"
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
	qr "github.com/piglig/go-qr"

	"recapture/views"
)

const longestLink = 2000

// qrCode draws the field link. A link to this computer is changed into one
// that other devices can open, if there is one.
func (s *server) qrCode(c echo.Context) error {
	f, leave, err := s.gate.admit(c, alwaysQuick)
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
	if isThisComputer(link.Hostname()) {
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

func isThisComputer(host string) bool {
	ip := net.ParseIP(host)
	return strings.HasSuffix("."+host, ".localhost") || ip.IsLoopback() || ip.IsUnspecified()
}
