start: sentence
layers:
  - name: character
    rules:
      - noun -> "猫" | inu #! inu: undefined symbol "inu"; text goes in quotes
      - verb(past) -> "鳴いた"
      - adverb -> "よく" #! adverb: warning: "adverb" is unreachable from the start symbol
    connect:
      猫: [鳴い] #! 鳴い: "鳴い" is neither one character nor a class
  - name: word
    rules:
      - sentence -> subject verb | loop | round
      - subject -> nuon #! nuon: undefined symbol "nuon"; did you mean "noun"?
      - subject -> noun "が" #! "が": the quoted string "が" may stand only in the lowest layer or above a dictionary: give it a symbol in the lowest
      - subject -> verb(T, P) noun #! verb: warning: nothing gives "verb" an argument number 2, so any value matches there
      - subject -> noun {animate(cat)} #! noun: the test "animate" is not registered; only a Go program can supply it
      - loop -> noun loop #! loop: "loop" is unproductive: each of its rules needs a symbol that can never be finished
      - round -> trip | noun #! trip: cycle round -> trip -> round: a symbol that derives itself alone has infinitely many trees
      - trip -> round
    connect:
      noun: [vreb, $] #! vreb: "vreb" is not a terminal: layer "character" does not build it; did you mean "verb"?
