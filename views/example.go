package views

import (
	"maps"
	"net/url"
	"slices"
	"strings"

	"recapture/internal/input"
	"recapture/internal/table"
)

// Example is a set of inputs with a name.
type Example struct {
	Title, Detail string
	Values        url.Values
}

// cleared returns the query that opens a tool with nothing filled in.
func (e Example) cleared() string {
	values := url.Values{}
	for name := range e.Values {
		values.Set(name, "")
	}
	return "?" + values.Encode()
}

// holds reports whether a form has the example's value in a field, whatever its line ends.
func (e Example) holds(form input.Form, field string) bool {
	own := input.Trim(e.Values.Get(field))
	sent := form.Text(field)
	return len(sent) <= 2*len(own) && strings.ReplaceAll(sent, "\r", "") == own
}

// settings are the example's fields beside its table, split by spaces.
func (e Example) settings() string {
	if !e.Values.Has(table.Data) {
		return ""
	}
	fields := slices.Sorted(maps.Keys(e.Values))
	return strings.Join(slices.DeleteFunc(fields, func(field string) bool { return field == table.Data }), " ")
}

// exampleIn returns the example that a form holds, or nil.
func (t Tool) exampleIn(form input.Form) *Example {
	if t.AllMadeUp {
		return nil
	}
	for i, example := range t.Examples {
		differs := func(field string) bool { return !example.holds(form, field) }
		if !slices.ContainsFunc(slices.Collect(maps.Keys(example.Values)), differs) {
			return &t.Examples[i]
		}
	}
	return nil
}

// Opening returns the first example's fields for a form that has none of them
// and no table. A setting such as the confidence level does not count.
func (t Tool) Opening(form input.Form) url.Values {
	if len(t.Examples) == 0 || form.Has(table.Data) {
		return nil
	}
	for field := range t.Examples[0].Values {
		if form.Has(field) {
			return nil
		}
	}
	return t.Examples[0].Values
}

// WithoutExample empties the settings of an example whose table a file replaces.
func (t Tool) WithoutExample(form input.Form) input.Form {
	if !table.Uploaded(form, table.Data) {
		return form
	}
	emptied := url.Values{}
	for _, example := range t.Examples {
		for field := range strings.FieldsSeq(example.settings()) {
			if example.holds(form, table.Data) && example.holds(form, field) {
				emptied.Set(field, "")
			}
		}
	}
	return form.With(emptied)
}
