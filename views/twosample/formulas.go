package twosample

import (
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
