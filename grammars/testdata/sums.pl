% Left recursion, which Prolog can run only with tabling.
s(plus(A, B)) --> s(A), ['+'], s(B).
s(neg(A)) --> [-], s(A).
s(N) --> [1], {N = one} ; [二], {N = 二}.
