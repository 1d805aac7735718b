package sheet

// The columns of a maintenance log.
const (
	actionColumn    = "action"
	taskColumn      = "task"
	componentColumn = "component"
	statusColumn    = "status"
	orderColumn     = "order"
	byColumn        = "by"
	noteColumn      = "note"
)

// plannedDates stand in for the day of the work in an export that has no other.
const plannedDates = "basicfinishdate basicfinish basicfin finishdate enddate"

var logLayout = newLayout(
	"name, at and a total or an action; or name and one for each date, such as Sep 2026; or at and one for each axis",
	&heading{name: nameColumn, aliases: nameField.aliases, standIns: "equipment equipmentname assetname asset assets " + assetTitles + " machine machinename"},
	&namespaceField.heading, &unitHeading, &commissionedField.heading,
	new(totalField.also("km miles").heading), new(hoursField.also("hours").heading), new(cyclesField.also("cycles").heading),
	&heading{name: completedColumn, aliases: "completedon completeddate datecompleted completiondate doneon datedone actfinish actualfinish actualfinishdate actualend actualenddate",
		standIns: "finishedon closedon closeddate closedate dateclosed"},
	new(dateField.also("month").failing(dateField.standIns+" workdate servicedate "+plannedDates).heading),
	&heading{name: byColumn, aliases: "who readby doneby technician", standIns: "completedby performedby"},
	&heading{name: actionColumn, aliases: "workdone actionsperformed actionperformed actiontaken workperformed", standIns: "work task activity event job"},
	&heading{name: taskColumn, standIns: "task taskname title workordertitle subject subjects summary shorttext description workdescription workorderdescription"},
	&heading{name: noteColumn, aliases: "notes comment comments remark remarks feedback completionnotes resolution", standIns: "description", joins: true},
	&heading{name: componentColumn, aliases: "components part partreplaced"},
	&heading{name: statusColumn, aliases: "state stage", joins: true},
	&heading{name: orderColumn, standIns: "workorder workorderno workordernumber workorderid wonum wo wono wonumber order orderno ordernumber"},
)
