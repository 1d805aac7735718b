package counter

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"
)

// Sparkplug is a broker whose edge nodes speak Sparkplug B.
type Sparkplug struct {
	MQTT
	// RequestRebirth allows the one message that is ever sent: asking a node to name its metrics again.
	RequestRebirth bool `json:"requestRebirth"`
}

// checkAddress takes GROUP/NODE#METRIC or GROUP/NODE/DEVICE#METRIC.
func (s *Sparkplug) checkAddress(address string) error {
	place, metric, _ := strings.Cut(address, "#")
	if ids := strings.Split(place, "/"); !plainTopic(place) || len(ids) < 2 || len(ids) > 3 || slices.Contains(ids, "") || metric == "" {
		return errors.New("write GROUP/NODE/DEVICE#METRIC, or GROUP/NODE#METRIC for one of the node's own")
	}
	return s.checkPrefix(place)
}

func (s *Sparkplug) dial(ctx context.Context, source *Source) (connection, error) {
	return s.subscriber(ctx, source, func(address string) listener {
		place, metric, _ := strings.Cut(address, "#")
		return &sparkplugListener{ids: strings.Split(place, "/"), name: metric, mayAsk: s.RequestRebirth, latest: result{err: errNoBirth}}
	})
}

var errNoBirth = outage{errors.New("the node has not named its metrics since the operator connected; restart it, or set requestRebirth on the source")}

// sparkplugListener follows one metric. A birth gives its alias and its type, which later messages leave out.
type sparkplugListener struct {
	ids    []string // group, node and perhaps device
	name   string
	mayAsk bool

	latest  result
	born    bool
	birth   sparkplugMetric
	session *float64 // the bdSeq of the node's birth
}

// topic returns that of a kind of message, such as NDATA for the node or DDATA for the device.
func (l *sparkplugListener) topic(kind string) string {
	if kind[0] == 'N' {
		return "spBv1.0/" + l.ids[0] + "/" + kind + "/" + l.ids[1]
	}
	return "spBv1.0/" + l.ids[0] + "/" + kind + "/" + l.ids[1] + "/" + l.ids[2]
}

func (l *sparkplugListener) topics() []string {
	if len(l.ids) == 2 {
		return []string{l.topic("NBIRTH"), l.topic("NDATA"), l.topic("NDEATH")}
	}
	return []string{l.topic("NBIRTH"), l.topic("NDEATH"), l.topic("DBIRTH"), l.topic("DDATA"), l.topic("DDEATH")}
}

func (l *sparkplugListener) hear(m *message) {
	payload, err := m.sparkplug()
	if err = cmp.Or(m.err, err); err != nil {
		l.latest = result{err: err}
		return
	}
	kind := strings.Split(m.topic, "/")[2]
	switch kind {
	case "NDEATH", "DDEATH":
		// A broker may send the will of an earlier connection after the birth of the next.
		if will := payload.session(); kind == "DDEATH" || will == nil || l.session == nil || *will == *l.session {
			l.latest = result{err: outage{errors.New("the node or device is offline")}}
		}
		return
	case "NBIRTH", "DBIRTH":
		if l.born, l.birth = false, (sparkplugMetric{}); kind == "NBIRTH" {
			if l.session = payload.session(); len(l.ids) == 3 { // the device's birth follows
				return
			}
		}
		if l.born = true; !slices.ContainsFunc(payload.metrics, func(m sparkplugMetric) bool { return m.name == l.name }) {
			l.latest = result{err: errors.New("its birth message has no such metric")}
		}
	}
	for _, metric := range payload.metrics {
		byAlias := metric.name == "" && metric.alias != nil && l.birth.alias != nil && *metric.alias == *l.birth.alias
		if metric.historical || metric.name != l.name && !byAlias {
			continue
		}
		if strings.HasSuffix(kind, "BIRTH") {
			l.birth = metric
		}
		metric.datatype = cmp.Or(metric.datatype, l.birth.datatype)
		l.latest = metric.result()
		if l.latest.At, l.latest.Retained = m.at, m.retained; cmp.Or(metric.milliseconds, payload.milliseconds) > 0 {
			l.latest.own = time.UnixMilli(int64(cmp.Or(metric.milliseconds, payload.milliseconds)))
		}
	}
}

func (l *sparkplugListener) result(c *subscriber) result {
	if !l.born && l.mayAsk {
		c.ask(l.topic("NCMD"), rebirthRequest(time.Now()))
		if errors.Is(l.latest.err, errNoBirth) {
			return result{err: outage{errors.New("the node has not answered the request to name its metrics")}}
		}
	}
	return l.latest
}
