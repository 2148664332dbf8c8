% Status : Unsatisfiable
include('Axioms/groups.ax', [left_identity, left_inverse, associativity]).
/* Some X solves a X = b. */
cnf(goal, negated_conjecture, mult(a, X) != b, file('nowhere', goal)).
