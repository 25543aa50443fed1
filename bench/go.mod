module github.com/shapebake/shapebake/bench

go 1.26.0

replace github.com/shapebake/shapebake => ..
