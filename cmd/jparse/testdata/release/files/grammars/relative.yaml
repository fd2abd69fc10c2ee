# Japanese relative clauses. A clause before a noun lacks one case phrase, and
# the noun fills its place in the meaning that the arguments build.
start: sentence
layers:
  - name: character
    dictionary: ipa
    words:
      noun: [[名詞, 一般], [名詞, 固有名詞], [名詞, 代名詞], [名詞, サ変接続], [名詞, 非自立, 副詞可能]]
      particle: [[助詞, 格助詞], [助詞, 係助詞], [助詞, 連体化]]
      verb: [動詞, 自立]
      adjective: [形容詞, 自立]
      ending: [[助動詞], [動詞, 非自立], [動詞, 接尾], [助詞, 接続助詞, "*", "*", "*", "*", て], [助詞, 接続助詞, "*", "*", "*", "*", で]]
      stop: [記号, 句点]
  - name: morpheme
    rules:
      - sentence(M) -> _main(M) | _main(M) stop
      # A main clause may leave its subject unsaid.
      - _main(M) -> clause(M) | clause(M)/(pp(が, someone)) @ 0.1

      # Case phrases come in either order, so the missing one can always be the
      # first. A slash with no ~ says so, and each reading has one tree.
      - np(that(N, M)) -> clause(M)/(pp(_, N)) noun(N)
      - np(N) -> noun(N)
      - np(of(N, Owner)) -> np(Owner) particle(の) noun(N)
      - pp(が, N) -> np(N) particle(が) | np(N) particle(は)
      - pp(を, N) -> np(N) particle(を)
      - pp(に, N) -> np(N) particle(に)

      - clause(is(S, A)) -> pp(が, S) ap(A)
      - clause(has(T, is(S, A))) -> pp(が, T) pp(が, S) ap(A)
      - clause(do(V, S)) -> pp(が, S) vp(V)
      - clause(do(V, S, O)) -> pp(が, S) pp(を, O) vp(V) | pp(を, O) pp(が, S) vp(V) @ 0.5
      - clause(do(V, S, at(P))) -> pp(が, S) pp(に, P) vp(V) | pp(に, P) pp(が, S) vp(V) @ 0.3
      - clause(do(V, S, O, at(P))) -> pp(が, S) pp(に, P) pp(を, O) vp(V)
        | pp(が, S) pp(を, O) pp(に, P) vp(V) @ 0.5
        | pp(を, O) pp(が, S) pp(に, P) vp(V) @ 0.3
        | pp(に, P) pp(が, S) pp(を, O) vp(V) @ 0.3

      - ap(A) -> adjective(A) _endings
      - vp(V) -> verb(V) _endings
      - _endings -> | _endings ending
