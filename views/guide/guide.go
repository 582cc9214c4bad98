// Package guide is Learn, and the pages that point to the tools.
package guide

import "recapture/views"

// Articles are the pages without a tool.
var Articles = []views.Article{
	{
		Topic: views.Topic{
			Name:  "learn",
			Title: "How mark–recapture works",
			Lead:  "The idea, the formulas, and where they fail.",
		},
		Content: learn(),
	},
	{
		Topic:   views.Topic{Name: "field", Title: "What do you have?", Lead: "Pick the line that fits your data."},
		Content: fieldData(),
	},
	{
		Topic:   views.Topic{Name: "methods", Title: "Which method fits?", Lead: "Pick the line that describes your study."},
		Content: moreMethods(),
	},
}

// exampleLink opens one of a tool's examples.
func exampleLink(t views.Tool, example int) string { return t.Link(t.Examples[example].Values) }
