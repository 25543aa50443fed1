// Package csp reads what a page's Content-Security-Policy allows of styles, images and fonts (CSP level 3).
package csp

import (
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"regexp"
	"slices"
	"strings"
)

// Policies are in force together: each must allow a thing.
type Policies []policy

type policy struct {
	// Each is nil where nothing is restricted.
	elements, attributes, images, fonts, handlers, scripts sources
}

type sources []string

// Parse reads the values of headers and meta elements.
func Parse(values ...string) Policies {
	var policies Policies
	for _, value := range values {
		for text := range strings.SplitSeq(value, ",") {
			directives := map[string]sources{}
			for directive := range strings.SplitSeq(text, ";") {
				if words := strings.Fields(directive); len(words) > 0 && directives[strings.ToLower(words[0])] == nil {
					directives[strings.ToLower(words[0])] = words[1:]
				}
			}
			first := func(names ...string) sources {
				for _, name := range names {
					if directives[name] != nil {
						return directives[name]
					}
				}
				return directives["default-src"]
			}
			policies = append(policies, policy{
				first("style-src-elem", "style-src"), first("style-src-attr", "style-src"), first("img-src"), first("font-src"),
				first("script-src-attr", "script-src"), first("script-src-elem", "script-src"),
			})
		}
	}
	return policies
}

var nonceOrHash = regexp.MustCompile(`^'(?i:(nonce|sha256|sha384|sha512))-([A-Za-z0-9+/_-]+={0,2})'$`)

func (s sources) has(keyword string) bool {
	return slices.ContainsFunc(s, func(source string) bool { return strings.EqualFold(source, keyword) })
}

// allowInline follows 6.7.3.2: a nonce or a hash turns 'unsafe-inline' off.
func (s sources) allowInline() bool {
	return s == nil || s.has("'unsafe-inline'") && !slices.ContainsFunc(s, nonceOrHash.MatchString)
}

func (s sources) nonces() []string {
	var nonces []string
	for _, source := range s {
		if found := nonceOrHash.FindStringSubmatch(source); found != nil && strings.EqualFold(found[1], "nonce") {
			nonces = append(nonces, found[2])
		}
	}
	return nonces
}

func (s sources) haveHashOf(text string) bool {
	return slices.ContainsFunc(s, func(source string) bool {
		found := nonceOrHash.FindStringSubmatch(source)
		if found == nil {
			return false
		}
		hash := sha256.New()
		switch strings.ToLower(found[1]) {
		case "sha384":
			hash = sha512.New384()
		case "sha512":
			hash = sha512.New()
		}
		hash.Write([]byte(strings.ReplaceAll(text, "\r\n", "\n")))
		return strings.NewReplacer("-", "+", "_", "/").Replace(found[2]) == base64.StdEncoding.EncodeToString(hash.Sum(nil))
	})
}

func (ps Policies) all(allows func(policy) bool) bool {
	return !slices.ContainsFunc(ps, func(p policy) bool { return !allows(p) })
}

// AllowAttributes reports whether any style attribute applies.
func (ps Policies) AllowAttributes() bool {
	return ps.all(func(p policy) bool { return p.attributes.allowInline() })
}

// AllowAttribute reports whether a style attribute with this text applies.
func (ps Policies) AllowAttribute(text string) bool {
	return ps.all(func(p policy) bool {
		return p.attributes.allowInline() || p.attributes.has("'unsafe-hashes'") && p.attributes.haveHashOf(text)
	})
}

// AllowStyle reports whether a <style> with this nonce and text applies.
func (ps Policies) AllowStyle(nonce, text string) bool {
	return ps.all(func(p policy) bool {
		return p.elements.allowInline() || slices.Contains(p.elements.nonces(), nonce) || p.elements.haveHashOf(text)
	})
}

// AllowDataImages reports whether data: URLs load as images. `*` does not cover them.
func (ps Policies) AllowDataImages() bool {
	return ps.all(func(p policy) bool { return p.images == nil || p.images.has("data:") })
}

// AllowDataFonts reports whether data: URLs load as fonts.
func (ps Policies) AllowDataFonts() bool {
	return ps.all(func(p policy) bool { return p.fonts == nil || p.fonts.has("data:") })
}

// Nonce returns what lets a new <style> apply: a nonce of base64 characters, or "" if none is needed.
func (ps Policies) Nonce() (nonce string, allowed bool) {
	var candidates []string
	for _, p := range ps {
		candidates = append(candidates, p.elements.nonces()...)
	}
	for _, nonce := range append(candidates, "") {
		if ps.all(func(p policy) bool { return p.elements.allowInline() || slices.Contains(p.elements.nonces(), nonce) }) {
			return nonce, true
		}
	}
	return "", false
}

// ScriptOnlyNonces returns the nonces of scripts that no policy gives to styles too.
func (ps Policies) ScriptOnlyNonces() []string {
	var nonces []string
	for _, p := range ps {
		for _, nonce := range p.scripts.nonces() {
			if !slices.Contains(nonces, nonce) && ps.all(func(p policy) bool { return !slices.Contains(p.elements.nonces(), nonce) }) {
				nonces = append(nonces, nonce)
			}
		}
	}
	return nonces
}
