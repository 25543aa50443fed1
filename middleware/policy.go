package middleware

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/csp"
)

const (
	policyHeader     = "Content-Security-Policy"
	reportOnlyHeader = "Content-Security-Policy-Report-Only"
)

// policy is what the page's Content-Security-Policy leaves a bake to work with.
type policy struct {
	csp.Policies
	allowsAttributes, allowsSheet, allowsImages bool
	nonce                                       string
}

func (j *job) readPolicy() error {
	values := slices.Clone(j.page.Header[policyHeader])
	for _, e := range j.doc.Metadata {
		if e.Is(atom.Meta) && e.Parent.Is(atom.Head) && strings.EqualFold(e.Value("http-equiv"), policyHeader) {
			values = append(values, e.Value("content"))
		}
	}
	p := &j.policy
	p.Policies = csp.Parse(values...)
	p.allowsAttributes, p.allowsImages = p.AllowAttributes(), p.AllowDataImages()
	p.nonce, p.allowsSheet = p.Nonce()
	if p.nonce == "" {
		// A policy on trial blocks nothing, but should not report our element.
		p.nonce, _ = csp.Parse(j.page.Header[reportOnlyHeader]...).Nonce()
	}
	if !p.allowsAttributes && !p.allowsSheet {
		return errPolicy
	}
	return nil
}

var errPolicy = &refusal{
	"its Content-Security-Policy allows neither style attributes nor a new <style> element", "add a nonce to style-src",
}
