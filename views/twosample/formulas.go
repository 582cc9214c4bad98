package twosample

import (
	"strings"

	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/views/mathml"
)

// The formulas, in symbols.
var (
	LincolnPetersenFormula = mathml.Fraction("M × C", "R")
	ChapmanFormula         = mathml.Fraction("( M + 1 ) ( C + 1 )", "R + 1") + mathml.Terms("− 1")
	StandardErrorFormula   = mathml.Root(mathml.Fraction("( M + 1 ) ( C + 1 ) ( M − R ) ( C − R )", "( R + 1 )^2 ( R + 2 )"))
	textbookErrorFormula   = mathml.Root(mathml.Fraction("M^2 C ( C − R )", "R^3"))
	baileyFormula          = mathml.Fraction("M ( C + 1 )", "R + 1")
	baileyErrorFormula     = mathml.Root(mathml.Fraction("M^2 ( C + 1 ) ( C − R )", "( R + 1 )^2 ( R + 2 )"))
	ProportionFormula      = mathml.Fraction("R", "C")
	SymbolN                = mathml.Terms("N")
	SymbolSE               = mathml.Terms("SE")
)

// PercentErrorWorking returns the sides of the equation for an estimate's percent error.
func PercentErrorWorking(estimate calc.Number, truth int) []mathml.Formula {
	difference := "| " + format.Tenths(estimate) + " − " + format.Whole(truth) + " |"
	return []mathml.Formula{
		mathml.Fraction(difference, format.Whole(truth)) + mathml.Terms("× 100"),
		mathml.Terms(format.Tenths(calc.PercentError(estimate, truth)) + " %"),
	}
}

// inNotation writes a formula with a course's symbols for M, C and R.
func inNotation(n analysis.Notation, f mathml.Formula) mathml.Formula {
	return f.Renamed("M", n.Of("M")).Renamed("C", n.Of("C")).Renamed("R", n.Of("R"))
}

// LincolnPetersenWorking returns the sides of that estimate's equation, with a survey's numbers.
func LincolnPetersenWorking(n analysis.Notation, s calc.Survey) []mathml.Formula {
	return []mathml.Formula{
		SymbolN,
		inNotation(n, LincolnPetersenFormula),
		mathml.Fraction(product(s.Marked, s.Caught), format.Whole(s.Recaptured)),
		mathml.Terms(lincolnPetersenText(s)),
	}
}

// ChapmanWorking does the same for Chapman's estimate.
func ChapmanWorking(n analysis.Notation, s calc.Survey) []mathml.Formula {
	return []mathml.Formula{
		SymbolN,
		inNotation(n, ChapmanFormula),
		mathml.Fraction(product(s.Marked+1, s.Caught+1), format.Whole(s.Recaptured+1)) + mathml.Terms("− 1"),
		mathml.Terms(format.TwoPlaces(s.Chapman())),
	}
}

// StandardErrorWorking does the same for the standard error of Chapman's estimate.
func StandardErrorWorking(n analysis.Notation, s calc.Survey) []mathml.Formula {
	above := product(s.Marked+1, s.Caught+1, s.Marked-s.Recaptured, s.Caught-s.Recaptured)
	return []mathml.Formula{
		SymbolSE,
		inNotation(n, StandardErrorFormula),
		mathml.Root(mathml.Fraction(above, errorDivisor(s))),
		mathml.Terms(format.TwoPlaces(s.StandardError())),
	}
}

// errorDivisor is (R + 1)²(R + 2).
func errorDivisor(s calc.Survey) string {
	return format.Whole(s.Recaptured+1) + "^2 × " + format.Whole(s.Recaptured+2)
}

func product(factors ...int) string {
	written := make([]string, len(factors))
	for i, factor := range factors {
		written[i] = format.Whole(factor)
	}
	return strings.Join(written, " × ")
}
