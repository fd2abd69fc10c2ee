package grammar

// What a layer's symbols can derive, found in time linear in its rules.

// Productive returns the left-hand sides that derive a string of given symbols.
func Productive(rules []Rule, given func(Symbol) bool) map[string]bool {
	productive := map[string]bool{}
	waiting := make([]int, len(rules)) // symbols of each rule not yet known to derive one
	users := map[string][]int{}
	var ready []int
	for i, rule := range rules {
		for _, s := range rule.Right {
			if s.Repeat.MayBeAbsent() || given(s) {
				continue
			}
			if waiting[i]++; !s.Quoted {
				users[s.Name] = append(users[s.Name], i)
			}
		}
		if waiting[i] == 0 {
			ready = append(ready, i)
		}
	}
	for i := 0; i < len(ready); i++ {
		name := rules[ready[i]].Left.Name
		if productive[name] {
			continue
		}
		productive[name] = true
		for _, user := range users[name] {
			if waiting[user]--; waiting[user] == 0 {
				ready = append(ready, user)
			}
		}
	}
	return productive
}

// nullable returns a test of whether a symbol in a layer's rules can derive no text.
func (g *Grammar) nullable(index int) func(Symbol) bool {
	var own map[string]bool
	var isEmptyTerminal func(Symbol) bool
	for _, layer := range g.Layers[:index+1] {
		defined, below := layer.Defined(), own
		isEmptyTerminal = func(s Symbol) bool { return !s.Quoted && below[s.Name] && !defined[s.Name] }
		own = Productive(layer.Rules, isEmptyTerminal)
	}
	return func(s Symbol) bool { return !s.Quoted && own[s.Name] || isEmptyTerminal(s) }
}

// Reachable returns the roots and every symbol that their rules lead to.
func Reachable(rules []Rule, roots []string) map[string]bool {
	uses := map[string][]string{}
	for _, rule := range rules {
		for _, s := range rule.Right {
			if !s.Quoted {
				uses[rule.Left.Name] = append(uses[rule.Left.Name], s.Name)
			}
		}
	}
	reachable := map[string]bool{}
	for queue := append([]string(nil), roots...); len(queue) > 0; queue = queue[1:] {
		if name := queue[0]; !reachable[name] {
			reachable[name] = true
			queue = append(queue, uses[name]...)
		}
	}
	return reachable
}

// Impossible returns rules that derive nothing. In the place of rule, they keep
// its left-hand side defined.
func Impossible(rule Rule) []Rule {
	endless := Symbol{Name: "/endless", Shown: "nothing", Pos: rule.Pos}
	return []Rule{
		{Left: rule.Left, Right: []Symbol{endless}, Pos: rule.Pos},
		{Left: endless, Right: []Symbol{endless, endless}, Pos: rule.Pos},
	}
}
