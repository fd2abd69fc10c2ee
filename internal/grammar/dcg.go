package grammar

func readDCG(name, _ string) (*Grammar, error) {
	return nil, Pos{name, 1, 1}.Errorf("DCG files cannot be read yet")
}
