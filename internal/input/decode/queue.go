package decode

// Queue holds what a Source that is made from another has found and not yet given.
type Queue struct {
	Found []Line
	Err   error // given once the lines are
}

// Ready is a Source's, for one whose read takes the next of some lines.
func (q *Queue) Ready(lines Source, read func()) bool {
	for len(q.Found) == 0 && q.Err == nil && lines.Ready() {
		read()
	}
	return len(q.Found) > 0 || q.Err != nil
}

// Next is a Source's likewise.
func (q *Queue) Next(read func()) (Line, error) {
	for len(q.Found) == 0 && q.Err == nil {
		read()
	}
	if len(q.Found) == 0 {
		return Line{}, q.Err
	}
	next := q.Found[0]
	q.Found = q.Found[1:]
	return next, nil
}
