openapi: 3.1.0
info:
  title: jparse
  version: "1"
  description: >-
    Japanese words, bunsetsu and dependencies. Bodies other than files are JSON in UTF-8, and
    offsets count code points: those of a sentence's text, unless a request asks for the source's.
  license: {name: MIT, identifier: MIT}
paths:
  /v1/parse:
    post:
      operationId: parse
      summary: Analyse text, one sentence a line
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ParseRequest"}
            example: {text: 猫が鳴いた。}
      responses:
        "200":
          description: The analyses. If every sentence fails, the status is 422 instead.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ParseAnswer"}
        default: {$ref: "#/components/responses/Error"}
  /v1/convert:
    post:
      operationId: convert
      summary: Convert kana to kanji, line by line
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConvertRequest"}
            example: {text: きょうはいいてんきですね。}
      responses:
        "200":
          description: The conversions. If every line fails, the status is 422 instead.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ConvertAnswer"}
        default: {$ref: "#/components/responses/Error"}
  /v1/trace:
    post:
      operationId: trace
      summary: Check a grammar, and follow its parse of one sentence
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TraceRequest"}
            example: {grammar: kita, text: 文化がきたから伝わる}
      responses:
        "200":
          description: The grammar's mistakes and, if none is an error, the parse.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TraceAnswer"}
        default: {$ref: "#/components/responses/Error"}
  /v1/columns:
    post:
      operationId: columns
      summary: List the columns of a file, with its first rows
      parameters:
        - {$ref: "#/components/parameters/FileName"}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: The header, or the keys of JSON Lines, and up to 20 rows.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ColumnsAnswer"}
        default: {$ref: "#/components/responses/Error"}
  /v1/records:
    post:
      operationId: records
      summary: Read the records of a file, as the command's --field does
      parameters:
        - {$ref: "#/components/parameters/FileName"}
        - {name: field, in: query, required: true, schema: {type: string}, example: text, description: "The column or key that holds the text, as for --field."}
        - {name: id, in: query, schema: {type: string}, description: "As --id. Without it, the records are numbered from 1."}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: The records, and what is wrong with any lines.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/RecordsAnswer"}
        default: {$ref: "#/components/responses/Error"}
  /v1/document:
    post:
      operationId: document
      summary: Analyse a file of HTML, Markdown, subtitles or running text
      parameters:
        - {$ref: "#/components/parameters/FileName"}
        - {name: markup, in: query, schema: {$ref: "#/components/schemas/Markup"}, description: "Without it, auto."}
        - {name: format, in: query, schema: {$ref: "#/components/schemas/Format"}}
        - {name: mode, in: query, schema: {$ref: "#/components/schemas/Mode"}}
        - {name: offsets, in: query, schema: {$ref: "#/components/schemas/Offsets"}}
        - {name: max_chars, in: query, schema: {$ref: "#/components/schemas/MaxChars"}}
        - {name: known, in: query, schema: {$ref: "#/components/schemas/Known"}}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: What /v1/parse answers for the file's text.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ParseAnswer"}
        default: {$ref: "#/components/responses/Error"}
  /v1/grammars:
    get:
      operationId: grammars
      summary: List the shipped grammars
      responses:
        "200":
          description: The YAML of each grammar, by name.
          content:
            application/json:
              schema:
                type: object
                required: [grammars]
                properties:
                  grammars: {type: object, additionalProperties: {type: string}}
  /healthz:
    get:
      operationId: health
      summary: Say that the server is up, however busy it is
      responses:
        "200":
          description: The parser is loaded.
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  status: {type: string, enum: [ok]}
components:
  parameters:
    FileName: {name: name, in: query, schema: {type: string}, description: "The file's name. It only hints at the format, and is never opened."}
  requestBodies:
    File:
      required: true
      description: A file of up to 32 MiB, in any encoding that the command detects.
      content:
        application/octet-stream: {}
  responses:
    Error:
      description: >-
        400 bad_request; 403 forbidden; 404 not_found; 405 method_not_allowed;
        408 request_timeout; 413 too_large; 422 bad_grammar, no_parse or limit;
        500 internal; 503 busy, with Retry-After; 504 timeout.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: {$ref: "#/components/schemas/Problem"}
  schemas:
    ColumnsAnswer:
      type: object
      required: [columns, rows]
      properties:
        columns: {type: array, items: {type: string}}
        rows: {type: array, maxItems: 20, items: {type: array, items: {type: string}}}
    RecordsAnswer:
      type: object
      required: [records]
      properties:
        records:
          type: array
          items:
            type: object
            required: [id, text, line]
            properties:
              id: {type: string, description: As a table shows it.}
              text: {type: string}
              line: {type: integer, description: Where the record starts in the file.}
        errors: {type: array, items: {$ref: "#/components/schemas/Problem"}, description: "The broken records, which are left out, and those with invalid bytes, which are kept."}
    Problem:
      type: object
      required: [code, message]
      properties:
        code:
          type: string
          enum: [bad_request, forbidden, not_found, method_not_allowed, request_timeout, too_large, bad_grammar, no_parse, limit, internal, busy, timeout]
        message: {type: string}
        line: {type: integer, description: "Of the text, or the number of the document, if one sentence is at fault."}
        id: {$ref: "#/components/schemas/ID"}
    Grammar: {type: string, description: "The name of a shipped grammar, never a path."}
    GrammarSource: {type: string, description: "A grammar of your own, of 64 KiB at most. It can use only the embedded dictionary."}
    GrammarSyntax: {type: string, enum: [yaml, dcg, nltk], default: yaml}
    Engine: {type: string, enum: [glr, two-stack, left-corner], default: glr}
    Partial: {type: boolean, description: "Give a sentence outside the grammar the fewest, cheapest pieces that cover it."}
    NBest: {type: integer, minimum: 1, maximum: 100, description: "Give that many results for each sentence, best first."}
    ID: {description: "Any JSON value of 4 KiB at most. It comes back exactly as it was written."}
    Mode: {type: string, enum: [normal, search, index], default: normal, description: "With search, compounds are cut into their parts. With index, they stay whole and have parts."}
    Format: {type: string, enum: [tree, cabocha, mecab, wakati, jsonl, conllu, tsv, csv, pairs, facts, facts-csv, passages, ruby, sexp, svg, count], default: jsonl}
    Markup: {type: string, enum: [text, html, markdown, srt, vtt, auto], description: "How the text, or that of each document, is written. Markup is always split into sentences. auto is not for documents."}
    Offsets: {type: string, enum: [sentence, source], default: sentence, description: "With source, start and end count the text or the document as it was sent."}
    MaxChars: {type: integer, minimum: 1, maximum: 4096, default: 400, description: The length of the longest passage.}
    Known: {type: string, description: The kanji that the format ruby leaves bare.}
    ParseRequest:
      type: object
      description: It has either text or documents.
      additionalProperties: false
      properties:
        text: {type: string}
        documents:
          type: array
          description: >-
            Texts that are each split into sentences. Those without an id are numbered from 1.
            A malformed one is listed in errors, and the others are answered.
          items:
            type: object
            additionalProperties: false
            properties:
              id: {$ref: "#/components/schemas/ID"}
              text: {type: string}
        markup: {$ref: "#/components/schemas/Markup"}
        input_format:
          description: Another name for markup. With lattice, each line of the text is a lattice in JSON.
          anyOf: [{$ref: "#/components/schemas/Markup"}, {const: lattice}]
        offsets: {$ref: "#/components/schemas/Offsets"}
        max_chars: {$ref: "#/components/schemas/MaxChars"}
        known: {$ref: "#/components/schemas/Known"}
        mode: {$ref: "#/components/schemas/Mode"}
        pos: {type: array, items: {type: string}, description: "Keep only words of these parts of speech, in wakati, tsv and csv."}
        form: {type: string, enum: [surface, lemma, normal, reading, pronunciation], default: surface, description: "What wakati has of each word. The tables of facts take normal."}
        grammar: {$ref: "#/components/schemas/Grammar"}
        grammar_source: {$ref: "#/components/schemas/GrammarSource"}
        grammar_syntax: {$ref: "#/components/schemas/GrammarSyntax"}
        engine: {$ref: "#/components/schemas/Engine"}
        partial: {$ref: "#/components/schemas/Partial"}
        nbest: {$ref: "#/components/schemas/NBest"}
        format: {$ref: "#/components/schemas/Format"}
        wide: {type: boolean, description: "Take the best analysis from the wide beams too, which is slower. Without it, the first of an N-best list may cost more than the second."}
        skip: {type: integer, minimum: 0, maximum: 1000000, description: "Let the grammar pass over text, at this cost for each character."}
        split: {type: boolean, description: Find the sentences in running text.}
        unwrap: {type: boolean, description: "Like split, for text whose sentences run on across line ends."}
        args: {type: boolean, description: Show the arguments of symbols in sexp.}
        facts: {type: boolean, description: "Add to jsonl each predicate with its arguments, voice, tense and mood."}
        no_confidence: {type: boolean, description: "Leave confidences out, which is faster."}
    ParseAnswer:
      type: object
      properties:
        sentences: {type: array, items: {$ref: "#/components/schemas/Sentence"}, description: With the format jsonl.}
        documents:
          type: array
          description: In place of sentences, if the request has documents.
          items:
            type: object
            required: [id, sentences]
            properties:
              id: {$ref: "#/components/schemas/ID"}
              sentences: {type: array, items: {$ref: "#/components/schemas/Sentence"}}
        output: {type: string, description: "With any other format, what the command prints."}
        errors: {type: array, items: {$ref: "#/components/schemas/Problem"}, description: "The sentences and documents that failed, if any. After 1,000, a last entry counts the rest."}
    Sentence:
      type: object
      description: One analysis, as `jparse -f jsonl` prints it.
      required: [text, line, words, chunks]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        text: {type: string}
        line: {type: integer}
        start: {type: integer, description: With offsets of the source.}
        end: {type: integer, description: With offsets of the source.}
        rank: {type: integer, description: "From 1, with nbest."}
        cost: {type: integer, description: "With nbest. The lower, the likelier; 800 is a factor of e."}
        words: {type: array, items: {$ref: "#/components/schemas/Word"}}
        chunks: {type: array, items: {$ref: "#/components/schemas/Chunk"}}
        entities: {type: array, items: {$ref: "#/components/schemas/Entity"}, description: Absent if the model has not learnt them.}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}, description: Absent unless they were asked for.}
        skipped:
          type: array
          description: The stretches that were passed over, under skip. Absent if there is none.
          items:
            type: object
            required: [surface, start, end]
            properties:
              surface: {type: string}
              start: {type: integer}
              end: {type: integer}
        tree: {$ref: "#/components/schemas/Tree"}
    Word:
      type: object
      required: [surface, start, end, pos, lemma, normal, reading, features]
      properties:
        surface: {type: string}
        start: {type: integer}
        end: {type: integer}
        pos: {type: array, items: {type: string}}
        lemma: {type: string}
        normal: {type: string, description: One spelling for all the ways to write the word.}
        reading: {type: string}
        pronunciation: {type: string}
        parts:
          type: array
          description: The shorter words in a compound, under the mode index.
          items:
            type: object
            required: [surface, normal, start, end]
            properties:
              surface: {type: string}
              normal: {type: string}
              start: {type: integer}
              end: {type: integer}
        features: {type: string, description: The dictionary's entry as MeCab prints it.}
        unknown: {type: boolean}
    Chunk:
      type: object
      description: A bunsetsu.
      required: [surface, start, end, words, head]
      properties:
        surface: {type: string}
        start: {type: integer}
        end: {type: integer}
        words: {type: array, items: {type: integer}, minItems: 2, maxItems: 2, description: A half-open range of the sentence's words.}
        head: {type: integer, description: "The chunk that it depends on, or -1."}
        confidence: {type: number, description: The probability that it is a bunsetsu.}
        head_confidence: {type: number, description: The probability that it is one and has this head.}
        term: {type: string, description: Its content in dictionary form.}
        particle: {type: string, description: The particles after the term.}
        negated: {type: boolean}
        label: {type: string, enum: [D, P, A], description: "Of its arc: plain, coordination or apposition."}
        role: {type: string, description: "The case that it fills in its head, such as ガ."}
        gap: {type: string, description: "The case that its head fills in it, as in a relative clause."}
    Entity:
      type: object
      required: [surface, start, end, type]
      properties:
        surface: {type: string}
        start: {type: integer}
        end: {type: integer}
        type: {type: string, enum: [PERSON, LOCATION, ORGANIZATION, ARTIFACT, DATE, TIME, MONEY, PERCENT]}
        value: {type: string, description: "What it stands for, such as 2024-04-01, 15:30 or 99 USD. Absent if the text does not settle that."}
        confidence: {type: number, description: The probability that just this span is an entity of this type.}
    Fact:
      type: object
      description: A predicate with all its arguments that stand in the sentence.
      required: [chunk, predicate, arguments]
      properties:
        chunk: {type: integer, description: The index of its bunsetsu.}
        predicate: {type: string, description: "Its dictionary form, such as 買う, 建設する or 気になる."}
        arguments: {type: array, items: {$ref: "#/components/schemas/Argument"}}
        voice: {type: string, enum: [passive, causative, causative-passive, potential], description: Absent for the active.}
        tense: {type: string, enum: [past]}
        mood: {type: string, enum: [question, request, wish, condition, guess, hearsay], description: Absent for a plain statement.}
        negated: {type: boolean}
    Argument:
      type: object
      required: [chunk, term, role]
      properties:
        chunk: {type: integer}
        term: {type: string}
        role: {type: string, description: "The case as on the surface, such as ガ."}
        idiom: {type: boolean, description: "It is part of the predicate, as 気 is of 気になる."}
    Tree:
      type: object
      description: The phrase structure, for a grammar that has no bunsetsu.
      required: [symbol, start, end]
      properties:
        symbol: {type: string}
        args: {type: string}
        text: {type: string}
        trace: {type: boolean}
        undecided: {type: boolean}
        start: {type: integer}
        end: {type: integer}
        children: {type: array, items: {$ref: "#/components/schemas/Tree"}}
    ConvertRequest:
      type: object
      required: [text]
      additionalProperties: false
      properties:
        text: {type: string}
        format: {type: string, enum: [jsonl, text], default: jsonl}
        nbest: {$ref: "#/components/schemas/NBest"}
        candidates: {type: integer, minimum: 0, maximum: 100, default: 10, description: For each clause.}
        input_format: {type: string, enum: [text, lattice], default: text, description: "With lattice, each line of the text is a lattice in JSON."}
        romaji: {type: boolean, description: The text is keystrokes.}
        forgive: {type: boolean, description: Allow for slips in the keystrokes or the kana.}
        predict: {type: boolean, description: Let conversions go on past what was typed.}
        choices:
          type: array
          description: Clauses to keep, in a text of one line of kana.
          items:
            type: object
            required: [start, end]
            properties:
              start: {type: integer}
              end: {type: integer}
              text: {type: string, description: "How it is written. Without it, only the boundaries are fixed."}
    ConvertAnswer:
      type: object
      properties:
        conversions: {type: array, items: {$ref: "#/components/schemas/Conversion"}, description: With the format jsonl.}
        output: {type: string, description: "With the format text, what the command prints."}
        errors: {type: array, items: {$ref: "#/components/schemas/Problem"}, description: "The lines that failed, if any."}
    Conversion:
      type: object
      description: One conversion, as `jparse convert -f jsonl` prints it.
      required: [reading, line, rank, text, clauses]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        reading: {type: string}
        line: {type: integer}
        rank: {type: integer}
        text: {type: string}
        clauses:
          type: array
          items:
            type: object
            required: [reading, start, end, text]
            properties:
              reading: {type: string}
              start: {type: integer}
              end: {type: integer}
              text: {type: string}
              candidates: {type: array, items: {type: string}}
    TraceRequest:
      type: object
      description: It needs grammar or grammar_source.
      additionalProperties: false
      properties:
        text: {type: string, maxLength: 200, description: "One line. Without it, the grammar is only checked."}
        grammar: {$ref: "#/components/schemas/Grammar"}
        grammar_source: {$ref: "#/components/schemas/GrammarSource"}
        grammar_syntax: {$ref: "#/components/schemas/GrammarSyntax"}
        engine: {$ref: "#/components/schemas/Engine"}
        partial: {$ref: "#/components/schemas/Partial"}
    TraceAnswer:
      type: object
      required: [findings, steps, truncated, count, sentences]
      properties:
        findings: {type: array, maxItems: 100, items: {$ref: "#/components/schemas/Finding"}}
        steps: {type: array, maxItems: 2000, items: {$ref: "#/components/schemas/Step"}}
        truncated: {type: boolean, description: There were more steps.}
        count: {type: string, description: "The number of trees, in decimal."}
        sentences: {type: array, maxItems: 10, items: {$ref: "#/components/schemas/Sentence"}, description: The best trees.}
        failure: {$ref: "#/components/schemas/Problem"}
    Finding:
      type: object
      required: [line, column, message, warning]
      properties:
        line: {type: integer}
        column: {type: integer}
        message: {type: string}
        warning: {type: boolean}
    Step:
      type: object
      description: One action, with the stacks as they are before it.
      required: [layer, action, what, start, end, analysis, input]
      properties:
        layer: {type: string}
        action: {type: string, enum: [shift, reduce, accept, goal, word, rule, found, exit, fail]}
        what: {type: string}
        start: {type: integer}
        end: {type: integer}
        analysis: {type: array, items: {type: string}, description: "One path of the analysis stack, bottom first; for left-corner, the open goals."}
        input: {type: array, items: {type: string}, description: "The input stack, top first."}
