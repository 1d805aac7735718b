//go:build compat

package compat

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/output/notify"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestUsersAndMessagesOutlastTheUpgrade(t *testing.T) {
	t.Parallel()
	hook := rig.StartWebhook(t)
	messages := rig.Write(t, t.TempDir(), "messages.yaml", fmt.Sprintf("{groupSeconds: 1, receivers: [{name: cmms, webhook: {url: %q}}]}", hook.URL))
	s := rig.StartStandaloneOf(t, released.binary(), "--messages", messages)
	s.Put(fixture.With(t, "observedTravel: {totalKm: 8000}"))
	hook.Await(t, `"reason":"LifeUsedUp"`)
	kim, kimsToken := addUser(t, s, "Kim", "recorder")
	lee, _ := addUser(t, s, "Lee", "viewer")
	sam, _ := addUser(t, s, "Sam", "editor")
	released.run(s.Server, "user", "revoke", "Sam", "--data-dir", s.Dir).OK()
	fixture.Must(t, s.Stop())

	s.Binary = rig.Axislife
	s.Restart()
	rig.Await(t, s.URL+"/api/axes/line-1/lift", `"ledgerFormat"`)
	rig.NewVisitor(t, s.URL).Post("/login", "token", kimsToken).Expect(http.StatusOK, "Kim")
	sam.Kubectl("get", "axes", "-A").Expect(1, "logged in")
	lee.Axislife("record", "lift", "-n", "line-1", "--replaced").Expect(2, "forbidden")
	kim.Axislife("record", "lift", "-n", "line-1", "--replaced").Expect(0, "100 % of its life left")

	// The receiver is not told again, and the recovery has the id that the release gave.
	items := replacementItems(t, hook.Await(t, `"state":"recovered"`))
	if len(items) != 2 || items[1].State != notify.Recovered || items[0].ID != items[1].ID {
		t.Errorf("the receiver was told %+v", items)
	}
}

// replacementItems returns the news of replacements in a webhook's bodies. A message that a stop has cut off is sent again, and counts once.
func replacementItems(t *testing.T, bodies string) (items []notify.Item) {
	seen := map[string]bool{}
	for line := range strings.Lines(bodies) {
		var m notify.Message
		fixture.Must(t, json.Unmarshal([]byte(line), &m))
		for _, item := range m.Items {
			if m.Kind == "changes" && !seen[m.ID] && item.Condition == v1alpha1.ReplacementDue {
				items = append(items, item)
			}
		}
		seen[m.ID] = true
	}
	return items
}

// addUser has the release add a user, and returns the server as they see it, and their token.
func addUser(t *testing.T, s *rig.Standalone, name, role string) (rig.Server, string) {
	kubeconfig := released.run(s.Server, "user", "add", name, "--role", role, "--data-dir", s.Dir).OK()
	_, token, _ := strings.Cut(kubeconfig, "token: ")
	return rig.Connect(t, rig.Write(t, t.TempDir(), "kubeconfig", kubeconfig)), strings.TrimSpace(token)
}
