//! A batch, and the lines written from one, against the events themselves.

use std::convert::Infallible;

use proptest::prelude::*;

use super::convert::Convert;
use super::{Batch, Derivation, Event, Fate, Source, Writer};
use crate::algebra::tests::seeded;
use crate::algebra::{Equation, Expr, Kind, Rule, RuleId, Signature, Step, Symbol, syntax};

const NAMES: [&str; 8] = ["a", "a^-1", "s2", "1", "say \"x\"", "back\\slash^-1", "α", "\u{1}"];

fn word() -> impl Strategy<Value = Expr> {
    let runs = prop::collection::vec((0..NAMES.len() as u16, prop_oneof![1..3_usize, 9..13_usize]), 0..5);
    runs.prop_map(|runs| {
        Expr::Word(runs.into_iter().flat_map(|(letter, power)| vec![letter; power]).collect())
    })
}

fn event() -> impl Strategy<Value = Event> {
    let id = || (0..2000_usize).prop_map(RuleId::at_index);
    let chain = || {
        let step = (id(), any::<bool>(), 0..200_usize)
            .prop_map(|(id, back, at)| Step { back, ..Step::forward(id, at) });
        prop::collection::vec(step, 0..4)
    };
    let rule = (id(), word(), word(), any::<bool>()).prop_map(|(id, lhs, rhs, directed)| Rule {
        id,
        equation: Equation::new(lhs, rhs),
        directed,
    });
    let source = prop_oneof![
        (0..20_usize).prop_map(Source::Axiom),
        id().prop_map(Source::Rule),
        word().prop_map(Source::Overlap),
        prop::sample::select(&NAMES[..]).prop_map(|name| Source::Definition(name.into())),
    ];
    (0..4, source, chain(), chain(), rule).prop_map(|(kind, source, left, right, rule)| match kind {
        0 => Event::Simplified { left, right, rule },
        1 => Event::Derived { proof: Derivation { source, left, right }, fate: Fate::Repeats(rule.id) },
        _ => Event::Derived { proof: Derivation { source, left, right }, fate: Fate::Kept(rule) },
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn events_leave_a_batch_as_they_entered(earlier in event(), events in prop::collection::vec(event(), 0..6)) {
        let mut batch = Batch::from_iter([earlier]);
        batch.clear();
        events.iter().for_each(|event| batch.push(event.clone()));
        assert_eq!(format!("{:?}", Vec::from_iter(batch.iter())), format!("{events:?}"));
    }

    #[test]
    fn lines_on_words_are_those_that_serde_writes(events in prop::collection::vec(event(), 0..6)) {
        let signature = Signature::new(Kind::Strings, NAMES.map(|name| Symbol::new(name, 0)).into(), Vec::new()).unwrap();
        let line = |event| {
            let Ok(line) = Convert(|expr: &Expr| Ok::<_, Infallible>(syntax::print(&signature, expr))).event(event);
            serde_json::to_string(&line).unwrap() + "\n"
        };
        let mut written = Vec::new();
        Writer::new(&mut written).events(&signature, &events.iter().cloned().collect()).unwrap();
        assert_eq!(String::from_utf8(written).unwrap(), String::from_iter(events.iter().map(line)));
    }
}
