package web

import (
	"cmp"
	"net"
	"net/http"
	"net/url"
	"slices"

	"axislife.dev/axislife/internal/output/qr"
)

type labelsPage struct {
	frame
	Base   string
	Local  bool // no phone can reach that
	Labels []sticker
	More   int
	Miss   miss
}

type sticker struct {
	member
	Code *qr.Code
}

// labelsPage has one for each axis that the query selects, or for the one that it names.
func (v *visit) labelsPage() {
	fleet, ok := v.fleet()
	if !ok {
		return
	}
	p, q, only := labelsPage{frame: v.frame("Labels"), Base: "http://" + v.r.Host}, queryOf(v.r.URL.Query()), v.r.URL.Query().Get("axis")
	if _, https := v.peer(); https {
		p.Base = "https://" + v.r.Host
	}
	p.Base, q.Sort = cmp.Or(v.URL, p.Base), "name"
	if base, err := url.Parse(p.Base); err == nil {
		p.Local = base.Hostname() == "localhost" || net.ParseIP(base.Hostname()).IsLoopback()
	}
	all := membersOf(fleet)
	members := slices.DeleteFunc(q.arrange(q.inScope(all)), func(m member) bool { return only != "" && m.Namespace+"/"+m.Name != only })
	p.Miss = q.missIn(fleet, all, len(members))
	p.More = max(0, len(members)-pageSize)
	for _, m := range members[:len(members)-p.More] {
		code, err := qr.New(p.Base + axisPath(m.Axis))
		if err != nil {
			v.fail(http.StatusInternalServerError, sentence(err))
			return
		}
		p.Labels = append(p.Labels, sticker{m, code})
	}
	render(v, http.StatusOK, "labels.html", p)
}
