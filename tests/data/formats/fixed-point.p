% Status : Theorem
fof(lark, axiom, ! [X, Y] : ap(ap(l, X), Y) = ap(X, ap(Y, Y))).
fof(fixed_point, conjecture, ! [F] : ? [X] : ap(F, X) = X).
