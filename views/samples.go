package views

import "embed"

// samples are made-up tables, drawn at random from populations of known size.
//
//go:embed samples
var samples embed.FS

func sample(name string) string {
	content, err := samples.ReadFile("samples/" + name + ".csv")
	if err != nil {
		panic(err) // only at start-up, for a name that is misspelt
	}
	return string(content)
}
