use proptest::prelude::*;

use super::*;
use crate::algebra::rewriting::{System, count_irreducible};
use crate::algebra::{Equation, Rule, Size};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn irreducible_words_are_counted_as_by_listing_them(sides in prop::collection::vec(prop::collection::vec(0..3_u16, 1..=3), 0..14)) {
        let mut layer = vec![Vec::new()];
        let mut total = 0;
        // A state is two letters, so a longer irreducible word than this has a stretch that repeats.
        for _ in 0..13 {
            total += layer.len();
            let longer = layer.iter().flat_map(|word: &Vec<u16>| (0..3).map(move |letter| [&word[..], &[letter]].concat()));
            layer = longer.filter(|word| !sides.iter().any(|side| word.ends_with(side))).take(5000).collect();
        }
        let sides: Vec<Expr> = sides.into_iter().map(Expr::Word).collect();
        let listed = if layer.is_empty() { Size::of(total) } else { Size::Infinite };
        prop_assert_eq!(count_irreducible(&alphabet(Kind::Strings), sides.iter(), true, &fuel()), Ok(Some(listed)));
    }

    #[test]
    fn irreducible_monomials_are_counted_as_by_listing_them(mut sides in prop::collection::vec(monomials(4), 0..6), powers in monomials(5)) {
        sides.extend((0..3).filter(|&axis| powers[axis] > 0).map(|axis| (0..3).map(|other| if other == axis { powers[axis] } else { 0 }).collect()));
        let all = (0..216).map(|code| [code % 6, code / 6 % 6, code / 36]);
        let free: Vec<_> = all.filter(|point| !sides.iter().any(|side| (0..3).all(|axis| side[axis] <= point[axis]))).collect();
        let listed = if free.iter().any(|point| point.contains(&5)) { Size::Infinite } else { Size::of(free.len()) };
        let sides: Vec<Expr> = sides.into_iter().map(Expr::Monomial).collect();
        prop_assert_eq!(count_irreducible(&alphabet(Kind::Commutative), sides.iter(), true, &fuel()), Ok(Some(listed)));
    }
}

#[test]
fn free_algebras_are_counted_or_shown_to_be_infinite() {
    let free_size = |ac: bool, rules: &[(&str, &str)], generators| {
        let signature =
            Signature::new(Kind::Terms, vec![Symbol { ac, ..Symbol::new("p", 2) }], Vec::new()).unwrap();
        let theory = theory(signature, "{type: kbo, precedence: [p]}");
        let rule = |(&(lhs, rhs), id)| Rule {
            id,
            equation: Equation::new(parse(&theory, lhs), parse(&theory, rhs)),
            directed: true,
        };
        System::of(&theory, rules.iter().zip(crate::algebra::RuleId::all()).map(rule))
            .rewriter(&theory, &Fuel::new(10_000_000))
            .free_size(&[0], 1, generators)
    };
    let rectangular = [("p(p(x1,x2),x3)", "p(x1,x3)"), ("p(x1,p(x2,x3))", "p(x1,x3)"), ("p(x1,x1)", "x1")];
    assert_eq!(free_size(false, &rectangular, 3), Ok(Size::of(9)));
    assert_eq!(free_size(true, &[("p(x1,x1)", "x1")], 4), Ok(Size::of(15)));
    assert_eq!(free_size(false, &[("p(x1,x1)", "x1")], 1), Ok(Size::of(1)));
    assert_eq!(free_size(false, &[("p(x1,x1)", "x1")], 2), Ok(Size::Infinite));
    assert_eq!(free_size(true, &[], 1), Ok(Size::Infinite));
}
