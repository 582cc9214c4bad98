package server

import "net/http"

func (s *server) mountClasses() {
	s.mountNoClasses(&refusal{
		status:  http.StatusServiceUnavailable,
		message: "A live class needs the server, which passes the entries from the phones to the projector. This copy of Recapture is running without one.",
	})
}
