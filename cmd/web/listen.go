package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"strconv"
	"syscall"
)

// defaultAddress is this computer alone, at the port in PORT or else 8080.
func defaultAddress() string {
	if port := os.Getenv("PORT"); port != "" {
		return net.JoinHostPort("127.0.0.1", port)
	}
	return "127.0.0.1:8080"
}

// windowsAddressInUse is WSAEADDRINUSE, which Go does not map to EADDRINUSE.
const windowsAddressInUse = syscall.Errno(10048)

func listen(ctx context.Context, addr string) (net.Listener, error) {
	if _, err := strconv.Atoi(addr); err == nil {
		addr = net.JoinHostPort("127.0.0.1", addr)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
	switch {
	case errors.Is(err, syscall.EADDRINUSE), errors.Is(err, windowsAddressInUse):
		host, port, _ := net.SplitHostPort(addr)
		number, _ := strconv.Atoi(port)
		return nil, fmt.Errorf("port %s is already in use. Recapture may be running already; if not, choose another port: -addr %s",
			port, net.JoinHostPort(host, strconv.Itoa(number+1)))
	case err != nil:
		return nil, fmt.Errorf("%w. Give -addr as host:port, such as 127.0.0.1:8080", err)
	}
	return listener, nil
}

// hosts returns the host and port to open on this computer, and those that
// other devices can open.
func hosts(bound net.Addr) (local string, network []string) {
	host, port, _ := net.SplitHostPort(bound.String())
	link := func(host string) string { return net.JoinHostPort(host, port) }
	switch ip := net.ParseIP(host); {
	case ip.IsLoopback():
		return link(host), nil
	case !ip.IsUnspecified():
		return link(host), []string{link(host)}
	}
	own, _ := net.InterfaceAddrs() // without them, there is still the local one
	for _, addr := range own {
		if subnet, ok := addr.(*net.IPNet); ok && subnet.IP.To4() != nil && subnet.IP.IsGlobalUnicast() {
			network = append(network, link(subnet.IP.String()))
		}
	}
	return link("127.0.0.1"), network
}

// announce prints the site's URL at each host.
func announce(out io.Writer, site url.URL, local string, network []string) {
	site.Host = local
	fmt.Fprintln(out, "Recapture is at", &site)
	for _, site.Host = range network {
		fmt.Fprintln(out, "On a tablet or phone on this network, open", &site)
	}
}
