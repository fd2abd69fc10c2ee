package conntable_test

import (
	"fmt"

	"github.com/jparse/jparse/conntable"
)

func Example() {
	const noun, particle, verb = 0, 1, 2
	table := conntable.New(3)
	table.SetRow(noun, conntable.Forbidden)
	table.Set(noun, particle, 120)

	fmt.Println(table.Cost(noun, particle))
	fmt.Println(table.Cost(noun, verb) == conntable.Forbidden)
	fmt.Println(table.Cost(particle, verb))
	// Output:
	// 120
	// true
	// 0
}
