package calc

// DistinctSurvival returns the survival rates that the model estimates separately.
func (m *CJS) DistinctSurvival() []Value { return m.distinct(m.Survival, m.SurvivalVaries) }

// DistinctCapture returns the chances of capture that the model estimates separately.
func (m *CJS) DistinctCapture() []Value { return m.distinct(m.Capture, m.CaptureVaries) }

// distinct leaves out the last rate when both chances vary, since that is known
// only through LastProduct.
func (m *CJS) distinct(rates []Value, varies bool) []Value {
	switch {
	case !varies:
		return rates[:1]
	case m.LastProduct != nil:
		return rates[:len(rates)-1]
	}
	return rates
}
