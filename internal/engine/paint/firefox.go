package paint

import (
	"hash/fnv"
	"strconv"
)

// OnDenseFirefox returns a value that is the alternative in Firefox at any scale but 1, and the rule that makes it so.
//
// Firefox lays out a border-image that has no size of its own in device pixels, so on a dense screen its lengths come
// out too small. Nothing inside the image can tell, and the page cannot tell a real scale from an emulated one, which
// has no such fault. So the alternative must be right at every scale: an image with a size, as for nine slices.
func OnDenseFirefox(usual, alternative string) (value, rule string) {
	hash := fnv.New64a()
	hash.Write([]byte(alternative))
	variable := "--sf" + strconv.FormatUint(hash.Sum64()>>23, 36)
	return "var(" + variable + "," + usual + ")",
		"@supports(-moz-appearance:none){@media not all and (resolution:1x){:root{" + variable + ":" + alternative + "}}}"
}
