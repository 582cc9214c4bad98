package chart

import "math"

// Bins is a histogram with bins of equal width.
type Bins struct {
	Scale
	Shares []float64
	Beyond float64 // the share that lies above Max
}

// NewBins returns about count empty bins of a round width that cover low to high.
func NewBins(low, high float64, count int) Bins {
	width := roundStep((high - low) / float64(count))
	first, last := math.Floor(low/width), math.Ceil(high/width)
	return Bins{Scale: Scale{Min: first * width, Max: last * width}, Shares: make([]float64, int(last-first))}
}

// Edge returns where a bin starts.
func (b *Bins) Edge(bin int) float64 { return b.Value(float64(bin) / float64(len(b.Shares))) }

// Spread adds a share evenly from low to high, low < high. A value that can
// only fall on a few points is given as the cell that its point stands for;
// dropped into single bins, it would leave a comb of spikes and gaps.
func (b *Bins) Spread(low, high, share float64) {
	density := share / (high - low)
	for bin := int(b.At(low) * float64(len(b.Shares))); bin < len(b.Shares) && b.Edge(bin) < high; bin++ {
		b.Shares[bin] += density * max(0, min(high, b.Edge(bin+1))-max(low, b.Edge(bin)))
	}
	b.Beyond += density * max(0, high-max(low, b.Max))
}
