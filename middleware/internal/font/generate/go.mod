module github.com/shapebake/shapebake/middleware/internal/font/generate

go 1.26.0

require (
	github.com/andybalholm/brotli v1.3.0
	github.com/tdewolff/font v0.0.0-20261010204837-88a7f6b56918
	golang.org/x/text v0.45.0
)

require (
	github.com/golang/freetype v0.0.0-20170609003504-e2365dfdc4a0 // indirect
	github.com/tdewolff/parse/v2 v2.8.16 // indirect
	golang.org/x/image v0.49.0 // indirect
)
