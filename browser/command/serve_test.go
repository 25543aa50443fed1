package command_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

func TestServeReloadsTheBrowser(t *testing.T) {
	tab := browsertest.New(t, browsertest.Screen{})
	// A script cannot wait across a reload, so each load reports what it shows.
	shown := make(chan string, 100)
	listener := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { shown <- r.URL.RawQuery }))
	defer listener.Close()
	page := `<!doctype html><link rel=stylesheet href=a.css>
		<body onload="new Image().src = '` + listener.URL + `/?' + [card.innerText, card.clientWidth, card.matches(':last-child')]">
		<p id=card data-pixel>one</p>`
	dir := sitetest.New(t, sitetest.Files{"index.html": page, "a.css": "p{width:100px}"})
	address := programtest.FreeAddress(t)
	programtest.Serve(t, dir, address, command(t), "serve", "--addr", address, ".")
	waitFor := func(want string) {
		t.Helper()
		for got, deadline := "", time.After(time.Minute); got != want; {
			select {
			case got = <-shown:
			case <-deadline:
				t.Fatalf("the tab shows %s, want %s", got, want)
			}
		}
	}

	tab.Open("http://" + address + "/")
	waitFor("one,100,true")
	sitetest.Write(t, dir, sitetest.Files{"a.css": "p{width:90px}"})
	waitFor("one,90,true")
	sitetest.Write(t, dir, sitetest.Files{"index.html": strings.Replace(page, "one", "three", 1)})
	waitFor("three,90,true")
}
