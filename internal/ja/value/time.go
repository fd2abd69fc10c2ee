package value

// period is a part of the day, by the hours of a 24-hour clock that it may have.
type period struct {
	names       []string
	first, last int // past 24 for one that runs over midnight
}

var periods = []period{
	{[]string{"午前", "AM", "am", "a.m."}, 0, 11},
	{[]string{"午後", "PM", "pm", "p.m."}, 12, 23},
	{[]string{"早朝", "今朝", "翌朝", "毎朝", "朝", "未明", "明け方"}, 0, 11},
	{[]string{"お昼", "昼"}, 10, 16},
	{[]string{"夕方"}, 15, 19},
	{[]string{"深夜", "真夜中", "夜中", "今夜", "昨夜", "今晩", "昨晩", "毎晩", "夜", "晩"}, 17, 28},
}

func (t *Text) period() *period {
	for i := range periods {
		if t.take(periods[i].names...) != "" {
			t.take("の")
			return &periods[i]
		}
	}
	return nil
}

// Time is a Reader. It gives 15:30 or 15:30:05. An hour with no word such as 午後 stays as it is written.
func Time(t *Text) string {
	if t.take("正午") != "" {
		return "12:00"
	}
	within := t.period()
	hour, minute, second := t.clock()
	if within == nil {
		within = t.period()
	}
	if within != nil && hour != none {
		hour = within.hourOf(hour)
	}
	if hour == none || hour > 24 || minute > 59 || second > 59 || hour == 24 && max(minute, second) > 0 {
		return ""
	}
	value := twoDigits(hour) + ":" + twoDigits(max(minute, 0))
	if second != none {
		value += ":" + twoDigits(second)
	}
	return value
}

func (t *Text) clock() (hour, minute, second int) {
	hour, _ = t.whole()
	if t.take("時") != "" {
		if t.take("半") != "" {
			return hour, 30, none
		}
		return hour, t.counted("分"), t.counted("秒")
	}
	parts := [2]int{none, none}
	for i := 0; i < len(parts) && t.take(":") != ""; i++ {
		var length int
		if parts[i], length = t.whole(); length != len("00") {
			return none, none, none
		}
	}
	if parts[0] == none {
		hour = none
	}
	return hour, parts[0], parts[1]
}

// hourOf returns the one in the period that a written hour stands for, or none.
func (p *period) hourOf(written int) int {
	for hour := p.first; hour <= p.last; hour++ {
		if hour == written || written <= 12 && hour%12 == written%12 {
			return hour % 24
		}
	}
	return none
}
