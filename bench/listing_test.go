package bench

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

const listingHead = `<!doctype html>
<html lang="en" data-bs-theme="light">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Shop 00000000</title>
<link rel="stylesheet" href="/bootstrap.min.css">
</head>
<body>
<nav data-squircle class="navbar navbar-expand bg-body-tertiary rounded-3 m-3 px-3"><a class="navbar-brand" href="/">Shop</a>
<ul class="nav nav-pills me-auto"><li class="nav-item"><a data-pixel class="nav-link active" href="/all">All</a></li><li class="nav-item"><a class="nav-link" href="/new">New</a></li></ul>
<form class="d-flex gap-2"><input data-squircle class="form-control" type="search" placeholder="Search"><button data-squircle class="btn btn-outline-secondary">Go</button></form></nav>
<main class="container"><div class="row row-cols-1 row-cols-md-3 g-4">
`

const listingCard = `<div class="col"><article id="item-%[1]d" %[2]s class="card h-100 shadow-sm rounded-4">
<img src="/photos/%[1]d.jpg" class="card-img-top" width="400" height="240" alt="%[3]s">
<div class="card-body"><div class="d-flex justify-content-between align-items-start"><h2 class="card-title h5"><a href="/items/%[1]d" class="link-dark">%[3]s</a></h2><span %[4]s class="badge text-bg-%[5]s">-%[6]d%%</span></div>
<p class="text-warning mb-1"><i class="bi bi-star-fill"></i><i class="bi bi-star-fill"></i><i class="bi bi-star-fill"></i><i class="bi bi-star-fill"></i><i class="bi bi-star-half"></i> <small class="text-body-secondary">%[7]d reviews</small></p>
<p class="card-text">%[8]s <a href="/items/%[1]d#more">Read <b>more</b></a></p>
<dl class="row small mb-0"><dt class="col-5">Weight</dt><dd class="col-7">%[7]d g</dd><dt class="col-5">Warranty</dt><dd class="col-7">%[6]d months</dd><dt class="col-5">Maker</dt><dd class="col-7"><a href="/makers/%[6]d">Workshop %[6]d</a></dd></dl></div>
<ul class="list-group list-group-flush"><li class="list-group-item"><i class="bi bi-truck"></i> Ships in <b>%[6]d</b> days</li><li class="list-group-item"><i class="bi bi-box"></i> <b>%[7]d</b> in stock</li><li class="list-group-item"><i class="bi bi-arrow-repeat"></i> Free <em>returns</em></li></ul>
<div class="card-footer d-flex justify-content-between align-items-center"><span><strong class="fs-5">$%[7]d</strong> <del class="text-body-secondary">$%[9]d</del></span><a %[10]s href="/cart?add=%[1]d" class="btn btn-primary"><i class="bi bi-cart"></i> Add</a></div>
</article></div>
`

const listingCards = 42

// listing is a shop page on Bootstrap. One card in every markEvery has its box, badge and button marked.
func listing(cards, markEvery int) []byte {
	words := strings.Fields(`oak walnut linen brass quiet sturdy folding compact bright woven lamp desk stool kettle
		basket shelf for with and small rooms long evenings daily use made to last easy clean finish natural oil`)
	random := uint32(1)
	next := func(n int) int {
		random = random*1664525 + 1013904223
		return int(random>>8) % n
	}
	phrase := func(length int) string {
		picked := make([]string, length)
		for i := range picked {
			picked[i] = words[next(len(words))]
		}
		return strings.Join(picked, " ")
	}
	page := []byte(listingHead)
	for i := range cards {
		card, badge, button := "data-squircle", `data-pixel="2"`, "data-pixel"
		if i%markEvery != 0 {
			card, badge, button = "data-card", "data-badge", "data-button"
		}
		price := 20 + next(400)
		page = fmt.Appendf(page, listingCard, 1000+i, card, phrase(3), badge, []string{"success", "danger", "warning"}[next(3)],
			2+next(30), price, phrase(125), price+25, button)
	}
	return append(page, "</div></main>\n</body>\n</html>\n"...)
}

const daisyUI = "daisyui/daisyui.css"

func bootstrap(b *testing.B) []byte { return npmFile(b, "bootstrap/dist/css/bootstrap.min.css") }

func npmFile(b *testing.B, name string) []byte {
	css, err := os.ReadFile("node_modules/" + name)
	if err != nil {
		b.Fatalf("use bench/run, which installs it: %v", err)
	}
	return css
}
