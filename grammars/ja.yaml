# Japanese: characters make morphemes, morphemes make bunsetsu, and bunsetsu make
# a head-final dependency tree. Costs are on IPADIC's scale: 800 is a factor of e.
#
# Any word can continue a bunsetsu or, at a price, open the sentence, so whatever
# the beams leave has an analysis.
start: sentence
model: ja
layers:
  - name: character
    dictionary: ja
    numerals: whole
    words:
      noun: [[名詞, 一般], [名詞, 固有名詞], [名詞, サ変接続], [名詞, 形容動詞語幹], [名詞, ナイ形容詞語幹], [名詞, 副詞可能],
             [名詞, 代名詞], [名詞, 数], [名詞, 非自立], [名詞, 特殊], [名詞, 接続詞的], [名詞, 引用文字列], [名詞, 動詞非自立的]]
      suffix: [名詞, 接尾]
      prefix: [接頭詞]
      verb: [動詞]
      adjective: [形容詞]
      auxiliary: [助動詞]
      particle: [助詞]
      adnominal: [連体詞]
      adverb: [[副詞], [接続詞], [感動詞], [フィラー]]
      open: [記号, 括弧開]
      close: [記号, 括弧閉]
      comma: [記号, 読点]
      period: [記号, 句点]
    otherwise: sign
    classes:
      kana: "ぁ-ゖァ-ヺ"
      glide: "ゃゅょャュョ"
    # Besides this, no dictionary layer parts a grapheme cluster, a number or an address.
    boundary:
      kana: {"*": 0, glide: never}
    beam: 600
    wide_beam: 5000

  - name: morpheme
    # The dictionary's matrix is this layer's connect table. A bunsetsu's kind is
    # told by how it ends.
    rules:
      - _words -> nominal | verbal | marked | modifier | paused | ended | opened
      - nominal -> noun | _words noun | suffix | _words suffix | prefix | _words prefix
      - nominal -> sign | _words sign | close @ +4000 | _words close
      - verbal -> verb | _words verb | adjective | _words adjective | auxiliary | _words auxiliary
      - marked -> particle | _words particle
      - modifier -> adnominal | _words adnominal | adverb | _words adverb
      - paused -> comma @ +4000 | _words comma
      - ended -> period @ +4000 | _words period
      - opened -> open | _words open
    # The model prices the boundaries that cost nothing here.
    boundary:
      noun suffix: {"*": 0, particle: 6000, close: never, comma: never, period: never}
      prefix verb adjective auxiliary particle adnominal adverb sign close comma period:
        {"*": 0, close: never, comma: never, period: never}
    # Wide enough for the model's second look, which comes with the arcs, to overturn its first.
    beam: 1800
    wide_beam: 5000

  - name: phrase
    rules:
      - sentence -> phrase |
      # Even a right arc costs something. Without this refund, fewer bunsetsu would win for that alone.
      - phrase -> phrase phrase @ -300
      - phrase -> nominal | verbal | marked | modifier | paused | ended | opened
    head: last
    reach: 48
    connect:
      # An opening bracket belongs to what it opens, if anything follows.
      opened: [$]
      # A sentence is likeliest to end at a full stop. A line past the reach is cut there.
      nominal verbal: {"*": 0, $: 100}
      marked modifier paused: {"*": 0, $: 200}
