// Command web serves Recapture.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"os/signal"
	"syscall"
	"time"

	"recapture/internal/server"
)

//go:generate go tool templ generate -path ../../views -log-level warn

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	if err := run(ctx, os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "recapture:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("recapture", flag.ExitOnError)
	addr := flags.String("addr", defaultAddress(), "`address` to listen on; :8080 lets other devices on the network in")
	if err := flags.Parse(args); err != nil {
		return err
	}

	listener, err := listen(ctx, *addr)
	if err != nil {
		return err
	}
	local, network := hosts(listener.Addr())
	announce(out, url.URL{Scheme: "http"}, local, network)

	log := slog.New(slog.NewTextHandler(os.Stderr, nil))
	web := &http.Server{
		Handler:           server.New(server.Config{Log: log, NetworkHost: cmp.Or(network...)}),
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       2 * time.Minute,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	log.Info("stopping; requests in flight may finish")
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
	defer cancel()
	if err := web.Shutdown(grace); err != nil {
		return errors.Join(err, web.Close())
	}
	return nil
}
