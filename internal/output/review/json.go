package review

import (
	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/input/manifest"
)

// Data is a comparison for programs.
type Data struct {
	Fails     bool                `json:"fails"`
	Unchanged int                 `json:"unchanged"`
	Changes   []ChangeData        `json:"changes"`
	IdleCells []checking.IdleCell `json:"idleCells,omitempty"`
}

// ChangeData is the change of one axis.
type ChangeData struct {
	Change         checking.Kind         `json:"change"`
	Site           string                `json:"site,omitempty"`
	Before         *AxisData             `json:"before,omitempty"`
	After          *AxisData             `json:"after,omitempty"`
	Fields         []manifest.Difference `json:"fields,omitempty"`
	Failures       []Failure             `json:"failures,omitempty"`
	WantsValidFrom bool                  `json:"wantsValidFrom,omitempty"`
	Move           string                `json:"move,omitempty"`
}

// Failure is a condition that the change makes worse.
type Failure struct {
	Type    string `json:"type"`
	Reason  string `json:"reason"`
	Message string `json:"message"`
}

// AxisData is an axis in one version. It has a date only if it has a ledger.
type AxisData struct {
	Namespace          string          `json:"namespace,omitempty"`
	Name               string          `json:"name"`
	Health             v1alpha1.Health `json:"health"`
	RatedLifeKm        *float64        `json:"ratedLifeKm,omitempty"`
	StaticSafetyFactor *float64        `json:"staticSafetyFactor,omitempty"`
	ReplaceByDay       string          `json:"replaceByDay,omitempty"`
}

// DataOf returns a comparison for programs.
func DataOf(c *checking.Comparison, o Outcome) Data {
	data := Data{Fails: o.Fails, Unchanged: len(c.Unchanged), Changes: make([]ChangeData, len(c.Changes)), IdleCells: c.IdleCells}
	for i := range c.Changes {
		change, d := &c.Changes[i], &data.Changes[i]
		*d = ChangeData{
			Change: change.Kind, Site: change.Subject().Site, Before: axisData(change.Before), After: axisData(change.After),
			Fields: change.Fields, WantsValidFrom: change.WantsDate,
		}
		for _, f := range change.Failures {
			d.Failures = append(d.Failures, Failure{f.Type, f.Reason, f.Message})
		}
		if change.Kind == checking.Renamed {
			d.Move = change.Move()
		}
	}
	return data
}

func axisData(d *checking.Document) *AxisData {
	if d == nil {
		return nil
	}
	status := &d.Axis.Status
	data := &AxisData{Namespace: d.Axis.Namespace, Name: d.Axis.Name, Health: status.Health, RatedLifeKm: life.of(d.Design), StaticSafetyFactor: safety.of(d.Design)}
	if d.Ledger != nil && status.RemainingLife != nil {
		data.ReplaceByDay = status.RemainingLife.ReplaceByDay
	}
	return data
}
