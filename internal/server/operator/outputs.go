package operator

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"sync"

	"k8s.io/utils/clock"
	processmetrics "sigs.k8s.io/controller-runtime/pkg/metrics"

	"axislife.dev/axislife/internal/output/metrics"
	"axislife.dev/axislife/internal/output/notify"
	"axislife.dev/axislife/internal/output/web"
)

// Metrics returns the handler of /metrics.
func (op *Operator) Metrics() http.Handler {
	return metrics.Handler{
		Fleet: op.Fleet, Process: processmetrics.Registry, Install: op.options.Install, PageURL: op.options.PageURL, Labels: op.options.MetricLabels,
		Readable: op.access.Readable, Warnings: op.warnings.All,
	}
}

// Page returns the handler of the web page, which may serve the metrics too.
func (op *Operator) Page(policy web.Policy, withMetrics http.Handler) (http.Handler, error) {
	visitors, err := newDesk(op.GetConfig(), op.GetRESTMapper())
	return web.New(web.Options{Policy: policy, Cache: op, Desk: visitors, Clock: clock.RealClock{}, Warnings: op.Warnings, Metrics: withMetrics}), err
}

// Notify has the leader send messages, and keep in a store what it has told.
func (op *Operator) Notify(config *notify.Config, store notify.Store) error {
	for _, receiver := range config.Receivers {
		if err := op.Add(&notify.Notifier{
			Config: config, Receiver: receiver, Store: store, PageURL: op.options.PageURL, Install: op.options.Install,
			Fleet: op.Fleet, Readable: op.access.Readable, Warnings: op.Warnings, Warn: op.Warn,
		}); err != nil {
			return err
		}
	}
	return nil
}

// Warn says what is amiss with a subject, such as the disk, or with "" that nothing is.
func (op *Operator) Warn(subject, text string) {
	if op.warnings.set(subject, text) {
		op.GetLogger().Error(nil, text)
	}
}

// Warnings returns what is amiss with the operator itself, by its subject.
func (op *Operator) Warnings() map[string]string {
	all := op.warnings.All()
	for namespace, readable := range op.access.Readable() {
		if !readable {
			all["namespace/"+namespace] = fmt.Sprintf("The operator may not read the namespace %s, so its axes are missing or out of date. Mend the operator's roles.", cmp.Or(namespace, "of any axis"))
		}
	}
	return all
}

type warnings struct {
	mutex sync.Mutex
	texts map[string]string
}

// set reports whether the subject is a new worry.
func (w *warnings) set(subject, text string) bool {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	_, known := w.texts[subject]
	if w.texts[subject] = text; text == "" {
		delete(w.texts, subject)
	}
	return !known && text != ""
}

func (w *warnings) All() map[string]string {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return maps.Clone(w.texts)
}
