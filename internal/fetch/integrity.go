package fetch

import (
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"slices"
	"strings"
	"sync"
)

// Integrity is what the integrity attribute of a <link> asks for (Subresource Integrity, 3.3).
type Integrity struct {
	// algorithm indexes algorithms. Only the digests of the strongest one count.
	algorithm int
	digests   []string
}

var algorithms = [...]string{"sha256", "sha384", "sha512"}

var toStandardBase64 = strings.NewReplacer("-", "+", "_", "/", "=", "")

// ParseIntegrity reads the attribute. Unknown algorithms are left out.
func ParseIntegrity(attribute string) (i Integrity) {
	for word := range strings.FieldsSeq(attribute) {
		word, _, _ = strings.Cut(word, "?")
		name, digest, _ := strings.Cut(word, "-")
		algorithm := slices.Index(algorithms[:], name)
		if algorithm < i.algorithm || digest == "" {
			continue
		}
		if algorithm > i.algorithm {
			i = Integrity{algorithm: algorithm}
		}
		i.digests = append(i.digests, toStandardBase64.Replace(digest))
	}
	return i
}

// IsSet reports whether a file has anything to match.
func (i Integrity) IsSet() bool { return len(i.digests) > 0 }

// Accepts reports whether a browser would use the file.
func (i Integrity) Accepts(f *File) bool {
	return !i.IsSet() || slices.Contains(i.digests, f.digest(i.algorithm))
}

// digests keeps a file from being hashed again for each page.
type digests [len(algorithms)]struct {
	once sync.Once
	text string
}

func (f *File) digest(algorithm int) string {
	d := &f.digests[algorithm]
	d.once.Do(func() {
		var sum []byte
		switch algorithms[algorithm] {
		case "sha256":
			sum = new(sha256.Sum256(f.Data))[:]
		case "sha384":
			sum = new(sha512.Sum384(f.Data))[:]
		case "sha512":
			sum = new(sha512.Sum512(f.Data))[:]
		}
		d.text = base64.RawStdEncoding.EncodeToString(sum)
	})
	return d.text
}
