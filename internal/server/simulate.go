package server

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/views"
)

var simulateTool = tool[views.Classroom]{
	Tool: views.Simulator,
	compute: func(ctx context.Context, f *input.Form) (*views.Classroom, error) {
		if f.Values.Has("go") { // the pond's buttons, pressed without JavaScript
			f.Values.Set(input.Step.Name, f.Text("go"))
		}
		experiment, runs := f.Experiment()
		level, class := f.Confidence(), &views.Classroom{Step: f.Count(input.Step)}
		if !f.OK() {
			return nil, errInvalid
		}
		var err error
		if class.Simulation, err = experiment.Simulate(ctx, runs, level); err != nil || experiment.Breaks == calc.Unbroken {
			return class, err
		}
		experiment.Breaks = calc.Unbroken
		class.Ghost, err = experiment.Simulate(ctx, runs, level)
		return class, err
	},
	quick: func(f *input.Form) bool {
		experiment, runs := f.Experiment()
		if experiment.Population == 0 { // as in a link that leaves the opening example to fill itself in
			return runs <= 10_000
		}
		return !f.OK() || 500*runs <= experiment.MostRuns() && min(experiment.Marked, experiment.Caught) <= 1000
	},
	show: views.Simulate,
}
