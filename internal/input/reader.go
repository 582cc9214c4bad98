package input

import (
	"strings"

	"recapture/internal/calc"
)

// Reader reads numbers from a form, and collects what is wrong with them. A
// field that cannot be read gives its default.
type Reader struct {
	Form
	Errors
}

// Reader returns a new reader of the form.
func (f Form) Reader() *Reader { return &Reader{Form: f} }

// Count reads a whole number.
func (r *Reader) Count(field Field) int {
	return int(r.number(field, func(text string) (float64, error) {
		n, err := ParseCount(text)
		return float64(n), err
	}))
}

// Decimal reads a number that may have a fraction and a percent sign.
func (r *Reader) Decimal(field Field) float64 {
	return r.number(field, func(text string) (float64, error) {
		if field.Max < 1000 { // then a comma cannot be grouping thousands
			text = strings.Replace(text, ",", ".", 1)
		}
		return ParseDecimal(strings.TrimRight(text, "%％"))
	})
}

// Share reads a percentage, and returns it as a share of 1.
func (r *Reader) Share(field Field) float64 { return r.Decimal(field) / 100 }

// Confidence reads the confidence level that every tool shares.
func (r *Reader) Confidence() calc.Confidence {
	return calc.Confidence(r.Decimal(Confidence))
}

func (r *Reader) number(field Field, parse func(string) (float64, error)) float64 {
	text := r.Text(field.Name)
	if text == "" {
		if !field.Optional {
			r.Prompt(field.Name, field.Noun+" is empty: enter a number.")
		}
		return field.Default
	}
	n, err := parse(text)
	if err == nil {
		err = field.Check(n)
	}
	if err != nil {
		r.Fail(field.Name, field.Sentence(err))
		return field.Default
	}
	return n
}
