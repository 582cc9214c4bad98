// Package creature draws the animals of a simulated study.
package creature

import "recapture/internal/input"

// Length is that of every animal, which faces right and is drawn around the origin.
const Length = 20

// Kind is a kind of animal.
type Kind struct {
	Name string
	// Home is where it lives, as in "the pond".
	Home    string
	outline string
}

// Fish are the animals of a study that names no others.
var Fish = Kind{"", "pond", "M10 0C6-5.6-1-5.6-5.5-1L-10-4.5V4.5L-5.5 1C-1 5.6 6 5.6 10 0z"}

// Each outline is several overlapping shapes, all drawn clockwise so that none cuts a hole in another.
var kinds = []Kind{
	Fish,
	{"mouse", "meadow", "M-5.5 3.5C-7-3.5 1-5 5-1.5L10 2.5 5 3.5z" + // body
		"M2.2-3a2.2 2.2 0 1 1 4.4 0a2.2 2.2 0 1 1-4.4 0z" + // ear
		"M-5 3.5C-10 4-11-1-8.5-4.5L-7.8-4C-9.8-1-9 2.8-5 2.5z"}, // tail
	{"fox", "wood", "M-4.5-1.5H3.5L4.5-6 6.5-3.5 10-1.5 6 0 4.5 2V6H3V2.5H-2.5L-3 6H-4.5z" + // body, head and legs
		"M-4-1.5C-5 2-8 3.5-11 2.5C-9.5-1-7-2.5-4-1.5z"}, // brush
	{"frog", "pond", "M-7.5 4.5C-8.5-1-2-3.5 2.5-3.5C6-5 9-3 9.5-1.5C8 1 6 1.5 5 2L6 4H8V5H4.5L3 3 0 3.5 2 5H-6.5z" +
		"M3-4.2a1.7 1.7 0 1 1 3.4 0a1.7 1.7 0 1 1-3.4 0z"}, // eye
	{"salamander", "pond", "M-11 2.5C-7 1-5-2 0-2L5-1.4C7-3 10-2 10.5 0C10 2 7 3 5 1.4L0 1.8C-4 1.5-7 3.5-11 2.5z" +
		"M2.5-1L3.5-5 5-4.5 4-1zM2.5 1H4L5 4.5 3.5 5zM-3-1L-4.5-4.5-3-5-1.5-1zM-3 1H-1.5L-3 5-4.5 4.5z"}, // legs
	{"beetle", "meadow", "M-8 0a6.5 4.2 0 1 1 13 0a6.5 4.2 0 1 1-13 0zM4 0a2.3 2.3 0 1 1 4.6 0a2.3 2.3 0 1 1-4.6 0z" +
		"M-7-6.5L-6-7 4.5 6.5 3.5 7zM3.5-7L4.5-6.5-6 7-7 6.5zM-2-7H-1V7H-2z"}, // legs
	{"bird", "marsh", "M-10-2.5L-4-1.5 2.5-2.5C3.5-6.5 7.5-6 8-4L10.5-3 8-2.3C7.5 4-2 6-6 1z" +
		"M0 3H1V7H0z"}, // leg
}

// Field names the kind in a form.
const Field = "animal"

// In returns the kind that a form names, or else fish.
func In(form input.Form) Kind {
	for _, kind := range kinds {
		if kind.Name == form.Text(Field) {
			return kind
		}
	}
	return Fish
}

// Symbol returns the address of an animal among the [Symbols].
func Symbol(marked bool) string {
	if marked {
		return "#tagged"
	}
	return "#untagged"
}
