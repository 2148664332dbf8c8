//! Presentations that are written in terms, against the same presentations in words.

use kbreport::{Outcome, Problem};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::seeds;
use crate::support::{GROUPS, limited};

const MONOIDS: &str = "equations:\n  - e * x = x\n  - x * e = x\n  - x * (y * z) = (x * y) * z\n";

#[test]
fn a_large_presentation_in_terms_has_the_elements_that_its_words_have() {
    let mut lifted = 0;
    for seed in seeds(8) {
        let (mut random, is_group) = (Pcg64Mcg::seed_from_u64(seed), seed % 2 == 0);
        let letters: Vec<char> = if is_group { "abAB" } else { "ab" }.chars().collect();
        let mut word = || {
            (0..random.random_range(0..3)).map(|_| letters.choose(&mut random).unwrap()).collect::<String>()
        };
        // The group of order 1092, and more generators that may be the same as others, or the identity.
        let relators = ["aaaaaaa", "bbbbbbb", "abab", &"aaaaaab".repeat(3)]
            .map(|relator| (relator.to_owned(), String::new()));
        let repeated = word();
        let others =
            [("c".to_owned(), word()), (repeated.clone(), "d".to_owned()), ("d".to_owned(), repeated)];
        let state = |product: &str, unit: &str, inverse: fn(char) -> String| -> String {
            let factor = |letter: char| {
                if letter.is_uppercase() { inverse(letter.to_ascii_lowercase()) } else { letter.into() }
            };
            let side = |word: &str| {
                word.chars().map(factor).chain([unit.to_owned()]).collect::<Vec<_>>().join(product)
            };
            relators
                .iter()
                .chain(&others)
                .map(|(lhs, rhs)| format!("  - {} = {}\n", side(lhs), side(rhs)))
                .collect()
        };
        let kind = if is_group { "group" } else { "monoid" };
        let in_words = format!(
            "kind: {kind}\ngenerators: [a, b, c, d]\nequations:\n{}",
            state(" ", "1", |letter| format!("{letter}^-1"))
        );
        let in_terms = if is_group { GROUPS } else { MONOIDS }.to_owned()
            + &state(" * ", "e", |letter| format!("i({letter})"));
        let (options, mut log) = (limited(20_000, 5.0), Vec::new());
        let summary =
            Problem::parse("terms.yaml", &in_terms).unwrap().run_logged(&options, &mut log).unwrap();
        assert_eq!(summary.outcome(), Outcome::Complete, "{in_terms}");
        assert!(kbreport::verify(&log[..]).unwrap().covers_every_claim(), "{in_terms}");
        let words = Problem::parse("words.yaml", &in_words).unwrap().run(&limited(20_000, 5.0)).unwrap();
        assert!(summary.size().is_some() && summary.size() == words.size(), "{in_terms}");
        lifted += u64::from(summary.rules().len() > 300);
    }
    assert_eq!(lifted, seeds(8).end);
}
