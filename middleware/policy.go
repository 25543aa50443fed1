package middleware

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/csp"
	"github.com/shapebake/shapebake/internal/dom"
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

// policiesAt returns those in force for an element, as a <meta> governs only what follows it. Nil means the end.
func (j *job) policiesAt(element *dom.Element) csp.Policies {
	if element != nil && (len(j.policy.Policies) == 0 || !element.Parent.Is(atom.Head)) {
		return j.policy.Policies
	}
	values := slices.Clone(j.page.Header[policyHeader])
	if j.laterPolicy != "" {
		values = append(values, j.laterPolicy)
	}
	for _, e := range j.doc.Metadata {
		if e == element {
			break
		}
		if e.Is(atom.Meta) && e.Parent.Is(atom.Head) && strings.EqualFold(e.Value("http-equiv"), policyHeader) {
			values = append(values, e.Value("content"))
		}
	}
	return csp.Parse(values...)
}

func (j *job) readPolicy() error {
	p := &j.policy
	p.Policies = j.policiesAt(nil)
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
