# YAPX's slash on a rule's first symbol: the condition omits what the main clause says.
start: sentence
layers:
  - rules:
      - if -> "if"
      - not -> "not"
      - name(a) -> "A"
      - be -> "is"
      - participle(specified) -> "specified"
      - participle(used) -> "used"
      - comma -> ","
  - rules:
      - sentence(if(C, is(N, P))) -> condition(C)/(~np(N) be) comma s(is(N, P))
      - condition(C) -> if s(C)
      - s(is(N, P)) -> np(N) be participle(P)
      - s(not(N, P)) -> np(N) be not participle(P)
      - np(N) -> name(N)
