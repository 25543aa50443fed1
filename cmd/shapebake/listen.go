package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const (
	headerTimeout = 10 * time.Second
	idleTimeout   = 2 * time.Minute
	// shutdownTime is how long responses under way get to finish.
	shutdownTime = 10 * time.Second
)

func addAddressFlag(c commandLine) *string {
	return c.String("addr", "127.0.0.1:8080", "listen on `HOST:PORT`, or on a port of loopback (default 127.0.0.1:8080)")
}

// fullAddress puts loopback before a port that stands alone.
func fullAddress(address string) (string, error) {
	if _, err := strconv.ParseUint(strings.TrimPrefix(address, ":"), 10, 16); err == nil {
		address = "127.0.0.1:" + strings.TrimPrefix(address, ":")
	}
	if host, _, err := net.SplitHostPort(address); err != nil || host == "" {
		return "", usagef("--addr %q is not an address; write it as 8080, 127.0.0.1:8080 or 0.0.0.0:8080", address)
	}
	return address, nil
}

// listen opens address. Other machines can connect only if it names a host, such as 0.0.0.0.
func listen(ctx context.Context, address string) (net.Listener, error) {
	address, err := fullAddress(address)
	if err != nil {
		return nil, err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if errors.Is(err, syscall.EADDRINUSE) {
		return nil, fmt.Errorf("%s is in use; choose another port with --addr, or --addr 0 for any free one", address)
	}
	return listener, err
}

// serveUntilDone serves until ctx ends, and then lets the responses under way finish.
func serveUntilDone(ctx context.Context, server *http.Server, listener net.Listener, con console) error {
	server.ReadHeaderTimeout, server.IdleTimeout = headerTimeout, idleTimeout
	server.ErrorLog = log.New(con.err, "shapebake: ", 0)
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTime)
	defer cancel()
	if server.Shutdown(grace) != nil {
		// An event stream never finishes.
		return server.Close()
	}
	return nil
}
