package web

import (
	"context"
	"errors"
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/runtime/schema"
	clocktesting "k8s.io/utils/clock/testing"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

// floor is a page over the real engine, with a desk that writes straight into the cache. A token is
// its holder's name. Vera may only read, and nobody may read or record in the namespace "closed".
type floor struct {
	*cached.Cache
	t      *testing.T
	clock  *clocktesting.FakeClock
	policy Policy
	joins  []string // the ledgers that the desk was told to join

	joinRefusal error
}

func newFloor(t *testing.T) *floor {
	return &floor{Cache: &cached.Cache{}, t: t, clock: clocktesting.NewFakeClock(cached.Now)}
}

func (f *floor) Who(_ context.Context, token string) (string, error) { return token, nil }

func (f *floor) MayRead(_ context.Context, _, namespace string) bool {
	return namespace != "" && namespace != "closed"
}

func (f *floor) MayRecord(_ context.Context, token string, axis client.ObjectKey) bool {
	return token != "Vera" && axis.Namespace != "closed"
}

func (f *floor) Record(ctx context.Context, token string, key client.ObjectKey, by ledger.Author, e entry.Entry) (Recorded, error) {
	if !f.MayRecord(ctx, token, key) {
		return Recorded{}, apierrors.NewForbidden(schema.GroupResource{}, key.Name, errors.New(token+" cannot update it"))
	}
	f.clock.Step(time.Second)
	axis := f.axis(key.Name)
	design, _ := sizing.Of(&axis.Spec)
	book, err := assess.Open(axis, design, f.ledger(key.Name), f.clock.Now())
	fixture.Must(f.t, err)
	assess.Consider(book, axis, design, f.orphans())
	var r Recorded
	if len(book.Sent(by.Once)) == 0 {
		if r.Receipt, err = e.Enter(book, axis, design, by); err != nil {
			return r, err
		}
	}
	if r.Join != "" && f.joinRefusal != nil {
		return r, f.joinRefusal
	}
	if r.Join != "" {
		f.joins = append(f.joins, r.Join)
	}
	book.Close()
	f.store(assess.Store(book, axis, f.ledger(key.Name)))
	r.Status = f.reconcile(key.Name)
	return r, nil
}

func (f *floor) axis(name string) *v1alpha1.Axis {
	return &f.Axes[slices.IndexFunc(f.Axes, func(a v1alpha1.Axis) bool { return a.Name == name })]
}

func (f *floor) ledger(name string) *v1alpha1.AxisLedger {
	if i := slices.IndexFunc(f.Ledgers, func(l v1alpha1.AxisLedger) bool { return l.Name == name }); i >= 0 {
		return &f.Ledgers[i]
	}
	return nil
}

func (f *floor) store(l *v1alpha1.AxisLedger) {
	f.Ledgers = append(slices.DeleteFunc(f.Ledgers, func(old v1alpha1.AxisLedger) bool { return old.Name == l.Name }), *l)
}

func (f *floor) orphans() (all []question.Namesake) {
	for _, l := range f.Orphans() {
		all = append(all, ledger.Namesake(l, f.clock.Now()))
	}
	return all
}

func (f *floor) reconcile(name string) v1alpha1.AxisStatus {
	axis := f.axis(name)
	outcome := assess.Axis(assess.Input{Axis: axis, Ledger: f.ledger(name), Now: f.clock.Now(), Orphans: f.orphans()})
	if outcome.Ledger != nil {
		f.store(outcome.Ledger)
	}
	axis.Status = outcome.Status
	return axis.Status
}

func daysAgo(days int) time.Time { return cached.Now.AddDate(0, 0, -days) }

// install adds the lift, which runs 17.28 km a day and lasts 7,610 km. It needs no grease.
func (f *floor) install(namespace, name string, days int) {
	axis := fixture.With(f.t, `{policy: {lubricationKm: 100000, lubricationDays: 3000}, commissionedAt: "`+daysAgo(days).Format(time.RFC3339)+`"}`)
	axis.Namespace, axis.Name, axis.Generation = namespace, name, 1
	f.Axes = append(f.Axes, *axis)
	f.reconcile(name)
}

// read enters a total by command. At the zero time, that is meant as a correction.
func (f *floor) read(name string, at time.Time, km float64) {
	e := entry.Entry{At: at}
	e.Totals[journal.Odometer] = &km
	_, err := f.Record(f.t.Context(), "", client.ObjectKey{Name: name}, ledger.Author{Source: journal.Command}, e)
	fixture.Must(f.t, err)
}

// slip adds an axis that had run 7,000 km yesterday, which leaves 8.0 % of its life and 35 days. Today's total is 700 km, which leaves 90 %.
// That raises a second question, since the plan gives 406 × 17.28 = 7,016 km, which leaves 7.8 %.
func (f *floor) slip(namespace, name string) {
	f.install(namespace, name, 406)
	f.read(name, daysAgo(1), 7000)
	f.read(name, time.Time{}, 700)
}

func (f *floor) firstQuestion(name string) string { return f.axis(name).Status.Questions[0].ID }

// shown is a page, and its words without markup.
type shown struct {
	t          *testing.T
	status     int
	html, text string
}

var markup = regexp.MustCompile(`<[^>]*>`)

// send makes a request as a user, or as nobody for "", and follows a redirect. With fields, which are names and values in turn, it is a POST.
func (f *floor) send(user, path string, fields ...string) shown {
	method, form := http.MethodGet, url.Values{}
	for pair := range slices.Chunk(fields, 2) {
		method = http.MethodPost
		form.Add(pair[0], pair[1])
	}
	request, response := httptest.NewRequest(method, "https://cell"+path, strings.NewReader(form.Encode())), httptest.NewRecorder()
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	if user != "" {
		request.Header.Set("Authorization", "Bearer "+user)
	}
	New(Options{Policy: f.policy, Cache: f.Cache, Desk: f, Clock: f.clock}).ServeHTTP(response, request)
	if response.Code == http.StatusSeeOther {
		return f.send(user, response.Header().Get("Location"))
	}
	body := response.Body.String()
	return shown{f.t, response.Code, body, strings.Join(strings.Fields(html.UnescapeString(markup.ReplaceAllString(body, " "))), " ")}
}

var forTerminal = regexp.MustCompile(`axislife (record|answer|questions|history|move|check|rerate)|--[a-z]|\bspec\.[a-z]|\[[a-z]+\.[\w.]+\]`)

// expect checks the status, that the page has some words, and that it has none for a terminal and no missing sentence.
func (s shown) expect(status int, words ...string) shown {
	s.t.Helper()
	if found := forTerminal.FindString(s.text); s.status != status || found != "" {
		s.t.Errorf("status %d, want %d; for a terminal: %q\n%.1500s", s.status, status, found, s.text)
	}
	for _, want := range words {
		if !strings.Contains(s.text, want) {
			s.t.Errorf("the page lacks %q:\n%.3000s", want, s.text)
		}
	}
	return s
}

func (s shown) lacks(markup ...string) shown {
	s.t.Helper()
	for _, unwanted := range markup {
		if strings.Contains(s.html, unwanted) {
			s.t.Errorf("the page has %q:\n%.3000s", unwanted, s.text)
		}
	}
	return s
}

// values returns those of the page's fields and buttons that have a name.
func (s shown) values(name string) (values []string) {
	for _, m := range regexp.MustCompile(`name="`+name+`" value="([^"]*)"`).FindAllStringSubmatch(s.html, -1) {
		values = append(values, html.UnescapeString(m[1]))
	}
	return values
}

// each returns the fields of a form that has some values under one name.
func each(name string, values []string, others ...string) []string {
	for _, value := range values {
		others = append(others, name, value)
	}
	return others
}
