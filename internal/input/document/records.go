package document

import (
	"fmt"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
)

// Records returns the units of each record's text, which have the record's line and id.
// A record with no text has one unit that is empty, so that it is still answered.
func (r Reading) Records(records decode.Source) decode.Source {
	return &recordUnits{reading: r, records: records}
}

type recordUnits struct {
	reading Reading
	records decode.Source
	queue   decode.Queue

	record decode.Line
	units  decode.Source // of the record, until they end
	count  int           // of those so far
}

func (u *recordUnits) Ready() bool {
	for len(u.queue.Found) == 0 && u.units != nil {
		u.read()
	}
	return len(u.queue.Found) > 0 || u.records.Ready()
}

func (u *recordUnits) Next() (decode.Line, error) { return u.queue.Next(u.read) }

func (u *recordUnits) read() {
	if u.units == nil {
		u.startRecord()
		return
	}
	unit, err := u.units.Next()
	if err != nil {
		if u.units = nil; u.count > 0 {
			return
		}
		if u.reading.Origins {
			unit.Origin = new(origin.Origin)
		}
	}
	if unit.Err != nil {
		unit.Err = fmt.Errorf("line %d of its text: %w", unit.Number, unit.Err)
	} else if u.count == 0 {
		unit.Err = u.record.Err
	}
	unit.Number, unit.ID, unit.Index = u.record.Number, u.record.ID, u.count
	u.queue.Found, u.count = append(u.queue.Found, unit), u.count+1
}

func (u *recordUnits) startRecord() {
	switch u.record, u.queue.Err = u.records.Next(); {
	case u.queue.Err != nil:
	case u.record.Lost():
		u.queue.Found = append(u.queue.Found, u.record)
	default:
		u.units, u.count = u.reading.Text(u.record.Text), 0
	}
}
