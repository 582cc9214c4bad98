// Package mathml writes formulas.
package mathml

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/a-h/templ"
)

// Formula is MathML. Only the functions here make it, and they escape their text.
type Formula string

// Terms marks up symbols, numbers and operators that are split by spaces.
// In a term, ^ starts a power.
func Terms(text string) Formula {
	var b strings.Builder
	b.Grow(8*len(text) + 16)
	writeTerms(&b, text)
	return Formula(b.String())
}

func writeTerms(b *strings.Builder, text string) {
	for term := range strings.SplitSeq(text, " ") {
		base, power, raised := strings.Cut(term, "^")
		if raised {
			b.WriteString("<msup>")
		}
		writeTerm(b, base)
		if raised {
			writeTerm(b, power)
			b.WriteString("</msup>")
		}
	}
}

func writeTerm(b *strings.Builder, term string) {
	open, end := "<mo>", "</mo>"
	switch first, _ := utf8.DecodeRuneInString(term); {
	case first == '(' || first == ')' || first == '|':
		open = `<mo stretchy="false">`
	case first == '∑':
		open = `<mo largeop="false">`
	case unicode.IsLetter(first):
		open, end = "<mi>", "</mi>"
	case unicode.IsDigit(first) || len(term) > 3 && strings.ContainsAny(term, "0123456789"): // after a minus sign
		open, end = "<mn>", "</mn>"
	}
	b.WriteString(open)
	b.WriteString(html.EscapeString(term))
	b.WriteString(end)
}

// Fraction sets terms over terms.
func Fraction(above, below string) Formula {
	var b strings.Builder
	b.Grow(5*(len(above)+len(below)) + 64)
	b.WriteString("<mfrac><mrow>")
	writeTerms(&b, above)
	b.WriteString("</mrow><mrow>")
	writeTerms(&b, below)
	b.WriteString("</mrow></mfrac>")
	return Formula(b.String())
}

// Root is the square root of a formula.
func Root(f Formula) Formula { return "<msqrt>" + f + "</msqrt>" }

// Equation joins the sides of an equation by equals signs. Each side is a
// formula of its own, so that a narrow screen can break between them.
func Equation(sides ...Formula) templ.Component {
	parts := append(make([]string, 0, 12), `<div class="equation"><math displaystyle="true">`)
	for _, side := range sides {
		parts = append(parts, string(side), `</math><math displaystyle="true"><mo>=</mo>`)
	}
	parts[len(parts)-1] = "</math></div>"
	return templ.Raw(strings.Join(parts, ""))
}
