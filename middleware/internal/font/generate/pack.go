package main

import (
	"bytes"
	"encoding/binary"
	"io"

	"github.com/andybalholm/brotli"
)

// Offsets in a WOFF2 header.
const lengthAt, tableCountAt, packedLengthAt, directoryAt = 8, 12, 20, 48

// repack compresses a WOFF2 file's tables at Brotli's highest level, where the library uses the default.
func repack(woff2 []byte) ([]byte, error) {
	start := directoryEnd(woff2)
	packed := woff2[start:][:binary.BigEndian.Uint32(woff2[packedLengthAt:])]
	out := bytes.NewBuffer(bytes.Clone(woff2[:start]))
	w := brotli.NewWriterLevel(out, brotli.BestCompression)
	if _, err := io.Copy(w, brotli.NewReader(bytes.NewReader(packed))); err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	file := append(out.Bytes(), make([]byte, -out.Len()&3)...)
	binary.BigEndian.PutUint32(file[lengthAt:], uint32(len(file)))
	binary.BigEndian.PutUint32(file[packedLengthAt:], uint32(out.Len()-start))
	return file, nil
}

// directoryEnd skips the entry of each table: a byte of flags, its length, and another length if it is transformed.
func directoryEnd(woff2 []byte) int {
	const glyf, loca = 10, 11 // Of these two, version 0 is the transformed one.
	at := directoryAt
	for range binary.BigEndian.Uint16(woff2[tableCountAt:]) {
		tag, version, lengths := woff2[at]&0x3f, woff2[at]>>6, 1
		if (tag == glyf || tag == loca) == (version == 0) {
			lengths++
		}
		for at++; lengths > 0; at++ {
			if woff2[at] < 0x80 { // the last byte of a number
				lengths--
			}
		}
	}
	return at
}
