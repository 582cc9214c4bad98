package class

import (
	"fmt"

	"recapture/views/chart"
	"recapture/views/creature"
)

// netted is one fish in the picture of a sample.
type netted struct {
	marked    bool
	transform string
}

// fishInNet lays out a sample, and says how many fish each symbol stands for.
func fishInNet(marked, unmarked int) (fish []netted, perSymbol int) {
	const mostSymbols, widestCell, cellAspect, filledShare = 200, 46, 1.15, 0.86
	perSymbol = max(1, (marked+unmarked+mostSymbols-1)/mostSymbols)
	symbols := func(count int) int { return (count + perSymbol - 1) / perSymbol }
	cells, width := chart.Grid(symbols(marked)+symbols(unmarked), chart.Point{X: 320, Y: 180}, widestCell, cellAspect)
	for i, cell := range cells {
		fish = append(fish, netted{
			marked:    i < symbols(marked),
			transform: fmt.Sprintf("translate(%.1f %.1f) scale(%.2f)", cell.X, cell.Y, filledShare*width/creature.Length),
		})
	}
	return fish, perSymbol
}
