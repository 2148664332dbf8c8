use std::cmp::Ordering;

use proptest::prelude::*;

use super::*;
use crate::algebra::order::{Formula, Order, Ranks};
use crate::algebra::term::{Cell, Flat};

const PLAIN_ORDERS: [&str; 6] = [
    "{type: kbo, precedence: [g, f, p, h, b, a], weights: {g: 0, f: 0, a: 2}}",
    "{type: kbo, precedence: [a, h, p, f, g, b], arguments: {f: [2, 1]}}",
    "{type: lpo, precedence: [g, f, a, p, h, b], arguments: {p: [2, 1]}}",
    "{type: wpo, precedence: [g, f, p, h, a, b], norms: {f: 2*x1 + x2, h: x1 + 2}}",
    "{type: polynomial, minimum: 2, norms: {f: x1*x2 + 1, p: 2*x1 + x2, g: x1^2, b: '3'}}",
    EXPONENTIAL,
];
const EXPONENTIAL: &str = "{type: polynomial, norms: {f: 2*x1 + x2 + 1, g: 2^x1, h: x1 + 1}}";
const AC_ORDERS: [&str; 5] = [
    "{type: kbo, precedence: [g, f, a, p, h, b], weights: {g: 0, p: 0}}",
    "{type: lpo, precedence: [g, a, p, f, h, b]}",
    "{type: lpo, precedence: [p, f, g, h, a, b]}",
    "{type: lpo, precedence: [f, g, h, a, b, p]}",
    "{type: polynomial, minimum: 2, norms: {p: x1 + x2 + 1, f: x1*x2, g: 2*x1}}",
];

/// Under these a term need not exceed its parts. The last is for AC symbols.
const SEMANTIC_ORDERS: [&str; 4] = [
    "{type: labelled_kbo, precedence: [g, f, p, h, b, a], weights: {g: 0}, levels: {h: 2, a: 1, g: 0}}",
    "{type: labelled_kbo, precedence: [h, p, f, g, b, a], arguments: {f: [2, 1]}, levels: {p: 1, g: 0, h: 1}}",
    "{type: polynomial, norms: {f: x1 + 2*x2 + 3*y1, h: x1 + y1^2}, measures: {a: '1', g: '0', h: y1 + 1}}",
    "{type: polynomial, norms: {p: x1 + x2 + 4*y1*y2, f: x1 + x2 + 2*(y1 + y2)}, measures: {f: '0', g: y1 + 1, a: '2'}}",
];

fn term_theories() -> Vec<Theory> {
    let semantic =
        SEMANTIC_ORDERS.iter().enumerate().map(|(index, order)| theory(signature(index == 3), order));
    simplification_theories().into_iter().chain(semantic).collect()
}

fn simplification_theories() -> Vec<Theory> {
    let plain = PLAIN_ORDERS.map(|order| theory(signature(false), order));
    plain.into_iter().chain(AC_ORDERS.map(|order| theory(signature(true), order))).collect()
}

fn compared(theory: &Theory, one: &Expr, other: &Expr) -> Option<Ordering> {
    theory.order().compare(one, other, &fuel()).unwrap()
}

fn greater(theory: &Theory, one: &[Cell], other: &[Cell]) -> bool {
    let [one, other] = [one, other].map(|term| theory.canonical(term.to_vec()));
    theory.order().on_terms().unwrap().greater(&one, &other, Ranks::default(), &fuel()).unwrap()
}

/// A ground term's norm, worked out with numbers; `None` if it is too large.
fn value(theory: &Theory, term: &[Cell]) -> Option<i128> {
    fn evaluate(formula: &Formula, args: &[i128]) -> Option<i128> {
        match formula {
            Formula::Number(number) => Some(*number),
            Formula::Argument(index) => Some(args[*index]),
            Formula::Sum(one, other) => evaluate(one, args)?.checked_add(evaluate(other, args)?),
            Formula::Difference(one, other) => evaluate(one, args)?.checked_sub(evaluate(other, args)?),
            Formula::Product(one, other) => evaluate(one, args)?.checked_mul(evaluate(other, args)?),
            Formula::Power(one, other) => {
                evaluate(one, args)?.checked_pow(evaluate(other, args)?.try_into().ok()?)
            }
        }
    }
    let args: Vec<i128> = term.args().map(|arg| value(theory, arg)).collect::<Option<_>>()?;
    evaluate(theory.order().on_terms()?.norms()?.formula(term.head().as_symbol()?), &args)
}

