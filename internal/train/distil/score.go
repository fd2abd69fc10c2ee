package distil

// This file scores models by their labels.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/eval"
	"github.com/jparse/jparse/internal/train/treebank"
)

// score says the F1 of a panel on the dictionary's best words.
func (r *run) score(ctx context.Context, name string, p panel) error {
	_, names := corpus.Split(r.banks.Names)
	heldOut := []*treebank.Treebank{bankOf("held-out sentences", r.heldOut), bankOf("held-out names", names)}
	for _, bank := range append(heldOut, r.Scored...) {
		report, err := r.report(ctx, bank, p)
		if err != nil {
			return err
		}
		if figures := figuresOf(report, bank, len(p.opinions) > 0); len(figures) > 0 {
			r.Say(fmt.Sprintf("%s: %s on %s", name, strings.Join(figures, ", "), bank.Name))
		}
	}
	return nil
}

func bankOf(name string, sentences []*corpus.Sentence) *treebank.Treebank {
	bank := &treebank.Treebank{Name: name}
	for _, s := range sentences {
		bank.Sentences, bank.NamesOnly = append(bank.Sentences, s.Gold.Annotated), !s.HasTree()
	}
	return bank
}

func (r *run) report(ctx context.Context, bank *treebank.Treebank, p panel) (*eval.Report, error) {
	var texts []string
	for _, gold := range bank.Sentences {
		texts = append(texts, gold.Text)
	}
	found, err := r.analyse(ctx, texts, p)
	report := new(eval.Report)
	for _, gold := range bank.Sentences {
		if len(found) > 0 && found[0].Source == gold.Text {
			if err := report.Add(gold, found[0].Analysis()); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", bank.Name, gold.Line, err)
			}
			found = found[1:]
		}
	}
	return report, err
}

func figuresOf(report *eval.Report, bank *treebank.Treebank, interprets bool) (figures []string) {
	all := report.Figures(bank)
	if !interprets {
		all = slices.DeleteFunc(all, func(f eval.Figure) bool { return !f.OfParse })
	}
	for _, f := range all {
		figures = append(figures, fmt.Sprintf("%s F1 %.2f", f.Name, f.F1()))
	}
	return figures
}
