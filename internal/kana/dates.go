package kana

// This file offers the date for きょう, and its like.

import (
	"fmt"
	"time"
)

var (
	daysAhead = map[string]int{
		"おととい": -2, "おとつい": -2, "きのう": -1, "さくじつ": -1, "きょう": 0, "ほんじつ": 0,
		"あした": 1, "あす": 1, "みょうにち": 1, "あさって": 2, "みょうごにち": 2, "しあさって": 3,
	}
	monthsAhead = map[string]int{"せんせんげつ": -2, "せんげつ": -1, "こんげつ": 0, "らいげつ": 1, "さらいげつ": 2}
	yearsAhead  = map[string]int{"おととし": -2, "きょねん": -1, "さくねん": -1, "ことし": 0, "らいねん": 1, "さらいねん": 2}
)

const beforeReiwa = 2018

// datesOf returns the ways to write the time that a reading means now, if it means one.
func datesOf(reading string, now time.Time) []string {
	if days, ok := daysAhead[reading]; ok {
		day := now.AddDate(0, 0, days)
		return []string{
			day.Format("2006/01/02"), day.Format("2006年1月2日"), day.Format("2006-01-02"),
			fmt.Sprint("令和", day.Year()-beforeReiwa, day.Format("年1月2日")),
			fmt.Sprintf("%s(%c)", day.Format("1月2日"), []rune("日月火水木金土")[day.Weekday()]),
		}
	}
	if months, ok := monthsAhead[reading]; ok {
		month := now.AddDate(0, months, 1-now.Day())
		return []string{month.Format("1月"), month.Format("2006年1月")}
	}
	if years, ok := yearsAhead[reading]; ok {
		return []string{fmt.Sprint(now.Year()+years, "年"), fmt.Sprint("令和", now.Year()+years-beforeReiwa, "年")}
	}
	if reading == "いま" {
		return []string{now.Format("15:04"), fmt.Sprintf("%d時%d分", now.Hour(), now.Minute())}
	}
	return nil
}