/// Exponentials are compared by bounds, which may miss a true inequality. Every other order must
/// keep what it has shown.
fn is_exact(theory: &Theory) -> bool {
    !theory.spec().norms.values().any(|norm| norm.contains("^x"))
}

/// The weighted path order on ground terms, by its definition, with the norms as numbers.
fn wpo_by_definition(theory: &Theory, one: &[Cell], other: &[Cell]) -> bool {
    let rank = |term: &[Cell]| {
        let name = theory.signature().name(term.head().as_symbol().unwrap());
        std::cmp::Reverse(theory.spec().precedence.iter().position(|listed| listed == name))
    };
    let greater = |one: &[Cell], other: &[Cell]| wpo_by_definition(theory, one, other);
    let first_difference = one.args().zip(other.args()).find(|(one, other)| one != other);
    let leads = rank(one) > rank(other)
        || (rank(one) == rank(other) && first_difference.is_some_and(|(one, other)| greater(one, other)));
    match value(theory, one).cmp(&value(theory, other)) {
        Ordering::Equal => {
            one.args().any(|arg| arg == other || greater(arg, other))
                || (leads && other.args().all(|arg| greater(one, arg)))
        }
        by_norm => by_norm.is_gt(),
    }
}

/// The level of a ground term, and its order by the definition: `kbo` on the terms with their labels.
fn level(theory: &Theory, term: &[Cell]) -> u32 {
    let own = theory.spec().levels.get(theory.signature().name(term.head().as_symbol().unwrap()));
    own.copied().or(term.args().map(|arg| level(theory, arg)).max()).unwrap_or(0)
}

fn labelled_by_definition(theory: &Theory, one: &[Cell], other: &[Cell]) -> Ordering {
    let name = |cell: &Cell| theory.signature().name(cell.head.as_symbol().unwrap());
    let key = |term: &[Cell]| {
        let weight: u32 = term.iter().map(|cell| theory.spec().weights.get(name(cell)).unwrap_or(&1)).sum();
        let rank = theory.spec().precedence.iter().rev().position(|listed| listed == name(&term[0]));
        (weight, rank, term.args().nth(1).map(|_| level(theory, term.at(1))))
    };
    let arguments =
        one.args().zip(other.args()).map(|(one, other)| labelled_by_definition(theory, one, other));
    arguments.fold(key(one).cmp(&key(other)), Ordering::then)
}

