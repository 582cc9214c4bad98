package server

import (
	"recapture/internal/calc"
	"recapture/views"
)

// tallyPage is the calculator with other inputs. The page keeps the taps; the
// server sees only their three sums.
var tallyPage = tool[calc.Estimate]{Tool: views.Tally, compute: estimateTool.compute, quick: estimateTool.quick, show: views.TallyEstimate}
