package main

import (
	"context"
	"io"

	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

// stdinName stands for standard input, in URLs and in messages.
const stdinName = "<stdin>"

// openSite opens a folder, and makes a Baker that reads stylesheets from it.
func openSite(dir, base string, config middleware.Config) (*site.Site, *middleware.Baker, error) {
	source, err := site.Open(dir, base)
	if err != nil {
		return nil, nil, err
	}
	config.Assets = source
	baker, err := middleware.New(config)
	if err != nil {
		source.Close()
		return nil, nil, err
	}
	return source, baker, nil
}

// readInput reads all of standard input, unless the user gives up first.
func readInput(ctx context.Context, in io.Reader) ([]byte, error) {
	var content []byte
	done := make(chan error, 1)
	go func() {
		var err error
		content, err = io.ReadAll(in)
		done <- err
	}()
	select {
	case err := <-done:
		return content, err
	case <-ctx.Done():
		return nil, errInterrupted
	}
}
