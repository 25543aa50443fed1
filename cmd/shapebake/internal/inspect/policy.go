package inspect

import (
	"crypto/rand"
	"net/http"
	"slices"
	"strings"
)

const policyHeader = "Content-Security-Policy"

// gate lets the script, and nothing else, through a page's Content-Security-Policy.
type gate struct {
	// source is the URL of the folder that the script comes from and posts to.
	source string
	// nonce is what the script's tag needs, or "".
	nonce string
}

// open changes the policies of a header as far as needed.
func (g *gate) open(header http.Header) {
	for _, field := range []string{policyHeader, policyHeader + "-Report-Only"} {
		for i, line := range header[field] {
			policies := strings.Split(line, ",")
			for k := range policies {
				policies[k] = g.widen(policies[k])
			}
			header[field][i] = strings.Join(policies, ",")
		}
	}
}

// passes reports whether the script gets through policies that cannot be changed.
func (g *gate) passes(policies []string) bool {
	return !slices.ContainsFunc(policies, func(policy string) bool { return g.widen(policy) != policy })
}

func (g *gate) widen(policy string) string {
	directives := strings.Split(policy, ";")
	if at, sources := find(directives, "script-src-elem", "script-src"); at >= 0 && !g.allowsScript(sources) {
		source := g.source
		if slices.Contains(sources, "'strict-dynamic'") { // It turns off every source but nonces and hashes.
			if g.nonce == "" {
				g.nonce = rand.Text()
			}
			source = "'nonce-" + g.nonce + "'"
		}
		directives = allow(directives, at, "script-src", source)
	}
	if at, sources := find(directives, "connect-src"); at >= 0 && !allowsOwnOrigin(sources) {
		directives = allow(directives, at, "connect-src", g.source)
	}
	return strings.Join(directives, ";")
}

// allowsScript takes the page's own nonce if it has none yet.
func (g *gate) allowsScript(sources []string) bool {
	for _, source := range sources {
		if nonce, ok := strings.CutPrefix(strings.TrimSuffix(source, "'"), "'nonce-"); ok && (g.nonce == "" || g.nonce == nonce) {
			g.nonce = nonce
			return true
		}
	}
	return allowsOwnOrigin(sources) && !slices.Contains(sources, "'strict-dynamic'")
}

func allowsOwnOrigin(sources []string) bool {
	return slices.Contains(sources, "'self'") || slices.Contains(sources, "*")
}

// find returns the first of some directives that a policy has, or else its default-src, or -1.
func find(directives []string, names ...string) (at int, sources []string) {
	for _, name := range append(names, "default-src") {
		for at, directive := range directives {
			if words := strings.Fields(directive); len(words) > 0 && strings.EqualFold(words[0], name) {
				return at, words[1:]
			}
		}
	}
	return -1, nil
}

// allow adds a source to a directive. In place of default-src, which governs much else, it adds it to a copy with a name.
func allow(directives []string, at int, name, source string) []string {
	words := append(slices.DeleteFunc(strings.Fields(directives[at]), func(word string) bool { return word == "'none'" }), source)
	if strings.EqualFold(words[0], "default-src") {
		words[0], at, directives = name, len(directives), append(directives, "")
	}
	directives[at] = " " + strings.Join(words, " ")
	return directives
}
