s --> np(N), [walks].
s --> np(N, _), [walk]. %! np: undefined symbol "np//2"; did you mean "np//1"?
np(sg) --> [john].
vp --> [runs]. %! vp: warning: "vp" is unreachable from the start symbol
