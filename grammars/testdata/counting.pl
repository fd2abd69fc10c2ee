% Equally many of each letter, which no context-free grammar can ask; or any mirror image.
s(count(N)) --> run(a, N), run(b, N), run(c, N).
s(mirror(L)) --> mirror(L).
run(_, []) --> [].
run(X, [i|N]) --> letter(X), run(X, N).
mirror([]) --> [] | letter(_).
mirror([X|L]) --> letter(X), mirror(L), letter(X).
letter(a) --> [a].
letter(X) --> [b], {X = b} ; {X = c}, [c].
