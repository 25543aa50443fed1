package conformance

import (
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

const blueSheet = "p{background:blue}"

// Each case gives the paragraph a background, or does not. BLUE is a link to blueSheet, and OTHER is another origin.
var sheetCases = []struct{ policy, head string }{
	{"", `<BLUE disabled>`},
	{"", `<style disabled>p{background:blue}</style>`},
	{"", `<BLUE media="not all">`},
	{"", `<BLUE media=print onload="this.media='all'">`},
	{"", `<BLUE media=print onload="this.media='print'">`},
	{"", `<BLUE media=print onload="this.onload=null; this.media = '(prefers-color-scheme:dark)'">`},
	{"", `<BLUE media=none onload="if(media!='all')media='all'">`},
	{"", `<BLUE media=print onload="if(this.media=='print'){this.setAttribute('media', 'screen')}">`},
	{"", `<BLUE media=print onload="this.removeAttribute('media')">`},
	{"", `<BLUE media="not all" data-real-media=screen onload="this.media=this.dataset.realMedia">`},
	{"", `<BLUE media="not all" data-media=print onload="this.media=this.getAttribute('data-media')">`},
	{"", `<BLUE media=print onload="this.dataset.media='all'; window.multimedia=1">`},
	{"", `<BLUE onload="this.media='print'">`},
	{"", `<BLUE onload="this.disabled=true">`},
	{"", `<link rel=preload as=style href=/css/blue.css>`},
	{"", `<link rel=preload as=style href=/css/blue.css onload="this.rel='stylesheet'">`},
	{"script-src 'self'", `<link rel=preload as=style href=/css/blue.css onload="this.rel='stylesheet'">`},
	{"script-src 'self'", `<BLUE media=print onload="this.media='all'">`},
	{"script-src 'none'; script-src-attr 'unsafe-inline'", `<BLUE media=print onload="this.media='all'">`},

	{"", `<BLUE type="TEXT/css; charset=utf-8">`},
	{"", `<BLUE type=text/less>`},
	{"", `<style type="text/css; charset=utf-8">p{background:blue}</style>`},
	{"", `<style type=" text/css">p{background:blue}</style>`},
	{"", `<style type=TEXT/CSS>p{background:blue}</style>`},

	{"", `<style title=a></style><BLUE title=b>`},
	{"", `<link rel=stylesheet href=/css/empty.css title=a disabled><BLUE title=b>`},
	{"", `<link rel="alternate stylesheet" href=/css/blue.css>`},
	{"", `<link rel="alternate stylesheet" href=/css/blue.css title=a>`},
	{"", `<style title=a></style><link rel="alternate stylesheet" href=/css/blue.css title=a>`},
	{"", `<meta http-equiv=default-style content=b><style title=a></style><BLUE title=b>`},

	{"", `<BLUE integrity="SHA256">`},
	{"", `<BLUE integrity="sha256-AAAA">`},
	{"", `<BLUE integrity="sha256-AAAA SHA384?option">`},
	{"", `<BLUE integrity="SHA256 sha512-AAAA">`},
	{"", `<BLUE integrity="md5-AAAA">`},
	{"", `<link rel=stylesheet href=OTHER/css/blue.css integrity="SHA256">`},
	{"", `<link rel=stylesheet href=OTHER/css/blue.css integrity="SHA256" crossorigin>`},

	{"style-src 'self'", `<BLUE>`},
	{"style-src 'unsafe-inline'", `<BLUE>`},
	{"style-src 'nonce-n1'", `<BLUE nonce=n1>`},
	{"style-src 'self' 'unsafe-inline'", `<link rel=stylesheet href="data:text/css,p{background:blue}">`},
	{"style-src * 'unsafe-inline'", `<style>@import "data:text/css,p{background:blue}";</style>`},
	{"style-src data: 'unsafe-inline'", `<link rel=stylesheet href="data:text/css,p{background:blue}">`},
	{"style-src 'self'", `<link rel=stylesheet href=OTHER/css/blue.css>`},
	{"style-src OTHER/css/", `<link rel=stylesheet href=OTHER/css/blue.css>`},
	{"style-src OTHER/js/", `<link rel=stylesheet href=OTHER/css/blue.css>`},
	{"style-src 'self'", `<link rel=stylesheet href=/away>`},
	{"style-src 'self' OTHER/js/", `<link rel=stylesheet href=/away>`},
	{"style-src 'nonce-n1'", `<style nonce=n1>@import "/css/blue.css";</style>`},
	{"style-src 'nonce-n1'", `<link rel=stylesheet nonce=n1 href=/css/imports.css>`},

	{"", `<link rel=stylesheet href=/css/legacy.css>`},
}

func TestTheSameStylesheetsApplyAsInChromium(t *testing.T) {
	site := http.NewServeMux()
	for name, css := range map[string]string{
		"blue": blueSheet, "empty": "", "imports": `@import "blue.css";`,
		"legacy": `@charset "windows-1252"; @import "unlabelled.css";`, "unlabelled": ".th\xe9{background:blue}",
	} {
		site.HandleFunc("/css/"+name+".css", func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "text/css")
			w.Header().Set("Access-Control-Allow-Origin", "*")
			_, _ = io.WriteString(w, css)
		})
	}
	own, other := httptest.NewServer(site), httptest.NewServer(site)
	defer own.Close()
	defer other.Close()
	encode := base64.StdEncoding.EncodeToString
	expand := strings.NewReplacer("BLUE", "link rel=stylesheet href=/css/blue.css", "OTHER", other.URL,
		"SHA256", "sha256-"+encode(new(sha256.Sum256([]byte(blueSheet)))[:]), "SHA384", "sha384-"+encode(new(sha512.Sum384([]byte(blueSheet)))[:]))
	pageOf := func(query url.Values) middleware.Page {
		return middleware.Page{
			HTML:   []byte("<!doctype html>" + query.Get("head") + "<p id=p class=thé data-pixel>"),
			Header: http.Header{"Content-Type": {"text/html; charset=utf-8"}, "Content-Security-Policy": {query.Get("policy")}},
			URL:    &url.URL{Scheme: "http", Host: own.Listener.Addr().String(), Path: "/"}, Handler: site,
		}
	}
	site.Handle("/away", http.RedirectHandler(other.URL+"/css/blue.css", http.StatusFound))
	site.HandleFunc("/{$}", func(w http.ResponseWriter, r *http.Request) {
		page := pageOf(r.URL.Query())
		for name := range page.Header {
			w.Header().Set(name, page.Header.Get(name))
		}
		_, _ = w.Write(page.HTML)
	})

	tab := browsertest.New(t, browsertest.Screen{})
	baker := baketest.Baker(t, middleware.Config{
		AllowedHosts: []string{other.Listener.Addr().String()}, Limits: middleware.Limits{FetchTime: time.Minute},
	})
	for _, c := range sheetCases {
		// The nonce is for the bake, which would otherwise refuse the page.
		policy := strings.Replace(expand.Replace(c.policy), "style-src", "style-src 'nonce-bake'", 1)
		if strings.Contains(c.policy, "inline") {
			policy = expand.Replace(c.policy)
		}
		query := url.Values{"policy": {policy}, "head": {expand.Replace(c.head)}}
		tab.Open(own.URL + "/?" + query.Encode())
		// A preload does not delay the load event.
		if c.policy == "" && strings.Contains(c.head, "this.rel=") {
			tab.WaitFor(`document.styleSheets.length`)
		}
		want := browsertest.Eval[string](tab, `getComputedStyle(p).backgroundColor`)
		elements, warnings := baker.Explain(t.Context(), pageOf(query))
		if len(elements) != 1 || elements[0].Style["background-color"] != want {
			t.Errorf("%s under %q: Chromium has %s; warnings: %v", c.head, c.policy, want, warnings)
		}
	}
}
