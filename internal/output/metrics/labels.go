package metrics

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/util/validation"
)

// AllowList names the labels of an Axis that reach the metrics, or has "*" for all. It is a flag's value.
type AllowList []string

func (l *AllowList) String() string { return strings.Join(*l, ",") }

// Type is part of pflag.Value.
func (l *AllowList) Type() string { return "labels" }

// Set takes "type,machine", or "axes=[type,machine]" as kube-state-metrics writes it.
func (l *AllowList) Set(text string) error {
	if inner, ok := strings.CutPrefix(text, "axes=["); ok {
		text = strings.TrimSuffix(inner, "]")
	}
	for key := range strings.SplitSeq(text, ",") {
		key = strings.TrimSpace(key)
		if key != "*" && len(validation.IsQualifiedName(key)) > 0 {
			return fmt.Errorf("%.80q is no label's key; write them as type,machine, or * for all", key)
		}
		*l = append(*l, key)
	}
	return nil
}

var notInAName = regexp.MustCompile(`[^a-zA-Z0-9_]`)

// pairs returns the allowed ones of some labels, as names and values in turn.
// Two keys that would get one name are numbered, since Prometheus refuses a scrape with a name twice.
func (l AllowList) pairs(labels map[string]string) (pairs []string) {
	taken := map[string]bool{}
	for _, key := range slices.Sorted(maps.Keys(labels)) {
		if !slices.Contains(l, key) && !slices.Contains(l, "*") {
			continue
		}
		plain := "label_" + notInAName.ReplaceAllString(key, "_")
		name := plain
		for conflict := 1; taken[name]; conflict++ {
			name = fmt.Sprint(plain, "_conflict", conflict)
		}
		taken[name], pairs = true, append(pairs, name, labels[key])
	}
	return pairs
}
