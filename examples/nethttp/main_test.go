package main

import (
	"testing"

	"github.com/shapebake/shapebake/examples/internal/exampletest"
)

func TestPageShowsBothLooks(t *testing.T) {
	handler, err := newHandler()
	if err != nil {
		t.Fatal(err)
	}
	exampletest.BakesBothLooks(t, handler)
}
