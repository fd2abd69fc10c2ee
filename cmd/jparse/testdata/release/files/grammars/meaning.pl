% Agreement, quantifiers and relative clauses, with a meaning for each reading.
s(M) --> np(N, X, P, M), vp(N, X, P).
np(sg, X, P, P) --> [john], {X = john}.
np(N, X, P, M) --> det(N, X, R, P, M), noun(N, X, Q), rel(N, X, Q, R).
rel(_, _, Q, Q) --> [].
rel(N, X, Q, and(Q, R)) --> [that], vp(N, X, R).
vp(N, X, M) --> verb(N, X, Y, P), np(_, Y, P, M).
vp(N, X, M) --> verb(N, X, M).
det(_, X, R, P, some(X, R, P)) --> [some].
noun(sg, X, dog(X)) --> [dog].
noun(pl, X, dog(X)) --> [dogs].
verb(sg, X, Y, sees(X, Y)) --> [sees].
verb(sg, X, sees(X, _)) --> [sees].
verb(pl, X, run(X)) --> [run].
