package views

import (
	"net/url"

	"github.com/a-h/templ"

	"recapture/internal/input"
	"recapture/static"
)

// Page is what the layout needs to know.
type Page struct {
	Topic
	// Root leads from this page to the root of the site: "./", except on an
	// error page at a deeper address.
	Root    string
	Present bool
}

// Topic names a page.
type Topic struct {
	Name        string // in routes
	Section     string // the Name of its entry in the navigation, if not its own
	Title, Lead string
}

// Path returns the page's address below the root of the site.
func (t Topic) Path() string { return either(t.Name == "estimate", "", t.Name) }

func (t Topic) link(values url.Values) string {
	return "./" + t.Path() + either(len(values) > 0, "?", "") + values.Encode()
}

func (p Page) asset(name string) string { return p.Root + static.Path(name) }

// Tool is the part of a tool that users see.
type Tool struct {
	Topic
	// Examples are worked examples; the page opens on the first.
	Examples []Example
	// Template is a table to fill in. A tool that has one takes files.
	Template string
	inputs   func(f *input.Form, examples []Example) templ.Component
	redraw   func(f *input.Form) templ.Component // parts of the inputs that a partial renews
	script   string                              // an asset that only this page needs
	below    templ.Component                     // what follows the results and does not change
}

// Example is a set of inputs with a name.
type Example struct {
	Title, Detail string
	Values        url.Values
}

// fields makes form values of names and values that alternate.
func fields(pairs ...string) url.Values {
	values := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		values.Set(pairs[i], pairs[i+1])
	}
	return values
}

// cleared returns the query that opens a tool with nothing filled in.
func cleared(example Example) string {
	values := url.Values{}
	for name := range example.Values {
		values.Set(name, "")
	}
	return "?" + values.Encode()
}

var navigation = []struct{ name, label string }{
	{"estimate", "Calculator"},
	{"simulate", "Simulate"},
	{"plan", "Plan"},
	{"field", "Field data"},
	{"methods", "More methods"},
	{"learn", "Learn"},
}
