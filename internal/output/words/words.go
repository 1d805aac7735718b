// Package words says how an axis stands, for people who have a page or a message in front of them and no terminal.
package words

import (
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/figure"
)

// phrases put reasons and conditions in the words of the shop floor.
var phrases = map[string]string{
	"LifeUsedUp": "Rated life used up", "ReplaceNow": "Replace now", "ReplaceSoon": "Order a replacement",
	"GreaseDistanceReached": "Grease it", "GreaseTimeReached": "Grease it",
	"SafetyFactorLow": "Safety factor too low", "MomentExceeded": "Moment too high", "LifeTooShort": "Life shorter than required",
	"SpeedExceeded": "Runs too fast", "StrokeExceeded": "Stroke too long", "BucklingLoadExceeded": "Screw may buckle",
	"TensionExceeded": "Screw overloaded", "CycleTooLong": "Cycle does not fit its time",
	"PeakTorqueExceeded": "Motor too weak", "PeakThrustExceeded": "Motor too weak", "RMSTorqueExceeded": "Motor overheats", "RMSThrustExceeded": "Motor overheats",
	v1alpha1.AccurateEnough: "Repeatability",
	"InvalidModelCode":      "Wrong model code", "MissingFigures": "Figures missing", "InvalidSpec": "Description is wrong",
	"StaleReading": "Needs a new reading", "ImplausibleReading": "Reading in doubt", "ReadingOutOfOrder": "Reading in doubt", "ReadingFarBelowPlan": "Reading in doubt",
	"SourceUnavailable": "Machine not reachable", "NoReading": "Needs a first reading", "LedgerMissing": "History is missing",
	"CounterStuck": "Counter has stopped", "CounterCoarse": "Counter miscounts", "CounterUnlinked": "Needs the true total", "CounterUnreadable": "Counter cannot be read",
	"AwaitingLedger": "Waiting for its history", "LedgerNotWritten": "History cannot be saved",
	v1alpha1.ModelValid: "Model code", v1alpha1.StaticSafe: "Static safety", v1alpha1.WithinLimits: "Limits",
	v1alpha1.LifeSufficient: "Required life", v1alpha1.ReplacementDue: "Replacement", v1alpha1.LubricationDue: "Grease",
	v1alpha1.TravelCurrent: "Travel", v1alpha1.Stalled: "Description",
}

// Phrase returns the phrase for a reason, or else the reason with spaces.
func Phrase(reason string) string {
	if phrase, ok := phrases[reason]; ok {
		return phrase
	}
	var b strings.Builder
	for i, r := range reason {
		if i > 0 && unicode.IsUpper(r) {
			b.WriteByte(' ')
			r = unicode.ToLower(r)
		}
		b.WriteRune(r)
	}
	return b.String()
}

// Estimated reports whether the forecast follows an estimate of the travel.
func Estimated(s v1alpha1.AxisStatus) bool { return s.Travel != nil && s.Travel.EstimatedKm != nil }

// ReplaceBy gives the date of an axis that has a remaining life, or why it has none.
func ReplaceBy(now time.Time, s v1alpha1.AxisStatus) string {
	switch by := s.RemainingLife.ReplaceBy; {
	case by != nil:
		return figure.When(now, by.Time)
	case s.Travel != nil && s.Travel.KmPerDay == 0:
		return "Idle"
	default:
		return figure.When(now, now.AddDate(100, 0, 0))
	}
}

// Verdict says in a sentence why an axis needs attention, or else how long it will last.
func Verdict(now time.Time, s *v1alpha1.AxisStatus) string {
	switch c := assess.Attention(s); {
	case s.Health == "":
		return "This axis has not been assessed yet."
	case s.Health == v1alpha1.Unknown:
		return "This axis cannot be assessed, and has no forecast until its manifest is mended."
	case c == nil && assess.Shortfall(s) != "":
		return "Check a reading that is far below the plan. If it is right, " + life(now, s)
	case c == nil:
		return "Nothing needs doing: " + life(now, s)
	default:
		return Finding(now, s, c)
	}
}

// Finding says in a sentence what an unfavourable condition calls for, and why.
func Finding(now time.Time, s *v1alpha1.AxisStatus, c *metav1.Condition) string {
	why := sentences(c.Message)[0]
	if what, _, held := strings.Cut(why, " and not charged: "); held {
		why = what + ", and does not count."
	}
	switch {
	case c.Type == v1alpha1.ReplacementDue:
		why = life(now, s)
	case c.Reason == "GreaseTimeReached":
		why = fmt.Sprintf("its interval of %g days is over.", s.Policy.LubricationDays)
	case c.Type == v1alpha1.LubricationDue && s.Lubrication != nil && ptr.Deref(s.Lubrication.SinceKm, 0) < s.Policy.LubricationKm:
		why = fmt.Sprintf("at its usual pace, it has run its interval of %s km by now.", figure.Text(s.Policy.LubricationKm))
	case c.Type == v1alpha1.LubricationDue:
		why = fmt.Sprintf("it has run its interval of %s km.", figure.Text(s.Policy.LubricationKm))
	case len(why) > 1 && unicode.IsUpper(rune(why[0])) && !unicode.IsUpper(rune(why[1])):
		why = strings.ToLower(why[:1]) + why[1:]
	}
	return Phrase(c.Reason) + ": " + WithoutCommands(why)
}

func life(now time.Time, s *v1alpha1.AxisStatus) string {
	left := s.RemainingLife
	switch {
	case left == nil && s.RatedLife == nil:
		return "there is next to no load."
	case left == nil:
		return fmt.Sprintf("the rated life is %s km, and there is no reading of how much is gone.", figure.Text(s.RatedLife.Km))
	}
	part := "the " + strings.ToLower(string(left.LimitedBy))
	has := part + " has"
	if at, old := assess.AsOf(now, s); old {
		has = fmt.Sprintf("on %s %s had", figure.Day(at), part)
	}
	if Estimated(*s) {
		part, has = "by estimate, "+part, "by estimate, "+has
	}
	switch {
	case left.Km == 0:
		return fmt.Sprintf("%s reached the end of its rated life by %s.", part, left.ReplaceByDay)
	case left.ReplaceBy == nil:
		return fmt.Sprintf("%s %s of its rated life left, with no end in sight.", has, figure.Percent(left.Percent))
	default:
		return fmt.Sprintf("%s %s of its rated life left, %s.", has, figure.Percent(left.Percent), figure.Until(now, left.ReplaceBy.Time))
	}
}

func sentences(text string) []string { return strings.SplitAfter(text, ". ") }

var (
	// clause leads up to a command, and leaves a whole sentence if it is cut off.
	clause = regexp.MustCompile(`(, then run|, and once it is fitted run|, or run|; see)?: axislife (record|history) .*`)
	flag   = regexp.MustCompile(` --(confirm|rebase|undo|total-)|for the same time`)
	factID = regexp.MustCompile(` \([0-9a-f]{10}\)`)
)

// WithoutCommands takes out of a message the commands for which the page has a button, and the ids that they need.
func WithoutCommands(message string) string {
	var kept []string
	for _, sentence := range sentences(factID.ReplaceAllString(message, "")) {
		sentence = clause.ReplaceAllString(strings.TrimSpace(sentence), ".")
		if !strings.HasSuffix(sentence, ", run.") && !flag.MatchString(sentence) {
			kept = append(kept, sentence)
		}
	}
	return strings.TrimSpace(strings.Join(kept, " "))
}
