package csp

import (
	"net/url"
	"testing"
)

// The expectations follow CSP 3, sections 6.1.13 to 6.1.15 and 6.7.3.
func TestWhatABakeMayUse(t *testing.T) {
	type allowed struct {
		attributes, sheet, images bool
		nonce                     string
	}
	for text, want := range map[string]allowed{
		"script-src 'none'":             {true, true, true, ""},
		"default-src 'self'":            {false, false, false, ""},
		"default-src * 'unsafe-inline'": {true, true, false, ""},
		"default-src 'none'; STYLE-SRC 'unsafe-inline'; img-src data:": {true, true, true, ""},
		"style-src 'unsafe-inline' 'nonce-n1'":                         {false, true, true, "n1"},
		"style-src 'nonce-n1'; style-src-attr 'unsafe-inline'":         {true, true, true, "n1"},
		"style-src-elem 'self'":                                        {true, false, true, ""},
		"style-src; style-src 'unsafe-inline'":                         {false, false, true, ""},
		"style-src 'nonce-a' 'nonce-b', style-src 'nonce-b'":           {false, true, true, "b"},
		"style-src 'nonce-a', style-src 'nonce-b'":                     {false, false, true, ""},
		`style-src 'nonce-"><script>'`:                                 {false, false, true, ""},
	} {
		p := Parse(text)
		got := allowed{attributes: p.AllowAttributes(), images: p.AllowDataImages()}
		if got.nonce, got.sheet = p.Nonce(); got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func TestDataFonts(t *testing.T) {
	for text, want := range map[string]bool{
		"img-src 'self'": true, "default-src data:": true, "default-src 'none'; font-src data:": true,
		"default-src *; img-src data:": false, "default-src data:; font-src 'self'": false,
	} {
		if got := Parse(text).AllowDataFonts(); got != want {
			t.Errorf("%s: got %t", text, got)
		}
	}
}

func TestHashes(t *testing.T) {
	// The SHA-256 of "abc" is the example of FIPS 180.
	const hash = "'sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0='"
	p := Parse("style-src " + hash)
	if !p.AllowStyle("", "abc") || p.AllowStyle("", "abd") || p.AllowAttribute("abc") || p.AllowStylesheet(Request{URL: &url.URL{Path: "/a.css"}, Own: true}) {
		t.Error("a hash allows its <style> and nothing else")
	}
	if !Parse("style-src 'unsafe-hashes' " + hash).AllowAttribute("abc") {
		t.Error("'unsafe-hashes' extends a hash to attributes")
	}
}
