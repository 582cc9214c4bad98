// Command web serves Recapture.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"os/signal"
	"syscall"
	"time"

	"recapture/internal/offline"
	"recapture/internal/server"
)

// The engine is made of the templates, so they come first.
//go:generate go tool templ generate -path ../.. -log-level warn
//go:generate go run ../../internal/offline/generate ../../internal/offline/built

func main() {
	tuneMemory()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	if err := run(ctx, os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "recapture:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	o, err := parseFlags(args)
	if err != nil {
		return err
	}
	if o.version {
		printVersion(out)
		return nil
	}
	if o.export != "" {
		return export(ctx, o.export, out)
	}
	listener, err := listen(ctx, o.addr)
	if err != nil {
		return err
	}
	local, network := hosts(listener.Addr())
	announce(out, url.URL{Scheme: o.scheme(), Path: o.basePath}, local, network)

	log := slog.New(slog.NewTextHandler(os.Stderr, nil))
	config := server.Config{Log: log, NetworkHost: cmp.Or(network...), BasePath: o.basePath}
	if engine, err := offline.Embedded(); err != nil {
		log.Info("all but saving for offline use will work", "reason", err)
	} else {
		config.Offline = engine.Files(false)
	}
	if o.classes {
		store, stop := keepClasses(o.data, log)
		defer stop()
		config.Classes = store
	}
	web := &http.Server{
		Handler:           server.New(config),
		TLSConfig:         o.tls,
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       2 * time.Minute,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	failed := make(chan error, 1)
	go func() {
		if o.tls != nil {
			failed <- web.ServeTLS(listener, "", "")
		} else {
			failed <- web.Serve(listener)
		}
	}()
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

func export(ctx context.Context, dir string, out io.Writer) error {
	engine, err := offline.Embedded()
	if err != nil {
		return err
	}
	if err := engine.Export(ctx, dir, server.Pages()); err != nil {
		return err
	}
	fmt.Fprintf(out, "Recapture is in %s. Copy that folder to any static host with HTTPS.\n", dir)
	return nil
}
