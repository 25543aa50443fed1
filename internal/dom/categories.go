package dom

import "golang.org/x/net/html/atom"

// category holds the ways in which the tree construction rules of HTML 13.2.6 treat a tag specially.
type category uint16

const (
	void category = 1 << iota
	rawText
	inHead
	closesParagraph
	heading
	tablePart
	// formatting elements are reopened after a misnested end tag.
	formatting
	// leavesForeign tags end an open <svg>.
	leavesForeign
	// unusual tags have rules that only the full parser has.
	unusual
)

func categoryOf(a atom.Atom) category {
	switch a {
	case atom.Base, atom.Link:
		return void | inHead
	case atom.Meta:
		return void | inHead | leavesForeign
	case atom.Title, atom.Style, atom.Script, atom.Noscript, atom.Noframes:
		return rawText | inHead
	case atom.Template:
		return inHead
	case atom.Textarea, atom.Iframe, atom.Noembed:
		return rawText
	case atom.Area, atom.Wbr, atom.Input, atom.Param, atom.Source, atom.Track:
		return void
	case atom.Br, atom.Embed, atom.Img:
		return void | leavesForeign
	case atom.Hr:
		return void | closesParagraph | leavesForeign
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		return heading | closesParagraph | leavesForeign
	case atom.Blockquote, atom.Center, atom.Div, atom.Dl, atom.Dd, atom.Dt, atom.Li, atom.Menu, atom.Ol, atom.P,
		atom.Pre, atom.Ul, atom.Table:
		return closesParagraph | leavesForeign
	case atom.Address, atom.Article, atom.Aside, atom.Details, atom.Dialog, atom.Dir, atom.Fieldset, atom.Figcaption,
		atom.Figure, atom.Footer, atom.Form, atom.Header, atom.Hgroup, atom.Main, atom.Nav, atom.Search, atom.Section,
		atom.Summary:
		return closesParagraph
	case atom.Caption, atom.Colgroup, atom.Tbody, atom.Thead, atom.Tfoot, atom.Tr, atom.Td, atom.Th:
		return tablePart
	case atom.Col:
		return tablePart | void
	case atom.A:
		return formatting
	case atom.B, atom.Big, atom.Code, atom.Em, atom.Font, atom.I, atom.S, atom.Small, atom.Strike, atom.Strong,
		atom.Tt, atom.U:
		return formatting | leavesForeign
	case atom.Span, atom.Sub, atom.Sup, atom.Var, atom.Ruby:
		return leavesForeign
	case atom.Nobr:
		return formatting | unusual
	case atom.Basefont, atom.Bgsound:
		return inHead | unusual
	case atom.Html, atom.Head, atom.Body, atom.Frameset, atom.Frame, atom.Plaintext, atom.Xmp, atom.Listing, atom.Image,
		atom.Keygen, atom.Math, atom.Rb, atom.Rp, atom.Rt, atom.Rtc:
		return unusual
	}
	return 0
}

// HoldsMarkup reports whether a tag after e's start tag would make a child of it.
func (e *Element) HoldsMarkup() bool {
	return e.Foreign || categoryOf(e.Atom)&(void|rawText|unusual) == 0
}

// MayBeReopened reports whether the parser goes on with a copy of e where a misnested tag ends it early, as it does for <b>.
func (e *Element) MayBeReopened() bool { return !e.Foreign && categoryOf(e.Atom)&formatting != 0 }
