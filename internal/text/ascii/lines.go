package ascii

import "strings"

// LineBreaks counts the lines that end in text[from:to], by LF, CRLF or CR alone. The counts of adjacent ranges add up.
func LineBreaks(text string, from, to int) int {
	breaks := strings.Count(text[from:to], "\n")
	if returns := strings.Count(text[from:to], "\r"); returns > 0 {
		breaks += returns - strings.Count(text[from:min(to+1, len(text))], "\r\n")
	}
	return breaks
}
