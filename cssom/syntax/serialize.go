package syntax

import "strings"

// Serialize writes values back as CSS from their decoded parts. The result is ASCII, has balanced brackets and no
// `<`, whatever the source was. Tokens that cannot be written so are left out.
func Serialize(values []Value) string {
	return Rewrite(values, nil)
}

// Rewrite is [Serialize], except that rewrite may give the CSS of any value.
func Rewrite(values []Value, rewrite func(Value) (css string, ok bool)) string {
	var b strings.Builder
	serialize(&b, values, rewrite)
	return b.String()
}

func serialize(b *strings.Builder, values []Value, rewrite func(Value) (string, bool)) {
	for i, v := range values {
		if i > 0 && values[i-1].Offset+len(values[i-1].Raw) != v.Offset {
			b.WriteString("/**/") // which kept two tokens apart
		}
		if rewrite != nil {
			if css, ok := rewrite(v); ok {
				b.WriteString(css)
				continue
			}
		}
		opening, closing := spell(v)
		b.WriteString(opening)
		serialize(b, v.Children, rewrite)
		b.WriteString(closing)
	}
}

// spell returns what stands before and after a value's children.
func spell(v Value) (opening, closing string) {
	switch v.Kind {
	case Ident:
		return EscapeIdent(v.Text), ""
	case AtKeyword:
		return "@" + EscapeIdent(v.Text), ""
	case Hash:
		return "#" + EscapeIdent("_" + v.Text)[1:], ""
	case String:
		return Quote(v.Text), ""
	case URL:
		return "url(" + Quote(v.Text), ")"
	case Dimension:
		return v.Raw[:numberEnd(v.Raw)] + EscapeIdent(v.Text), ""
	case Number, Percentage, Colon, Comma:
		return v.Raw, ""
	case Function:
		// A bad string is left out, and what follows it would then be read as an unquoted URL, where brackets do not nest.
		if arguments := Trim(v.Children); equalFold(v.Text, "url") && len(arguments) > 0 && arguments[0].Kind == BadString {
			return `url(""`, ")"
		}
		return EscapeIdent(v.Text) + "(", ")"
	case Parens:
		return "(", ")"
	case Brackets:
		return "[", "]"
	case Delim:
		if !needsHexEscape(rune(v.Text[0])) && !strings.ContainsAny(v.Text, `)]}\!`) {
			return v.Text, ""
		}
	}
	return " ", ""
}
