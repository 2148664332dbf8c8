% Status : CounterSatisfiable
fof(identity, axiom, ! [X] : mult(e, X) = X).
fof(inverse, axiom, ! [X] : ? [Y] : mult(Y, X) = e).
fof(associativity, axiom, ! [X, Y, Z] : mult(mult(X, Y), Z) = mult(X, mult(Y, Z))).
fof(commutes, conjecture, ! [X, Y] : mult(X, Y) = mult(Y, X)).
