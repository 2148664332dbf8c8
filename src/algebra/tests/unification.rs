use proptest::prelude::*;

use super::*;
use crate::algebra::ac::Fit;
use crate::algebra::term::{Cell, Flat};
use crate::algebra::unify::{Bindings, unifier};

fn ac_matches(pattern: &[Cell], subject: &[Cell]) -> Vec<Vec<Term>> {
    let mut found = Vec::new();
    ac::for_each_match(&signature(true), (pattern, subject), Fit::Whole, &fuel(), |values| {
        found.push(values.iter().map(|value| value.clone().unwrap_or_default()).collect());
        false
    })
    .unwrap();
    found
}

/// One term that holds the values of the variables of a problem.
fn tuple(values: &[Term], problem: &[&Term]) -> Term {
    let used = (0..values.len()).filter(|&index| problem.iter().any(|term| term.has_variable(index)));
    ac::canonical(&signature(true), &term::application(Head::frozen(0), used.map(|index| &values[index])))
}

/// Two terms that `values` makes equal: an instance, and a term in which one subterm is a new variable.
fn solvable(one: &Term, values: &mut Vec<Term>, instance: &Term, place: prop::sample::Index) -> (Term, Term) {
    let at = place.index(instance.len());
    values.push(instance.at(at).to_vec());
    (one.clone(), instance.replace(at, &term::variable(3)))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn matching_finds_every_instance_and_nothing_else(pattern in terms(3, 3), values in prop::collection::vec(terms(3, 2), 3), stranger in terms(3, 3)) {
        let instance = pattern.substitute(&values);
        for (subject, must_match) in [(&instance, true), (&stranger, false)] {
            let mut bindings = Bindings::default();
            if bindings.matches(&pattern, subject) {
                prop_assert_eq!(&pattern.substitute(&bindings.values(3, term::variable)), subject);
            } else {
                prop_assert!(!must_match);
            }
        }
    }

    #[test]
    fn a_unifier_unifies(one in terms(3, 3), other in terms(3, 2)) {
        if let Some(values) = unifier((&one, &other), 3, &fuel()).unwrap() {
            prop_assert_eq!(one.substitute(&values), other.substitute(&values));
        }
        prop_assert!(one.len() == 1 || unifier((&term::variable(0), &one), 3, &fuel()).unwrap().is_some() != one.has_variable(0));
    }

    #[test]
    fn the_unifier_is_most_general(one in terms(3, 3), mut values in prop::collection::vec(terms(0, 2), 3), place in any::<prop::sample::Index>()) {
        let instance = one.substitute(&values);
        let (one, other) = solvable(&one, &mut values, &instance, place);
        let general = unifier((&one, &other), 4, &fuel()).unwrap().expect("the values unify them");
        let [general, special] = [general, values].map(|values| term::application(Head::frozen(0), values));
        prop_assert!(Bindings::default().matches(&general, &special));
    }

    #[test]
    fn ac_matching_finds_the_values_used_and_only_true_ones(pattern in terms(3, 2), values in prop::collection::vec(terms(0, 2), 3)) {
        let canonical = |term: &Term| ac::canonical(&signature(true), term);
        let (pattern, subject) = (canonical(&pattern), canonical(&pattern.substitute(&values)));
        let found = ac_matches(&pattern, &subject);
        prop_assert!(found.iter().all(|found| canonical(&pattern.substitute(found)) == subject));
        prop_assert!(found.iter().any(|found| tuple(found, &[&pattern]) == tuple(&values, &[&pattern])));
    }

    #[test]
    fn ac_unifiers_unify_and_cover_a_known_solution(one in terms(3, 2), mut values in prop::collection::vec(terms(0, 1), 3), place in any::<prop::sample::Index>()) {
        let canonical = |term: &Term| ac::canonical(&signature(true), term);
        let instance = one.substitute(&values);
        let (one, other) = solvable(&one, &mut values, &instance, place);
        let (one, other) = (canonical(&one), canonical(&other));
        let unifiers = ac::unifiers(&signature(true), (&one, &other), 4, &fuel()).unwrap();
        prop_assert!(unifiers.iter().all(|found| canonical(&one.substitute(found)) == canonical(&other.substitute(found))));
        let known = tuple(&values, &[&one, &other]);
        prop_assert!(unifiers.iter().any(|found| !ac_matches(&tuple(found, &[&one, &other]), &known).is_empty()));
    }
}

#[test]
fn ac_unification_gives_the_known_numbers_of_unifiers() {
    let signature = signature(true);
    for (one, other, count) in [
        ("p(x,y)", "p(z,x1)", 7),
        ("p(x,p(y,z))", "p(x1,x2)", 25),
        ("p(x,p(x,y))", "p(z,p(x1,x2))", 381),
        ("p(x,a)", "p(y,b)", 2),
        ("p(x,x)", "p(a,b)", 0),
    ] {
        let [one, other] = [one, other].map(|text| syntax::parse(&signature, text).unwrap());
        let found = ac::unifiers(&signature, (one.cells(), other.cells()), 6, &fuel()).unwrap();
        assert_eq!(found.len(), count, "{}", syntax::print(&signature, &one));
    }
}
