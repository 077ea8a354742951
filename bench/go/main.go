// A list of 100 structs, through a template that msite compiled and through html/template. Run it with bench/go.js.
package main

import (
	"bytes"
	"fmt"
	"html/template"
	"log"
	"runtime"
	"sort"
	"testing"
)

type Person struct{ Name string }

type Item struct {
	ID    int
	Name  string
	Owner *Person
	Paid  bool
}

type Page struct {
	Title string
	Items []Item
}

var peer = template.Must(template.New("list").Parse(`<h1>{{.Title}}</h1>
<ul>
{{range .Items}}<li>{{.ID}}: {{.Name}} by {{.Owner.Name}}{{if .Paid}}, paid{{else}}, due{{end}}</li>
{{end}}</ul>
`))

func microseconds(render func(*bytes.Buffer, any), page Page) float64 {
	result := testing.Benchmark(func(b *testing.B) {
		var buf bytes.Buffer
		for i := 0; i < b.N; i++ {
			buf.Reset()
			render(&buf, page)
		}
	})
	return float64(result.NsPerOp()) / 1000
}

func main() {
	page := Page{Title: "Orders"}
	for n := 0; n < 100; n++ {
		page.Items = append(page.Items, Item{n, fmt.Sprint("Tea & cake ", n), &Person{fmt.Sprint("Owner ", n)}, n%3 == 0})
	}
	renderPeer := func(buf *bytes.Buffer, data any) {
		if err := peer.Execute(buf, data); err != nil {
			log.Fatal(err)
		}
	}

	var ours, theirs bytes.Buffer
	List(&ours, page)
	renderPeer(&theirs, page)
	if ours.String() != theirs.String() {
		log.Fatal("the two print different text")
	}

	var own, other []float64
	for round := 0; round < 5; round++ {
		own, other = append(own, microseconds(List, page)), append(other, microseconds(renderPeer, page))
	}
	sort.Float64s(own)
	sort.Float64s(other)
	fmt.Printf("%s: msite %.0f µs, html/template %.0f µs: %.1f times as fast\n", runtime.Version(), own[2], other[2], other[2]/own[2])
}
