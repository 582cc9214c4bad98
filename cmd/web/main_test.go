package main

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"
)

// start runs the program on a free port. It returns the address that it
// printed, and a function that stops it and returns its error.
func start(t *testing.T, args ...string) (string, func() error) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		err := run(ctx, append([]string{"-addr", "127.0.0.1:0"}, args...), out)
		out.CloseWithError(err)
		ended <- err
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(strings.TrimPrefix(line, "Recapture is at ")), func() error {
		cancel()
		return <-ended
	}
}

func TestStoppingLetsARequestFinish(t *testing.T) {
	link, stop := start(t)
	host := strings.TrimPrefix(link, "http://")
	connection, err := net.Dial("tcp", host)
	if err != nil {
		t.Fatal(err)
	}
	defer connection.Close()
	say := func(text string) {
		if _, err := io.WriteString(connection, text); err != nil {
			t.Fatal(err)
		}
	}
	replies := bufio.NewReader(connection)
	want := func(status int) {
		reply, err := http.ReadResponse(replies, nil)
		if err != nil || reply.StatusCode != status {
			t.Fatalf("got %v, %v; want status %d", reply, err, status)
		}
		reply.Body.Close()
	}

	say("POST /api/v1/estimate HTTP/1.1\r\nHost: test\r\nExpect: 100-continue\r\n" +
		"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 33\r\n\r\n")
	want(http.StatusContinue) // the handler has started
	stopped := make(chan error)
	go func() { stopped <- stop() }()
	for { // until the listener has closed
		probe, err := net.Dial("tcp", host)
		if err != nil {
			break
		}
		probe.Close()
		time.Sleep(time.Millisecond)
	}
	say("marked=50&caught=40&recaptured=10")
	want(http.StatusOK)
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}

func TestPortInUse(t *testing.T) {
	link, _ := start(t)
	err := run(t.Context(), []string{"-addr", strings.TrimPrefix(link, "http://")}, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "already in use") || !strings.Contains(err.Error(), "-addr 127.0.0.1:") {
		t.Errorf("got %v", err)
	}
}

func TestAddresses(t *testing.T) {
	t.Setenv("PORT", "9000")
	if got := defaultAddress(); got != "127.0.0.1:9000" {
		t.Errorf("with PORT set, the address is %s", got)
	}
	if _, network := hosts(&net.TCPAddr{IP: net.IPv6loopback, Port: 80}); network != nil {
		t.Errorf("a loopback address is offered to the network as %v", network)
	}
	var printed strings.Builder
	local, network := hosts(&net.TCPAddr{IP: net.ParseIP("192.0.2.7"), Port: 8080})
	announce(&printed, url.URL{Scheme: "https", Path: "/lab"}, local, network)
	if !strings.Contains(printed.String(), "open https://192.0.2.7:8080/lab\n") {
		t.Errorf("printed %q", printed.String())
	}
}
