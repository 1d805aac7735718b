package importing

import (
	"fmt"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// Gaps names the axes that leave a figure to a guess, and those that have no rating.
type Gaps struct {
	Guessed map[v1alpha1.GuessedFigure][]string
	Unrated []string
}

func (g *Gaps) add(axis *v1alpha1.Axis) {
	if g.Guessed == nil {
		g.Guessed = map[v1alpha1.GuessedFigure][]string{}
	}
	for _, f := range axis.Spec.Guessed {
		g.Guessed[f] = append(g.Guessed[f], axis.Name)
	}
	if axis.Spec.Unrated {
		g.Unrated = append(g.Unrated, axis.Name)
	}
}

// Lines says that in words.
func (g *Gaps) Lines() (lines []string) {
	for _, f := range sizing.Guessable {
		if names := g.Guessed[f]; len(names) > 0 {
			lines = append(lines, fmt.Sprintf("%s guessed for %s.", figure.Capital(string(f)), figure.List(names)))
		}
	}
	if len(g.Unrated) > 0 {
		lines = append(lines, fmt.Sprintf("Not rated, with readings and greasing only: %s.", figure.List(g.Unrated)))
	}
	return lines
}
