package inspect

import (
	"embed"
	"encoding/json"
	"fmt"
	"net/http"
)

//go:embed script
var scriptFiles embed.FS

// scriptParts share one scope, which the page cannot see.
var scriptParts = []string{"boxes.js", "snapshot.js", "outlines.js", "report.js", "panel.js", "main.js"}

func scriptFile(name string) string {
	content, _ := scriptFiles.ReadFile("script/" + name) // A browser test fails without it.
	return string(content)
}

func (in *Inspector) serveScript(w http.ResponseWriter, r *http.Request) {
	v := in.visitOf(w, r)
	if v == nil {
		return
	}
	settings, _ := json.Marshal(map[string]any{ // Strings and booleans cannot fail.
		"showsPanel": in.ShowsPanel, "recordDir": in.RecordDir, "servedLinks": v.links, "servedStyles": v.styles, "css": scriptFile("panel.css"),
	})
	w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	w.Header().Set("Cache-Control", "no-store")
	fmt.Fprintf(w, "(settings => {\n'use strict';\n")
	for _, name := range scriptParts {
		fmt.Fprintln(w, scriptFile(name))
	}
	fmt.Fprintf(w, "})(%s);\n", settings)
}
