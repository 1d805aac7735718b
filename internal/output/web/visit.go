package web

import (
	"bytes"
	"context"
	"crypto/rand"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
)

// visit is a request, and who makes it.
type visit struct {
	*site
	w    http.ResponseWriter
	r    *http.Request
	user user
	// ledgerFailed says that a ledger could not be read, so that the page lacks its history.
	ledgerFailed bool
}

// frame is what every page has.
type frame struct {
	Title    string
	Now      time.Time
	Sample   bool // sample data is shown
	Warnings []string
	User     user
	LoginURL string // that leads back here
	Once     string // for its forms
}

func (v *visit) frame(title string) frame {
	f := frame{Title: title, Now: v.Clock.Now().UTC(), User: v.user, Once: rand.Text(), LoginURL: v.loginURL()}
	if v.Warnings != nil && (!v.RequireLogin || v.user.Name != "") {
		f.Warnings = slices.Sorted(maps.Values(v.Warnings()))
	}
	return f
}

// warnOfLedger adds to a frame what went wrong while its page was put together.
func (v *visit) warnOfLedger(f *frame) {
	if v.ledgerFailed {
		f.Warnings = append(f.Warnings, ledgerUnread.String())
	}
}

var ledgerUnread = message.Of("page.ledgerUnread")

func render[Page any](v *visit, status int, name string, page Page) {
	var html bytes.Buffer
	if err := v.templates.ExecuteTemplate(&html, name, page); err != nil {
		http.Error(v.w, err.Error(), http.StatusInternalServerError)
		return
	}
	v.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.w.WriteHeader(status)
	_, _ = html.WriteTo(v.w) // if the browser has gone, there is nobody to tell
}

// forProgram reports whether what is asked for is data, and not a page.
func (v *visit) forProgram() bool {
	return strings.HasPrefix(v.r.URL.Path, "/api/") || slices.Contains([]string{"/axes.csv", "/calendar.ics", "/metrics"}, v.r.URL.Path)
}

func (v *visit) fail(status int, message string) {
	if v.forProgram() {
		http.Error(v.w, message, status)
		return
	}
	render(v, status, "error.html", struct {
		frame
		Message string
	}{v.frame(http.StatusText(status)), message})
}

func (v *visit) notFound() { v.fail(http.StatusNotFound, "There is no such page.") }

func (v *visit) redirect(to string) { http.Redirect(v.w, v.r, to, http.StatusSeeOther) }

func (v *visit) mayRead(namespace string) bool {
	ctx := v.r.Context()
	return !v.RequireLogin || v.Desk.MayRead(ctx, v.user.token, "") || namespace != "" && v.Desk.MayRead(ctx, v.user.token, namespace)
}

// fleet returns what the visitor may see. If it reports false, it has answered.
func (v *visit) fleet() (rollup.Fleet, bool) {
	fleet, err := v.Cache.Fleet()
	if err != nil {
		v.fail(http.StatusServiceUnavailable, "The fleet is still loading. Try again in a moment.")
		return fleet, false
	}
	if !v.mayRead("") {
		known := map[string]bool{}
		hidden := func(namespace string) bool {
			if _, ok := known[namespace]; !ok {
				known[namespace] = v.mayRead(namespace)
			}
			return !known[namespace]
		}
		fleet.Axes = slices.DeleteFunc(fleet.Axes, func(a *outline.Axis) bool { return hidden(a.Namespace) })
		fleet.Orphans = slices.DeleteFunc(fleet.Orphans, func(o rollup.Orphan) bool { return hidden(o.Namespace) })
		fleet.Cells = slices.DeleteFunc(fleet.Cells, func(c *v1alpha1.Cell) bool { return hidden(c.Namespace) })
	}
	return fleet, true
}

// lookUp returns the axis of a request and its ledger, if it has one. If it
// reports false, it has answered.
func (v *visit) lookUp() (*v1alpha1.Axis, *v1alpha1.AxisLedger, bool) {
	key := types.NamespacedName{Namespace: v.r.PathValue("namespace"), Name: v.r.PathValue("name")}
	axis, err := v.Cache.Axis(v.r.Context(), key)
	switch {
	case !v.mayRead(key.Namespace):
		v.fail(http.StatusForbidden, "Your login may not read the axes of that namespace.")
	case apierrors.IsNotFound(err):
		v.fail(http.StatusNotFound, "There is no such axis. It may have been renamed or removed.")
	case err != nil:
		v.fail(http.StatusServiceUnavailable, "The fleet is still loading. Try again in a moment.")
	default:
		return axis, v.ledgerOf(key), true
	}
	return nil, nil, false
}

// ledgerPatience is how long a page waits for a ledger.
const ledgerPatience = 5 * time.Second

// ledgerOf returns a ledger from the server, or nil. After one failure it tries no other.
func (v *visit) ledgerOf(key types.NamespacedName) *v1alpha1.AxisLedger {
	if v.ledgerFailed {
		return nil
	}
	ctx, cancel := context.WithTimeout(v.r.Context(), ledgerPatience)
	defer cancel()
	stored, err := v.Cache.Ledger(ctx, key)
	if err != nil {
		v.ledgerFailed = !apierrors.IsNotFound(err)
		return nil
	}
	return stored
}

// openLedger returns an axis's history, or nil if that cannot be read. Status or a warning then tells of it.
func (v *visit) openLedger(axis *v1alpha1.Axis, design *sizing.Sizing, stored *v1alpha1.AxisLedger) *ledger.Book {
	if stored == nil && v.ledgerFailed {
		return nil
	}
	book, err := assess.Open(axis, design, stored, v.Clock.Now())
	if err != nil {
		return nil
	}
	return book
}

func (v *visit) metrics() {
	switch {
	case v.Metrics == nil:
		v.notFound()
	case !v.mayRead(""):
		v.fail(http.StatusForbidden, "The metrics are for a login that may read every axis.")
	default:
		v.Metrics.ServeHTTP(v.w, v.r)
	}
}
