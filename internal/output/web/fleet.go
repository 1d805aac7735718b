package web

import (
	"cmp"
	"maps"
	"net/http"
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/rollup"
)

const (
	pageSize = 200
	// maxListed bounds the lists beside the axes; the downloads have everything.
	maxListed   = 8
	sampleLabel = "axislife.dev/sample"
)

type fleetPage struct {
	frame
	Query          query
	Total, Matches int
	Miss           miss
	Urgent         int // Critical, in scope
	Others         int // not Healthy either
	Unrated        int // that need nothing
	Questions      int // that are open on the axes that match
	Counts         []healthCount
	Cells          []cell
	Groups         []*group
	Pages          int
	Previous, Next string

	Orphans     []rollup.Orphan
	MoreOrphans int

	Timeline    timeline
	Spares      []v1alpha1.Spare
	MoreSpares  int
	HorizonDays int
}

type healthCount struct {
	Health   v1alpha1.Health
	Count    int
	URL      string
	Selected bool
}

// cell is a group of axes with what people call it.
type cell struct {
	cellKey
	Title string
}

type group struct {
	cell
	Members []member
}

func (v *visit) fleetPage() {
	fleet, ok := v.fleet()
	if !ok {
		return
	}
	all, q := membersOf(fleet), queryOf(v.r.URL.Query())
	p := fleetPage{frame: v.frame("Fleet"), Cells: cellsOf(all), Total: len(all), HorizonDays: rollup.HorizonDays}
	scope := q.inScope(all)
	p.count(q, scope)
	shown := q.arrange(scope)
	p.Matches, p.Pages = len(shown), (len(shown)+pageSize-1)/pageSize
	p.Miss = q.missIn(fleet, all, len(shown))
	q.Page = max(1, min(q.Page, p.Pages))
	p.paginate(q, shown)

	axes := axesOf(shown)
	for _, axis := range axes {
		p.Questions += int(axis.Status.OpenQuestions)
	}
	sum, _ := rollup.Of(axes, rollup.HorizonDays, p.Now)
	p.Spares, p.MoreSpares = sum.Spares[:min(len(sum.Spares), maxListed)], max(0, len(sum.Spares)-maxListed)
	p.Timeline = timelineOf(dues(axes), p.Now)
	orphans := fleet.Orphans
	p.Orphans, p.MoreOrphans = orphans[:min(len(orphans), maxListed)], max(0, len(orphans)-maxListed)
	render(v, http.StatusOK, "fleet.html", p)
}

func (p *fleetPage) count(q query, scope []member) {
	counts := map[v1alpha1.Health]int{}
	for _, m := range scope {
		counts[m.Health()]++
		p.Sample = p.Sample || m.Labels[sampleLabel] != ""
	}
	p.Urgent, p.Others = counts[v1alpha1.Critical], counts[v1alpha1.Warning]+counts[v1alpha1.Unknown]
	p.Unrated = counts[unrated]
	for _, health := range healths {
		if health == unrated && p.Unrated == 0 {
			continue
		}
		link, selected := q, q.Health == string(health)
		if link.Health, link.Page = string(health), 1; selected {
			link.Health = ""
		}
		p.Counts = append(p.Counts, healthCount{health, counts[health], link.URL("/"), selected})
	}
}

// paginate groups one page of axes by cell. A cell stands where its first axis would.
func (p *fleetPage) paginate(q query, shown []member) {
	p.Query = q
	groups := map[cellKey]*group{}
	for _, m := range shown[(q.Page-1)*pageSize : min(q.Page*pageSize, len(shown))] {
		key := cellKey{m.Namespace, m.cells[0]}
		if groups[key] == nil {
			groups[key] = &group{cell: cell{key, m.Cell()}}
			p.Groups = append(p.Groups, groups[key])
		}
		groups[key].Members = append(groups[key].Members, m)
	}
	link := func(page int) string {
		if q.Page = page; page < 1 || page > p.Pages {
			return ""
		}
		return q.URL("/")
	}
	p.Previous, p.Next = link(p.Query.Page-1), link(p.Query.Page+1)
}

func cellsOf(all []member) []cell {
	cells := map[cellKey]cell{}
	for _, m := range all {
		for _, name := range m.cells {
			key := cellKey{m.Namespace, name}
			if known, ok := cells[key]; !ok || known.Title == name {
				cells[key] = cell{key, m.titleOf(name)}
			}
		}
	}
	return slices.SortedFunc(maps.Values(cells), func(a, b cell) int {
		return cmp.Or(cmp.Compare(a.Namespace, b.Namespace), cmp.Compare(a.Title, b.Title), cmp.Compare(a.Name, b.Name))
	})
}
