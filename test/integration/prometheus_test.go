//go:build integration

// Package integration tests the binary against programs that do not come with
// Go: Prometheus, Alertmanager, Mosquitto, Chromium and the peers of the counters.
package integration

import (
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"testing"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestMain(m *testing.M) { rig.Main(m) }

func TestAlertRules(t *testing.T) {
	t.Parallel()
	rig.Run(t, "promtool", "check", "rules", rig.Root("config/prometheus/rules.yaml")).Expect(0, "19 rules")
	rig.Run(t, "promtool", "test", "rules", rig.Root("config/prometheus/rules_test.yaml")).Expect(0, "SUCCESS")
}

// startPrometheus scrapes a target every second, with more configuration if need be.
func startPrometheus(t *testing.T, address, target, more string) *rig.Process {
	dir := t.TempDir()
	config := fmt.Sprintf("global: {scrape_interval: 1s, evaluation_interval: 1s}\nscrape_configs: [{job_name: test, static_configs: [{targets: [%q]}]}]\n%s",
		strings.TrimPrefix(target, "http://"), more)
	p := rig.Start(t, "prometheus", "--config.file", rig.Write(t, dir, "prometheus.yaml", config), "--storage.tsdb.path", dir, "--web.listen-address", address)
	rig.Await(t, "http://"+address+"/-/ready", "Ready")
	return p
}

func TestWornAxisReachesAWebhookAndTheDashboard(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t, "--sample", "--page-url", "https://axes.example")
	lint := exec.Command("promtool", "check", "metrics")
	lint.Stdin = strings.NewReader(rig.Await(t, s.URL+"/metrics", "axislife_component_life_consumed_ratio"))
	rig.Finish(t, lint).OK()

	webhook := rig.StartWebhook(t)
	dir, alertmanager, prometheus := t.TempDir(), rig.Address(), rig.Address()
	rig.Start(t, "prometheus-alertmanager", "--storage.path", dir, "--web.listen-address", alertmanager, "--cluster.listen-address=", "--config.file",
		rig.Write(t, dir, "config.yaml", fmt.Sprintf("route: {receiver: hook, group_by: [alertname], group_wait: 0s}\nreceivers: [{name: hook, webhook_configs: [{url: %q}]}]", webhook.URL)))
	rig.Await(t, "http://"+alertmanager+"/-/ready", "OK")
	startPrometheus(t, prometheus, s.URL, fmt.Sprintf("rule_files: [%q]\nalerting: {alertmanagers: [{static_configs: [{targets: [%q]}]}]}", rig.Root("config/prometheus/rules.yaml"), alertmanager))
	webhook.Await(t, "Axis sample-factory/pick-z has used up its rated life.")
	webhook.Await(t, `"cell":"assembly"`)
	webhook.Await(t, `"page_url":"https://axes.example/axes/sample-factory/pick-z"`)
	webhook.Await(t, "Inspect it and plan the replacement now. Guide: rated life until 20")

	estimated := fixture.With(t, `{displayName: Hubachse, commissionedAt: "2026-01-01T00:00:00Z"}`)
	estimated.Namespace = "default"
	s.Put(estimated)
	ask := func(query, cell, text string) {
		query = strings.NewReplacer("$namespace", ".*", "$cell", cell, "$axis", estimated.Name).Replace(query)
		rig.Await(t, "http://"+prometheus+"/api/v1/query?query="+url.QueryEscape(query), text)
	}
	queries := dashboardQueries(t)
	for _, query := range queries {
		ask(query, ".*", `"result":[{`)
		if strings.Contains(query, "$cell") {
			ask(query, "gone", `"result":[]`) // and no count of 0, which would be an all-clear
		}
		if strings.Contains(query, "static_safety_factor") {
			ask(query, "", `"name":"Hubachse"`)
		}
	}
	if len(queries) < 16 {
		t.Errorf("only %d queries", len(queries))
	}
}

func dashboardQueries(t *testing.T) (queries []string) {
	text, err := os.ReadFile(rig.Root("config/grafana/dashboard.json"))
	fixture.Must(t, err)
	var dashboard struct {
		Panels     []struct{ Targets []struct{ Expr string } }
		Templating struct {
			List []struct{ Type, Query string }
		}
	}
	fixture.Must(t, json.Unmarshal(text, &dashboard))
	for _, panel := range dashboard.Panels {
		for _, target := range panel.Targets {
			queries = append(queries, target.Expr)
		}
	}
	for _, variable := range dashboard.Templating.List {
		// Grafana's label_values(SERIES, LABEL) lists a label's values in those series.
		if inner, ok := strings.CutPrefix(variable.Query, "label_values("); ok {
			comma := strings.LastIndex(inner, ",")
			queries = append(queries, fmt.Sprintf("count by (%s (%s)", inner[comma+1:], inner[:comma]))
		}
	}
	return queries
}
