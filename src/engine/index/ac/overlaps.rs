//! Forming and reducing the critical pairs of two rules.

use super::bank::Shared;
use super::rewrite::{Directed, Rewriting};
use super::unification::{Bases, for_each_unifier};
use crate::algebra::Exhausted;
use crate::algebra::order::Ranks;
use crate::algebra::rewriting::{Overlap, Site, Superposition, Use};
use crate::algebra::term::{self, Flat, Head, Term};
use crate::engine::queue::{FormedPairs, Pair};
use crate::engine::state::State;
use crate::log::Skip;

/// One position can have many unifiers, so a pair's `at` is a place in a list of these.
#[derive(Default)]
pub(super) struct Unifiers {
    /// The values are the arguments of one term.
    kept: Vec<(Site, Term)>,
    pub bytes: usize,
}

fn used<'s>(state: &'s State, direction: &Directed) -> Use<'s> {
    Use { rule: &state.rules[direction.id], back: direction.back }
}

impl Unifiers {
    pub(super) fn overlap(&self, state: &State, pair: Pair) -> Result<Overlap, Exhausted> {
        let (site, values) = &self.kept[pair.at as usize];
        let (inner, outer) = pair.uses(&state.rules);
        let overlap = Superposition::new(&state.theory, inner, outer, *site)
            .overlap(&Vec::from_iter(values.args().map(Vec::from)))?;
        state.fuel.spend(200 + 40 * overlap.peak.size()).map(|()| overlap)
    }
}

pub(super) struct PairFormer<'f, 'a> {
    pub rewriting: Rewriting<'a>,
    pub bases: &'f mut Bases,
    pub unifiers: &'f mut Unifiers,
    pub formed: &'f mut FormedPairs,
}

impl PairFormer<'_, '_> {
    /// An overlap at the root is the same whichever rule is the inner one, so it comes with the older inside.
    pub(super) fn form(&mut self, inner: &Directed, outer: &Directed) -> Result<(), Exhausted> {
        let state = self.rewriting.state;
        let [inside, around] =
            [inner, outer].map(|own| state.rules[own.id].equation.sides(own.back).0.cells());
        for at in around.inner_positions().filter(|&at| at > 0 || inner.id <= outer.id) {
            state.fuel.spend(2 + inside.len().min(around[at].len as usize) / 64)?;
            if !state.theory.clashes(around.at(at), inside) {
                for site in Site::all(at, [inner.needs_extension, outer.needs_extension]) {
                    self.form_at(inner, outer, site)?;
                }
            }
        }
        Ok(())
    }

    fn form_at(&mut self, inner: &Directed, outer: &Directed, site: Site) -> Result<(), Exhausted> {
        let Self { rewriting, bases, unifiers, formed } = self;
        let state = rewriting.state;
        let superposition = Superposition::new(&state.theory, used(state, inner), used(state, outer), site);
        let (((around, inside), count), inner_reduct) =
            (superposition.problem(), superposition.inner_reduct());
        state.fuel.spend(64 + 4 * inner_reduct.len())?;
        let offset = superposition.inner_variables.start;
        let blocking =
            outer.blocking.iter().copied().chain(inner.blocking.iter().map(|variable| offset + variable));
        let pair =
            |at| Pair { inner_back: inner.back, outer_back: outer.back, ..Pair::new(inner.id, outer.id, at) };
        let terms = (rewriting.import(around)?, rewriting.import(inside)?);
        for_each_unifier(rewriting, bases, (terms, count), &mut |rewriting, values| {
            for variable in blocking.clone() {
                if rewriting.is_reducible(values[variable], false)? {
                    formed.skip(pair(site.at), Skip::Composite);
                    return Ok(());
                }
            }
            if rises(rewriting, outer, &superposition.outer_sides, values)?
                || rises(rewriting, inner, &superposition.inner_sides, values)?
            {
                return Ok(());
            }
            let bank = &mut rewriting.memory.bank;
            let mut ends = [
                bank.instance(state, &inner_reduct, values)?,
                bank.instance(state, &superposition.outer_sides[1], values)?,
            ];
            if ends[0] != ends[1] {
                ends = [rewriting.normal_form(ends[0])?, rewriting.normal_form(ends[1])?];
            }
            let (bank, pair) = (&rewriting.memory.bank, pair(unifiers.kept.len()));
            if ends[0] != ends[1] {
                formed.waiting.push((bank.size(ends[0]) + bank.size(ends[1]), pair));
            } else {
                formed.join(pair);
                if formed.listed.is_none() {
                    return Ok(());
                }
            }
            let mut flat =
                Term::with_capacity(1 + values.iter().map(|&value| bank.size(value)).sum::<usize>());
            term::build(&mut flat, Head::frozen(0), |flat| {
                values.iter().for_each(|&value| bank.append(value, flat))
            });
            unifiers.bytes += 128 + size_of_val(&flat[..]);
            unifiers.kept.push((site, flat));
            state.afford(unifiers.bytes)
        })
    }
}

/// Whether the step by an undirected equation would increase the term, so that there is no critical pair.
fn rises(
    rewriting: &mut Rewriting,
    direction: &Directed,
    [from, to]: &[Term; 2],
    values: &[Shared],
) -> Result<bool, Exhausted> {
    let (state, bank) = (rewriting.state, &mut rewriting.memory.bank);
    let Some(order) = state.theory.order().on_terms().filter(|_| !state.rules[direction.id].directed) else {
        return Ok(false);
    };
    let (from, to) = (bank.instance(state, from, values)?, bank.instance(state, to, values)?);
    state.fuel.spend(order.cost() * (bank.size(from) + bank.size(to)))?;
    Ok(from == to || order.greater(&bank.flat(to), &bank.flat(from), Ranks::default(), &state.fuel)?)
}