/// Sakai's Definition 3.1, word for word, or its mirror image.
fn by_pieces(top: u16, one: &[u16], other: &[u16], from_right: bool) -> Ordering {
    let mut pieces = [one, other].map(|word| word.split(|&letter| letter == top).collect::<Vec<_>>());
    pieces.iter_mut().filter(|_| from_right).for_each(|pieces| pieces.reverse());
    let differing = pieces[0].iter().zip(&pieces[1]).find(|(one, other)| one != other);
    pieces[0].len().cmp(&pieces[1].len()).then_with(|| {
        differing.map_or(Ordering::Equal, |(one, other)| by_pieces(top - 1, one, other, from_right))
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn term_orders_are_strict_and_transitive(terms in prop::collection::vec(terms(2, 3), 4)) {
        for theory in term_theories() {
            let is_exact = is_exact(&theory);
            for (one, two, three) in terms.iter().flat_map(|one| terms.iter().map(move |two| (one, two))).flat_map(|(one, two)| terms.iter().map(move |three| (one, two, three))) {
                if greater(&theory, one, two) && greater(&theory, two, three) {
                    prop_assert!(!greater(&theory, three, one) && (!is_exact || greater(&theory, one, three)), "{:?}", theory.spec());
                }
            }
            prop_assert!(!greater(&theory, &terms[0], &terms[0]));
        }
    }

    #[test]
    fn term_orders_are_kept_by_substitutions_and_contexts(
        one in terms(2, 3), other in terms(2, 3), context in terms(2, 2), place in any::<prop::sample::Index>(),
        values in prop::collection::vec(terms(2, 2), 2),
    ) {
        for theory in term_theories().iter().filter(|theory| greater(theory, &one, &other)) {
            let [one, other] = [&one, &other].map(|side| context.replace(place.index(context.len()), &side.substitute(&values)));
            let is_exact = is_exact(theory);
            prop_assert!(!greater(theory, &other, &one) && (!is_exact || greater(theory, &one, &other)), "{:?}", theory.spec());
        }
    }

    #[test]
    fn path_and_weight_orders_are_total_on_ground_terms(one in terms(2, 3), other in terms(2, 3)) {
        for theory in term_theories().iter().filter(|theory| theory.order().on_terms().unwrap().is_ground_total()) {
            let [one, other] = [&one, &other].map(|term| Expr::Term(theory.canonical(term.freeze())));
            prop_assert!(compared(theory, &one, &other).is_some(), "{:?}", theory.spec());
            let least = [Cell::leaf(theory.least_constant().unwrap())];
            prop_assert!(one.cells() == least || greater(theory, one.cells(), &least));
        }
    }

    #[test]
    fn orders_with_norms_compare_ground_terms_as_their_definitions_do(one in terms(0, 3), other in terms(0, 3)) {
        let [wpo, polynomial, exponential] = [3, 4, 5].map(|index| theory(signature(false), PLAIN_ORDERS[index]));
        prop_assert_eq!(greater(&wpo, &one, &other), wpo_by_definition(&wpo, &one, &other));
        prop_assert!(one == other || greater(&wpo, &one, &other) != greater(&wpo, &other, &one));
        for theory in [polynomial, exponential] {
            if let Some((left, right)) = value(&theory, &one).zip(value(&theory, &other)) {
                prop_assert_eq!(greater(&theory, &one, &other), left > right, "{:?}", theory.spec());
            }
        }
    }

    #[test]
    fn what_labelled_kbo_shows_holds_of_every_ground_instance(
        one in terms(2, 2), other in terms(2, 2), values in prop::collection::vec(terms(0, 2), 2),
    ) {
        let theory = theory(signature(false), SEMANTIC_ORDERS[0]);
        // Swapped arguments tie in weight, so that the labels decide.
        let [one, other] = [[&one, &other], [&other, &one]].map(|args| crate::algebra::term::application(crate::algebra::term::Head::symbol(0), args));
        let [left, right] = [&one, &other].map(|term| term.substitute(&values));
        let holds = level(&theory, &left) >= level(&theory, &right) && labelled_by_definition(&theory, &left, &right).is_gt();
        prop_assert_eq!(greater(&theory, &left, &right), holds);
        prop_assert!(holds || !greater(&theory, &one, &other));
    }

    #[test]
    fn a_term_exceeds_its_subterms_under_every_exact_simplification_order(term in terms(2, 3), place in any::<prop::sample::Index>()) {
        let whole = crate::algebra::term::application(crate::algebra::term::Head::symbol(0), [&term, &term]);
        for theory in simplification_theories().iter().filter(|theory| is_exact(theory)) {
            prop_assert!(greater(theory, &whole, term.at(place.index(term.len()))), "{:?}", theory.spec());
        }
    }

    #[test]
    fn a_norm_shown_to_fall_does_fall(one in terms(2, 3), other in terms(2, 3), values in prop::collection::vec(terms(0, 2), 2)) {
        for theory in PLAIN_ORDERS[4..].iter().map(|order| theory(signature(false), order)) {
            if let (true, Some(larger), Some(smaller)) =
                (greater(&theory, &one, &other), value(&theory, &one.substitute(&values)), value(&theory, &other.substitute(&values)))
            {
                prop_assert!(larger > smaller);
            }
        }
    }

    #[test]
    fn an_assumed_order_of_variables_holds_of_its_instances(one in terms(3, 3), other in terms(3, 3), mut values in prop::collection::vec(terms(0, 2), 3)) {
        for theory in PLAIN_ORDERS[..3].iter().map(|order| theory(signature(false), order)) {
            let order = theory.order().on_terms().unwrap();
            values.sort_by(|one, other| order.compare(one, other, &fuel()).unwrap().unwrap());
            if values[0] != values[1] && values[1] != values[2] && order.greater(&one, &other, Ranks(&[0, 1, 2]), &fuel()).unwrap() {
                prop_assert!(greater(&theory, &one.substitute(&values), &other.substitute(&values)));
            }
        }
    }

    #[test]
    fn word_orders_are_total_transitive_and_kept_by_contexts(mut three in prop::collection::vec(words(6), 3), front in words(3), back in words(3)) {
        for keys in ["shortlex", "shortlex, weights: {a: 3}", "kachinuki", "recursive", "wreathprod, levels: {b: 2, c: 2}"] {
            let theory = theory(alphabet(Kind::Strings), &format!("{{precedence: [c, b, a], type: {keys}}}"));
            let compare = |one: &[u16], other: &[u16]| compared(&theory, &Expr::Word(one.into()), &Expr::Word(other.into())).unwrap();
            three.sort_by(|one, other| compare(one, other));
            prop_assert!(compare(&three[0], &three[2]).is_le() && compare(&[], &three[0]).is_le());
            prop_assert_eq!(compare(&three[0], &three[1]).is_eq(), three[0] == three[1]);
            let [one, other] = [0, 1].map(|index| [&front[..], &three[index], &back].concat());
            prop_assert_eq!(compare(&one, &other), compare(&three[1], &three[0]).reverse());
        }
    }

    #[test]
    fn recursive_orders_follow_their_definitions(one in words(8), other in words(8)) {
        for (keys, from_right) in [("kachinuki", true), ("rt_recursive", true), ("recursive", false), ("wreathprod, levels: {b: 2, c: 3}", false)] {
            let theory = theory(alphabet(Kind::Strings), &format!("{{precedence: [c, b, a], type: {keys}}}"));
            prop_assert_eq!(compared(&theory, &Expr::Word(one.clone()), &Expr::Word(other.clone())), Some(by_pieces(2, &one, &other, from_right)));
        }
    }

    #[test]
    fn monomial_orders_are_total_and_kept_by_products(one in monomials(3), other in monomials(3), factor in monomials(3)) {
        for name in ["deglex", "degrevlex", "lex"] {
            let theory = theory(alphabet(Kind::Commutative), &format!("{{type: {name}, precedence: [b, a, c]}}"));
            let times = |monomial: &[u32]| Expr::Monomial(monomial.iter().zip(&factor).map(|(one, other)| one + other).collect());
            let comparison = compared(&theory, &Expr::Monomial(one.clone()), &Expr::Monomial(other.clone()));
            prop_assert_eq!(compared(&theory, &times(&one), &times(&other)), comparison);
            prop_assert_eq!(comparison == Some(Ordering::Equal), one == other);
            prop_assert!(compared(&theory, &times(&one), &Expr::Monomial(one.clone())).unwrap().is_ge());
        }
    }
}

#[test]
fn exponentials_are_compared_for_all_values_and_not_by_samples() {
    let theory = theory(signature(false), EXPONENTIAL);
    let compare = |one, other| compared(&theory, &parse(&theory, one), &parse(&theory, other));
    assert_eq!(compare("g(f(x,y))", "f(g(y),g(x))"), Some(Ordering::Greater));
    assert_eq!(compare("g(g(x))", "x"), Some(Ordering::Greater));
    // 2^x is below 3x + 1 up to 3, and above it from 4 on.
    assert_eq!(compare("g(x)", "f(x,x)"), None);
}

#[test]
fn what_is_no_reduction_order_is_refused_with_the_reason() {
    for (order, with_ac, reason) in [
        ("{type: kbo, precedence: [f, g, p, h, a, b], weights: {g: 0}}", false, "must come first"),
        ("{type: kbo, precedence: [f, g, p, h, a, b], weights: {a: 0}}", false, "a constant must weigh"),
        ("{type: lpo, precedence: [f, g, p, h, a]}", false, "leaves out `b`"),
        ("{type: polynomial, norms: {f: 2*x1}}", false, "not shown to be strictly monotone in x2"),
        (
            "{type: polynomial, minimum: 0, norms: {f: x1*x2}}",
            false,
            "not shown to be strictly monotone in x1",
        ),
        ("{type: polynomial, minimum: 2, norms: {a: '1'}}", false, "below the minimum"),
        ("{type: polynomial, norms: {p: 2*x1 + x2}}", true, "associative and commutative"),
        ("{type: shortlex}", false, "another kind"),
    ] {
        let error = Order::new(&serde_yaml::from_str(order).unwrap(), &signature(with_ac)).unwrap_err();
        assert!(error.message.contains(reason), "{order}: {error}");
    }
}

/// Each level of a deep term is evaluated again. Unpaid, that work would run on past the time limit.
#[test]
fn norms_that_only_pass_an_argument_on_are_paid_for() {
    let theory =
        theory(signature(false), "{type: wpo, precedence: [g, h, f, p, a, b], norms: {g: x1, h: x1}}");
    let tower =
        |name: &str| parse(&theory, &format!("{}x{}", format!("{name}(").repeat(200), ")".repeat(200)));
    let fuel = fuel();
    assert_eq!(theory.decreases(&crate::algebra::Equation::new(tower("g"), tower("h")), &fuel), Ok(true));
    assert!(fuel.spent() > 200 * 200);
}
