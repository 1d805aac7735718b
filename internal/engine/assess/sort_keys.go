package assess

import (
	"math"

	"axislife.dev/axislife/api/v1alpha1"
)

// sortKeys returns the figures of a status as whole numbers. kubectl cannot compare a 0 with a fraction.
func sortKeys(s *v1alpha1.AxisStatus) *v1alpha1.SortKeys {
	keys := &v1alpha1.SortKeys{Life: v1alpha1.NoSortKey, Safety: v1alpha1.NoSortKey, Date: v1alpha1.NoSortKey}
	if s.StaticSafetyFactor != nil {
		keys.Safety = hundredths(*s.StaticSafetyFactor)
	}
	life := s.RemainingLife
	if life == nil {
		return keys
	}
	keys.Life = hundredths(life.Percent)
	if life.ReplaceBy != nil {
		year, month, day := life.ReplaceBy.UTC().Date()
		keys.Date = int32(year*10000 + int(month)*100 + day)
	}
	return keys
}

func hundredths(x float64) int32 { return int32(min(math.Round(100*x), v1alpha1.NoSortKey-1)) }
