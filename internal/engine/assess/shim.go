package assess

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/internal/message"
)

func (r *report) set(kind string, status metav1.ConditionStatus, reason, text string) {
	r.say(kind, status, reason, message.Of("counter.source").With("detail", text))
}
