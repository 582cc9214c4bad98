package twosample

import "recapture/views/mathml"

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
