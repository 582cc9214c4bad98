package calc

import (
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Site is one stratum of a two-sample study with marks that tell where they were given.
type Site struct {
	Name   string `json:"site"`
	Marked int    `json:"marked"`
	Caught int    `json:"caught"`
	// Recaptured holds the animals marked here, by the site of their recapture.
	Recaptured []int `json:"recaptured"`
}

// SiteSize is a site with its population at both times.
type SiteSize struct {
	Site
	AtMarking   Number `json:"at_marking"`
	AtRecapture Number `json:"at_recapture"`
}

// ChiSquare is the result of a test.
type ChiSquare struct {
	Statistic Number `json:"statistic"`
	Degrees   int    `json:"degrees_of_freedom"`
	P         Number `json:"p"`
}

func chiSquare(statistic float64, degrees int) ChiSquare {
	if degrees < 1 || !Number(statistic).Known() {
		return ChiSquare{Unknown, degrees, Unknown}
	}
	statistic = max(statistic, 0)
	return ChiSquare{Number(statistic), degrees, Number(distuv.ChiSquared{K: float64(degrees)}.Survival(statistic))}
}

// Fails reports whether the test rejects what it tests.
func (c ChiSquare) Fails() bool { return c.P < significant }

// equalShares is Pearson's test that each part is the same share of its whole.
func equalShares(parts, wholes []int) ChiSquare {
	share, statistic := float64(sum(parts))/float64(sum(wholes)), 0.0
	for i, whole := range wholes {
		expected := share * float64(whole)
		statistic += (float64(parts[i]) - expected) * (float64(parts[i]) - expected) / (expected * (1 - share))
	}
	return chiSquare(statistic, len(wholes)-1)
}

// Movement is Darroch's stratified estimate beside the pooled one.
type Movement struct {
	Confidence Confidence `json:"confidence"`
	// Total and Chances are nil if the estimate is inadmissible.
	Total   *Value     `json:"total"`
	Chances [][]Number `json:"movement"` // from the site of marking to that of recapture
	Sites   []SiteSize `json:"sites"`
	Pooled  Estimate   `json:"pooled"`
	// Pooling is safe if either of these holds.
	EqualRecapture ChiSquare `json:"equal_recapture_rates"`
	EqualMarked    ChiSquare `json:"equal_marked_shares"`
	Warnings       []Warning `json:"warnings"`
}

// PoolingIsSafe reports whether either test passes.
func (m *Movement) PoolingIsSafe() bool { return !m.EqualRecapture.Fails() || !m.EqualMarked.Fails() }

// EstimateMovement expects every site to have marks and a catch, and no more
// recaptures than either.
func EstimateMovement(sites []Site, level Confidence) *Movement {
	n := len(sites)
	m := &Movement{Confidence: level}
	marked, caught, from, at := make([]int, n), make([]int, n), make([]int, n), make([]int, n)
	for i, site := range sites {
		marked[i], caught[i], from[i] = site.Marked, site.Caught, sum(site.Recaptured)
		for j, count := range site.Recaptured {
			at[j] += count
		}
		m.Sites = append(m.Sites, SiteSize{site, Unknown, Unknown})
	}
	m.Pooled = Survey{sum(marked), sum(caught), sum(from)}.Estimate(Options{Confidence: level})
	m.EqualRecapture, m.EqualMarked = equalShares(from, marked), equalShares(at, caught)
	m.stratify(at)

	w := warnings{}
	w.add(m.Pooled.Recaptured == 0, "no_recaptures", onlyALowerLimit)
	w.add(m.Total == nil, "inadmissible", "These counts cannot separate the sites: they give no solution, or a chance of capture outside 0 to 1. "+
		"Merge sites that exchange many animals or have few recaptures.")
	w.add(m.Total != nil && !m.Sites[0].AtMarking.Known(), "negative_site",
		"One site’s size at marking comes out below its marked animals, so none is given, and the total is doubtful. Try merging sites.")
	w.add(m.Total != nil && min(slices.Min(from), slices.Min(at)) < EnoughRecaptures, "few_recaptures", "A site has fewer than 7 recaptures, so the estimate by site is rough.")
	w.add(!m.PoolingIsSafe(), "pooling_unsafe", "The sites differ both in how often their marks come back and in the marked share of their catch, so the pooled estimate may be biased.")
	m.Warnings = w
	return m
}

// solve returns x with ax = b, or nil if a is singular to working precision.
func solve(a mat.Matrix, b []float64) []float64 {
	var lu mat.LU
	var x mat.VecDense
	if lu.Factorize(a); lu.Cond() > 1e12 || lu.SolveVecTo(&x, false, mat.NewVecDense(len(b), b)) != nil {
		return nil
	}
	return x.RawVector().Data
}

// stratify takes the recaptures at each site. ρ is 1 over a site's chance of capture.
func (m *Movement) stratify(recapturedAt []int) {
	const slack = 1e-9 // for a value that is exactly on its limit
	n := len(m.Sites)
	counts, marked := mat.NewDense(n, n, nil), make([]float64, n)
	for i, site := range m.Sites {
		marked[i] = float64(site.Marked)
		for j, count := range site.Recaptured {
			counts.Set(i, j, float64(count))
		}
	}
	rho := solve(counts, marked)
	if rho == nil || slices.Min(rho) < 1-slack {
		return
	}
	var theta mat.Dense
	theta.Apply(func(i, j int, count float64) float64 { return count * rho[j] / marked[i] }, counts)
	unmarkedLater := make([]float64, n)
	for j, site := range m.Sites {
		unmarkedLater[j] = float64(site.Caught-recapturedAt[j]) * rho[j]
	}
	unmarkedFirst := solve(theta.T(), unmarkedLater)
	if unmarkedFirst == nil {
		return
	}
	var total, variance float64
	for i := range m.Sites {
		site, chances, meanRho := &m.Sites[i], make([]Number, n), 0.0
		for j := range chances {
			chances[j], meanRho = Number(theta.At(i, j)), meanRho+theta.At(i, j)*rho[j]
		}
		m.Chances, site.AtRecapture = append(m.Chances, chances), Number(float64(site.Caught)*rho[i])
		if slices.Min(unmarkedFirst) >= -slack {
			site.AtMarking = Number(unmarkedFirst[i] + marked[i])
		}
		total += float64(site.AtRecapture)
		variance += unmarkedFirst[i]*unmarkedFirst[i]*(meanRho-1)/marked[i] + unmarkedLater[i]*(rho[i]-1)
	}
	seen := Number(m.Pooled.Seen())
	m.Total = new(m.Confidence.logNormal(seen, Number(total)-seen, Number(max(variance, 0))))
}

// MergeSites joins the sites that have the same group, numbered from 0 without gaps.
func MergeSites(sites []Site, group []int) []Site {
	merged := make([]Site, slices.Max(group)+1)
	for i, site := range sites {
		into := &merged[group[i]]
		if into.Recaptured == nil {
			into.Name, into.Recaptured = site.Name, make([]int, len(merged))
		} else {
			into.Name += " + " + site.Name
		}
		into.Marked, into.Caught = into.Marked+site.Marked, into.Caught+site.Caught
		for j, count := range site.Recaptured {
			into.Recaptured[group[j]] += count
		}
	}
	return merged
}
