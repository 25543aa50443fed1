package inspect

import (
	"strings"
	"testing"
)

func TestAPolicyIsWidenedForTheScriptAlone(t *testing.T) {
	for policy, want := range map[string]string{
		"default-src 'self'":                    "default-src 'self'",
		"img-src 'none'":                        "img-src 'none'",
		"script-src 'nonce-a' 'strict-dynamic'": "script-src 'nonce-a' 'strict-dynamic'",
		"default-src 'none'":                    "default-src 'none'; script-src OURS; connect-src OURS",
		// A nonce would turn 'unsafe-inline' off.
		"script-src 'unsafe-inline'; connect-src a.test": "script-src 'unsafe-inline' OURS; connect-src a.test OURS",
		"script-src 'self'; script-src-elem a.test":      "script-src 'self'; script-src-elem a.test OURS",
		"script-src 'sha256-a' 'strict-dynamic' 'self'":  "script-src 'sha256-a' 'strict-dynamic' 'self' 'nonce-NEW'",
	} {
		g := gate{source: "OURS"}
		if got := strings.TrimSpace(g.widen(policy)); got != strings.Replace(want, "NEW", g.nonce, 1) || (g.nonce != "") != strings.Contains(want, "nonce") {
			t.Errorf("%s gives %s, with the nonce %q", policy, got, g.nonce)
		}
	}
}
