package calc

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Confidence is a confidence level in percent, from 50 to 99.9.
type Confidence float64

// tail returns α/2, the chance left outside each limit.
func (c Confidence) tail() float64 { return (100 - float64(c)) / 200 }

// Z returns the standard normal quantile at 1 − α/2.
func (c Confidence) Z() Number { return Number(-mathext.NormalQuantile(c.tail())) }

// normal returns estimate ± z·se.
func (c Confidence) normal(estimate, se Number) Interval {
	margin := c.Z() * se
	return Interval{estimate - margin, estimate + margin}
}

// logNormal returns seen + unseen, with an interval that is log-normal on the
// unseen, so that it never reaches below the animals seen.
func (c Confidence) logNormal(seen, unseen, variance Number) Value {
	factor := Number(1)
	if unseen > 0 {
		logVariance := math.Log1p(float64(variance / (unseen * unseen)))
		factor = Number(math.Exp(float64(c.Z()) * math.Sqrt(logVariance)))
	}
	return Value{
		Estimate:      seen + unseen,
		StandardError: sqrt(variance),
		Interval:      Interval{seen + unseen/factor, seen + unseen*factor},
	}
}

// logit returns a chance with an interval that is symmetric in its log-odds,
// so that it stays between 0 and 1.
func (c Confidence) logit(chance, se Number) Value {
	margin := c.Z() * se / (chance * (1 - chance))
	oddsFactor := Number(math.Exp(float64(margin)))
	lower := chance / (chance + (1-chance)*oddsFactor)
	upper := chance / (chance + (1-chance)/oddsFactor)
	return Value{chance, se, Interval{lower, upper}}
}
