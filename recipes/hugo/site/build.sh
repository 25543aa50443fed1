#!/bin/sh
set -e
hugo --minify
shapebake build --strict --base https://example.org/blog/ public
