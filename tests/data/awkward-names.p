% Names that every format must survive.
cnf(one, axiom, '*)"$_{x}\\'('forall', X) = X).
cnf(two, axiom, '*)"$_{x}\\'('é <b>&`|'(X), X) = 'forall').
cnf(three, axiom, '*)"$_{x}\\'('*)"$_{x}\\'(X, Y), Hole) = '*)"$_{x}\\'(X, '*)"$_{x}\\'(Y, Hole))).
fof(goal, conjecture, ! [X] : '*)"$_{x}\\'('X', '*)"$_{x}\\'(X, 'forall')) = '*)"$_{x}\\'('X', X)).
