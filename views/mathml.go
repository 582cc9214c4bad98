package views

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// formula is MathML. Only the functions here make it, and they escape their text.
type formula string

// terms marks up symbols, numbers and operators that are split by spaces.
// In a term, ^ starts a power.
func terms(text string) formula {
	var b strings.Builder
	b.Grow(8*len(text) + 16)
	writeTerms(&b, text)
	return formula(b.String())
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
	case first == '(' || first == ')':
		open = `<mo stretchy="false">`
	case unicode.IsLetter(first):
		open, end = "<mi>", "</mi>"
	case unicode.IsDigit(first) || len(term) > 3 && strings.ContainsAny(term, "0123456789"): // after a minus sign
		open, end = "<mn>", "</mn>"
	}
	b.WriteString(open)
	b.WriteString(html.EscapeString(term))
	b.WriteString(end)
}

func fraction(above, below string) formula {
	var b strings.Builder
	b.Grow(5*(len(above)+len(below)) + 64)
	b.WriteString("<mfrac><mrow>")
	writeTerms(&b, above)
	b.WriteString("</mrow><mrow>")
	writeTerms(&b, below)
	b.WriteString("</mrow></mfrac>")
	return formula(b.String())
}

func root(f formula) formula { return "<msqrt>" + f + "</msqrt>" }

// chain joins the sides of an equation by equals signs. Each side is a
// formula of its own, so that a narrow screen can break between them.
func chain(sides ...formula) string {
	parts := append(make([]string, 0, 12), `<div class="equation"><math displaystyle="true">`)
	for _, side := range sides {
		parts = append(parts, string(side), `</math><math displaystyle="true"><mo>=</mo>`)
	}
	parts[len(parts)-1] = "</math></div>"
	return strings.Join(parts, "")
}

var (
	lincolnPetersenFormula = fraction("M × C", "R")
	chapmanFormula         = fraction("( M + 1 ) ( C + 1 )", "R + 1") + terms("− 1")
	standardErrorFormula   = root(fraction("( M + 1 ) ( C + 1 ) ( M − R ) ( C − R )", "( R + 1 )^2 ( R + 2 )"))
	textbookErrorFormula   = root(fraction("M^2 C ( C − R )", "R^3"))
	proportionFormula      = fraction("R", "C")
	symbolN, symbolSE      = terms("N"), terms("SE")
)
