//go:build js && wasm

// Command offline is the site's handler, compiled to WebAssembly for the
// service worker in internal/offline.
package main

import (
	"bytes"
	"context"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"syscall/js"

	"recapture/internal/server"
)

func main() {
	handler := server.New(server.Config{Log: slog.Default()})
	// The arguments are the method, path, content type and body, and a
	// function that takes the status, headers and body of the reply.
	js.Global().Set("serveFromEngine", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go serve(handler, args[0].String(), args[1].String(), args[2].String(), args[3], args[4])
		return nil
	}))
	select {}
}

func serve(handler http.Handler, method, path, contentType string, content, done js.Value) {
	body := make([]byte, content.Length())
	js.CopyBytesToGo(body, content)
	reply := httptest.NewRecorder()
	if request, err := http.NewRequestWithContext(context.Background(), method, path, bytes.NewReader(body)); err != nil {
		http.Error(reply, "The address cannot be read.", http.StatusBadRequest)
	} else {
		request.Header.Set("Content-Type", contentType)
		handler.ServeHTTP(reply, request)
	}
	headers := js.Global().Get("Headers").New()
	for name := range reply.Header() {
		headers.Call("set", name, reply.Header().Get(name))
	}
	content = js.Global().Get("Uint8Array").New(reply.Body.Len())
	js.CopyBytesToJS(content, reply.Body.Bytes())
	done.Invoke(reply.Code, headers, content)
}
