% Some combination of Q and T moves its last argument to the front, and swaps the others.
cnf(q, axiom, apply(apply(apply(q, X), Y), Z) = apply(Y, apply(X, Z))).
cnf(t, axiom, apply(apply(t, X), Y) = apply(Y, X)).
cnf(goal, negated_conjecture, apply(apply(apply(X, f(X)), g(X)), h(X)) != apply(apply(h(X), g(X)), f(X))).
