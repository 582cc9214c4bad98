// Package views draws the pages and the fragments that htmx swaps into them.
//
// Every address in a page is relative, and every page is one step from the
// root, so the site works under any path prefix.
package views

import (
	"html"
	"math"
	"strconv"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// dash stands where there is no number.
const dash = "–"

var superscripts = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "+", "")

type numeric interface{ ~int | ~float64 }

// fixed writes a number with grouped thousands and the given decimals,
// halves rounded away from zero as a student would. From 10¹⁵ on, where a
// float64 has no more digits to give, it writes a power of ten.
func fixed[T numeric](value T, decimals int) string {
	x := float64(value)
	if !calc.Number(x).Known() {
		return dash
	}
	if decimals == 0 && 0 <= x && x < 1e15 { // most numbers, and much quicker
		return input.Digits(int(math.Round(x)))
	}
	var text string
	if math.Abs(x) >= 1e15 {
		digits, power, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', 2, 64), "e")
		text = digits + "×10" + superscripts.Replace(power)
	} else {
		scale := math.Pow10(decimals)
		x = math.Round(x*scale) / scale
		text = input.Group(strconv.FormatFloat(math.Abs(x), 'f', decimals, 64))
	}
	if x < 0 {
		return "−" + text
	}
	return text
}

func whole[T numeric](x T) string { return fixed(x, 0) }

// small writes two decimals, or more to keep two significant digits.
func small[T ~float64](x T) string {
	if size := math.Abs(float64(x)); size > 0 && size < 0.1 {
		return fixed(x, 1-int(math.Floor(math.Log10(size))))
	}
	return fixed(x, 2)
}

// exact writes a number as the user gave it, with no digits added.
func exact[T ~float64](x T) string {
	if size := math.Abs(float64(x)); size == math.Trunc(size) && size < 1e12 {
		return whole(x)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'g', 12, 64), 64)
	return input.Group(strconv.FormatFloat(rounded, 'f', -1, 64))
}

// percent writes a share with one decimal, or none if that is 0.
func percent[T ~float64](share T) string { return strings.TrimSuffix(fixed(100*share, 1), ".0") + "%" }

// capital is for text that starts with an ASCII letter.
func capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// listed joins phrases as a sentence would: "a, b and c".
func listed(phrases []string) string {
	last := len(phrases) - 1
	if last < 1 {
		return strings.Join(phrases, "")
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}

func level(c calc.Confidence) string { return exact(c) + "%" }

// span writes an interval with the given writer for its limits.
func span(i calc.Interval, write func(calc.Number) string) string {
	switch {
	case !i.Lower.Known():
		return dash
	case !i.Upper.Known():
		return write(i.Lower) + " or more"
	}
	return write(i.Lower) + " to " + write(i.Upper)
}

// emphasis brackets the words of a sentence that a page sets in bold.
const emphasis = "\x02"

func strong(text string) string { return emphasis + text + emphasis }

// emphasised returns a sentence as HTML.
func emphasised(sentence string) string {
	parts := strings.Split(html.EscapeString(sentence), emphasis)
	for i := 1; i < len(parts); i += 2 {
		parts[i] = "<strong>" + parts[i] + "</strong>"
	}
	return strings.Join(parts, "")
}

// confident ends a sentence with an interval for a number of animals.
func confident(c calc.Confidence, i calc.Interval) string {
	return level(c) + " confident of " + strong(span(i, whole)) + "."
}

// counted writes a whole number with its noun: "1 animal", "2 animals".
func counted[T numeric](n T, noun string) string {
	digits := whole(n)
	if digits == "1" {
		return "1 " + noun
	}
	return digits + " " + noun + "s"
}

// either returns a if the condition holds, and b if not.
func either[T any](condition bool, a, b T) T {
	if condition {
		return a
	}
	return b
}
