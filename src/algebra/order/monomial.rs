//! Orders on exponent vectors.

use std::cmp::Ordering;

use super::explanation::{Decision, Explanation, Subject};

#[derive(Clone, Copy, Debug)]
pub(super) enum MonomialMethod {
    Lex,
    Deglex,
    Degrevlex,
}

#[derive(Clone, Debug)]
pub(crate) struct MonomialOrder {
    method: MonomialMethod,
    greatest_first: Vec<usize>,
}

impl MonomialOrder {
    pub(super) fn new(method: MonomialMethod, ranks: &[u32]) -> Self {
        let mut greatest_first: Vec<usize> = (0..ranks.len()).collect();
        greatest_first.sort_by_key(|&generator| std::cmp::Reverse(ranks[generator]));
        Self { method, greatest_first }
    }

    pub(super) fn decide(&self, left: &[u32], right: &[u32]) -> Decision {
        let mut differences =
            self.greatest_first.iter().filter(|&&letter| left[letter] != right[letter]).map(|&letter| {
                let (left, right) = (left[letter] as usize, right[letter] as usize);
                (left.cmp(&right), Explanation::Occurrences { letter: Subject::Symbol(letter), left, right })
            });
        let [left, right] = [left, right].map(|side| side.iter().map(|&power| power as usize).sum::<usize>());
        let by_degree = (left != right).then_some((left.cmp(&right), Explanation::Length { left, right }));
        let decision = match self.method {
            MonomialMethod::Lex => differences.next(),
            MonomialMethod::Deglex => by_degree.or_else(|| differences.next()),
            MonomialMethod::Degrevlex => by_degree.or_else(|| {
                differences.next_back().map(|(ordering, explanation)| (ordering.reverse(), explanation))
            }),
        };
        decision.unwrap_or((Ordering::Equal, Explanation::Equal))
    }
}
