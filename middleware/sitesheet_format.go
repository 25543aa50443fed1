package middleware

import (
	"bytes"
	"encoding/json"
	"strings"
)

// This is the stored format of a site sheet, version 2:
//
//	/*! shapebake 2 {"default":"NAME","bakes":{"NAME":{"all":"ID ID","native":"ID"}},"addedCSS":"DIGEST","font":"DIGEST"} */
//	ADDED CSS
//	/*! shapebake rules */
//	FONT FACES AND RULES
//
// A name stands for a page's own stylesheets and the settings. A baked page tells its name in data-baked-for, which
// switches on the rules for that name, if there are any, and switches off all others. So a sheet that is stale, on the
// server or only in a browser's cache, draws nothing. A page that tells no name gets the default rules.
//
// Version 1 has the header below. Its first rules apply unless the page has a <style data-sheets>.
//
//	/*! shapebake 1 DIGEST:ID,ID DIGEST:ID */
const (
	sheetOpening = "/*! shapebake "
	sheetVersion = "2"
	rulesOpening = "/*! shapebake rules */"
)

// withoutImages ends the name of a page whose policy forbids data: images.
const withoutImages = "-no-images"

// sheetIndex is what the header of a site sheet tells.
type sheetIndex struct {
	Default string               `json:"default"`
	Bakes   map[string]heldBakes `json:"bakes"`
	// AddedCSS and Font are the digests of what it holds of those.
	AddedCSS string `json:"addedCSS,omitempty"`
	Font     string `json:"font,omitempty"`
}

// heldBakes lists the identities of the bakes for one name, and of their selectors.
type heldBakes struct {
	All string `json:"all,omitempty"`
	// Native has those that it draws only in the browsers that have border-shape.
	Native string `json:"native,omitempty"`
}

// storedSheet is what can be read of a site sheet of any version.
type storedSheet struct {
	version string
	// sheetIndex is empty if the version is not known, or the header is damaged.
	sheetIndex
	addedText string
}

// readSiteSheet reports false for a stylesheet of the author's.
func readSiteSheet(data []byte) (s storedSheet, ok bool) {
	rest, ok := bytes.CutPrefix(bytes.TrimLeft(data, "\ufeff \t\r\n"), []byte(sheetOpening))
	if !ok {
		return s, false
	}
	header, body, _ := strings.Cut(view(rest), "*/")
	s.version, header, _ = strings.Cut(header, " ")
	switch s.version {
	case "1":
		s.Bakes = map[string]heldBakes{}
		for i, group := range strings.Fields(header) {
			digest, _, _ := strings.Cut(group, ":")
			if s.Bakes[digest] = (heldBakes{}); i == 0 {
				s.Default = digest
			}
		}
	case sheetVersion:
		if json.Unmarshal([]byte(header), &s.sheetIndex) != nil {
			s.sheetIndex = sheetIndex{}
		}
		if end := strings.LastIndex(body, rulesOpening); end >= 0 {
			s.addedText = body[:end]
		}
	}
	// A comment of the author's may start with our name too.
	return s, s.version != "" && strings.Trim(s.version, "0123456789") == ""
}

func writeSiteSheet(index sheetIndex, addedText, rules string) []byte {
	header, _ := json.Marshal(index) // It holds only strings.
	text := sheetOpening + sheetVersion + " " + string(header) + " */\n"
	if addedText != "" {
		text += addedText + "\n" + rulesOpening + "\n"
	}
	return []byte(text + rules + "\n")
}
