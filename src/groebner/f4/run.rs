//! The state of one F4 computation, and its rounds.

use std::time::Instant;

use rustc_hash::FxHashMap;

use super::echelon::Goal;
use super::elements::{BareOperator, Obstacle};
use super::euler::EulerTest;
use super::pairs::{CriticalPair, Pairs};
use super::replay::Recording;
use super::solver::{Part, Solver};
use super::statistics::Statistics;
use super::sweep::RowRequest;
use super::trace::{Trace, TracedStep};
use crate::algebra::{Gradings, Operator, Space};
use crate::field::{Field, Integers};
use crate::groebner::Plan;
use crate::groebner::kernel::Scalars;
use crate::{Context, Result, parallel};

pub struct Run {
    /// The space, with a stand-in for its field.
    space: Space<Integers>,
    plan: Plan,
    context: Context,

    gradings: Gradings,
    /// Only an ideal has one.
    euler: Option<EulerTest>,
    /// Its first elements are the generators.
    solver: Solver,
    inputs: u32,
    pairs: Pairs,
    /// Empty unless a trace is being made.
    rounds: Vec<Vec<TracedStep>>,
    statistics: Statistics,
}

/// What a round gave.
#[derive(Default)]
struct Harvest {
    /// In ascending order, each with its number if it was made an element.
    found: Vec<(u32, BareOperator)>,
    /// The elements of the rows that were needed.
    needed: Vec<u32>,
}

impl Run {
    /// For nonzero generators and a well-order.
    pub fn new<F: Field>(
        space: &Space<F>,
        generators: &[Operator<F>],
        plan: &Plan,
        is_traced: bool,
        context: &Context,
    ) -> Self {
        let solver = Solver::new(space, is_traced);
        Self::of_terms(space.over(Integers), solver, &BareOperator::of(generators), plan, context)
    }

    fn of_terms(
        space: Space<Integers>,
        mut solver: Solver,
        generators: &[BareOperator],
        plan: &Plan,
        context: &Context,
    ) -> Self {
        let paired =
            if plan.generators_suffice { plan.eliminated_components } else { space.rank() };
        let mut pairs =
            Pairs::new(plan.degrees(&space), space.algebra().relations(), space.rank(), paired);
        for generator in generators {
            pairs.defer(solver.elements.push(generator), &generator.monomials, space.width());
        }
        Self {
            gradings: gradings(&space, generators),
            euler: euler_test(&space, generators),
            space,
            plan: plan.clone(),
            context: context.clone(),
            solver,
            inputs: generators.len() as u32,
            pairs,
            rounds: Vec::new(),
            statistics: Statistics::default(),
        }
    }

    /// Makes these elements the basis of a new run, as they are.
    pub fn starting_from(mut self, basis: &[BareOperator]) -> Result<Self> {
        self.gradings = gradings(&self.space, basis);
        self.euler = euler_test(&self.space, basis);
        for terms in basis {
            self.context.check()?;
            let element = self.solver.elements.push(terms);
            self.admit(element, terms);
        }
        self.solver.elements.set_reducers(self.pairs.minimal().collect());
        Ok(self)
    }

    pub fn next_degree(&self) -> Option<i64> {
        self.pairs.least_degree()
    }

    pub fn is_done(&self) -> bool {
        self.pairs.len() == 0
    }

    /// Those of all sweeps so far: a measure of work that does not depend on the machine.
    pub fn entries(&self) -> usize {
        self.statistics.entries
    }

    #[cfg(test)]
    pub(super) fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// Whether some member has a term of higher degree than its leading one.
    pub fn has_raised_degrees(&self) -> bool {
        self.pairs.has_ecart()
    }

    /// Does the rounds that are left. Returns the part of the reduced basis that the plan keeps,
    /// in ascending order, and the trace if one was made.
    pub fn finish(mut self) -> Result<(Vec<BareOperator>, Option<Recording>)> {
        while !self.is_done() {
            self.reduce_pairs()?;
        }
        let (outputs, basis): (Vec<u32>, Vec<BareOperator>) =
            self.reduced_basis()?.into_iter().unzip();
        self.context.note(|| format!("{} elements: {}", basis.len(), self.statistics));
        let Self { solver: Solver { elements, is_traced, .. }, inputs, rounds, .. } = self;
        let trace = is_traced.then_some(Trace { elements, inputs, rounds, outputs });
        Ok((basis, trace.map(|trace| Recording::new(trace.pruned()))))
    }

    /// The same for the elements so far that `plan` keeps. The run can go on.
    pub fn snapshot(&mut self, plan: &Plan) -> Result<(Vec<BareOperator>, Option<Recording>)> {
        let (outputs, found) = self.reduced_part(plan)?.into_iter().unzip();
        let recording = self.solver.is_traced.then(|| {
            let (elements, rounds) = (self.solver.elements.clone(), self.rounds.clone());
            Recording::new(Trace { elements, inputs: self.inputs, rounds, outputs }.pruned())
        });
        Ok((found, recording))
    }

    /// Reduces the pairs of least degree, and adds what is left of them to the basis.
    /// Returns the elements of the rows that were needed.
    pub fn reduce_pairs(&mut self) -> Result<Vec<u32>> {
        let selected = self.pairs.select();
        let degree = selected[0].degree;
        self.context.report(|| {
            let (size, waiting) = (self.pairs.minimal().count(), self.pairs.len() + selected.len());
            format!("degree {degree}, {size} elements, {waiting} pairs")
        });
        let Harvest { found, needed } = self.round(Goal::Echelon, &self.requests(&selected))?;
        if found.is_empty() {
            return Ok(needed);
        }
        let start = Instant::now();
        for (element, terms) in found {
            self.context.check()?;
            self.admit(element, &terms);
        }
        self.solver.elements.set_reducers(self.pairs.minimal().collect());
        self.drop_dead_elements();
        self.statistics.pair_time += start.elapsed();
        Ok(needed)
    }

    fn admit(&mut self, element: u32, terms: &BareOperator) {
        let kernel = &*self.solver.arithmetic.kernel;
        let is_euler = self.euler.as_ref().is_some_and(|test| test.holds_for(terms, kernel));
        self.pairs.insert(element, &terms.monomials, self.space.width(), is_euler);
    }

    /// A trace needs their monomials still.
    fn drop_dead_elements(&mut self) {
        let elements = &mut self.solver.elements;
        let mut is_alive = vec![false; elements.count() as usize];
        self.pairs.alive().for_each(|element| is_alive[element as usize] = true);
        if !self.solver.is_traced {
            return elements.retain(&is_alive);
        }
        let nothing = Scalars::new::<()>(Vec::new());
        for element in (0..elements.count()).filter(|&element| !is_alive[element as usize]) {
            elements.set_coefficients(element, nothing.clone());
        }
    }

    /// Whether all that waits reduces to zero.
    pub fn finds_nothing(mut self) -> Result<bool> {
        let mut all = Vec::new();
        while self.next_degree().is_some() {
            all.extend(self.pairs.select());
        }
        let found = self.round(Goal::Echelon, &self.requests(&all))?.found;
        self.context.note(|| self.statistics.to_string());
        Ok(found.is_empty())
    }

    /// The elements that the plan keeps, with their tails reduced.
    pub fn reduced_basis(&mut self) -> Result<Vec<(u32, BareOperator)>> {
        self.reduced_part(&self.plan.clone())
    }

    fn reduced_part(&mut self, plan: &Plan) -> Result<Vec<(u32, BareOperator)>> {
        let leads =
            self.pairs.minimal().map(|element| (element, self.pairs.lead(element).to_vec()));
        let wanted: Vec<_> = leads.filter(|(_, lead)| plan.keeps(lead)).collect();
        let rows = wanted.iter().map(|(element, lead)| RowRequest { element: *element, lead });
        Ok(self.round(Goal::ReduceTails, &Part { pivots: Vec::new(), rows: rows.collect() })?.found)
    }

    /// The rows of some pairs. Of those with one leading monomial, the shortest is the pivot.
    /// Lone elements come last, so that they are needed only if the pairs do not account for them.
    fn requests<'p>(&self, pairs: &'p [CriticalPair]) -> Part<'p> {
        let (mut all, mut halves, mut lone) = (Part::default(), Vec::new(), Vec::new());
        for pair in pairs {
            match pair.partner {
                None => lone.push(RowRequest { element: pair.element, lead: &pair.lcm }),
                Some(partner) => halves.extend(
                    [pair.element, partner].map(|e| (&pair.lcm, self.solver.elements.length(e), e)),
                ),
            }
        }
        halves.sort_unstable();
        halves.dedup();
        for alike in halves.chunk_by(|a, b| a.0 == b.0) {
            let mut requests = alike.iter().map(|&(lead, _, element)| RowRequest { element, lead });
            all.pivots.extend(requests.next());
            all.rows.extend(requests);
        }
        all.rows.extend(lone);
        all
    }

    /// One matrix for each degree that the gradings give.
    fn split<'p>(&mut self, all: &Part<'p>) -> Vec<Part<'p>> {
        let (mut parts, mut places) = (Vec::<Part>::new(), FxHashMap::default());
        for (index, &request) in all.pivots.iter().chain(&all.rows).enumerate() {
            self.solver.elements.make_room(request.lead);
            let place = *places.entry(self.gradings.degrees(request.lead)).or_insert_with(|| {
                parts.push(Part::default());
                parts.len() - 1
            });
            let Part { pivots, rows } = &mut parts[place];
            if index < all.pivots.len() { pivots } else { rows }.push(request);
        }
        parts
    }

    fn round(&mut self, goal: Goal, all: &Part) -> Result<Harvest> {
        let parts = self.split(all);
        let (mut open, mut solutions) = (Vec::from_iter(&parts), Vec::new());
        while !open.is_empty() {
            let solve = |part: usize| self.solver.solve(goal, open[part], &self.context);
            let attempts = parallel::tabulate(open.len(), 1, solve);
            for (part, attempt) in std::mem::take(&mut open).into_iter().zip(attempts) {
                match attempt {
                    Ok(solved) => solutions.push((part, solved)),
                    Err(obstacle) => {
                        self.statistics.overflows +=
                            usize::from(matches!(obstacle, Obstacle::Overflow(_)));
                        self.solver.elements.overcome(obstacle)?;
                        open.push(part);
                    }
                }
            }
        }
        let (mut harvest, mut steps) = (Harvest::default(), Vec::new());
        // Only a trace has any use for the reduced basis as elements.
        let is_stored = goal == Goal::Echelon || self.solver.is_traced;
        for (part, solved) in solutions {
            let first = self.solver.elements.count();
            for terms in solved.results {
                let element = if is_stored { self.solver.elements.push(&terms) } else { first };
                harvest.found.push((element, terms));
            }
            harvest.needed.extend(solved.useful.iter().map(|&row| part.rows[row].element));
            let results = first..self.solver.elements.count();
            steps.extend(solved.step.map(|step| TracedStep { results, ..step }));
            self.statistics.add(&solved.statistics);
            self.context.spend(solved.statistics.work())?;
        }
        self.rounds.extend((!steps.is_empty()).then_some(steps));
        let (order, width) = (self.space.order(), self.space.width());
        harvest
            .found
            .sort_by(|(_, a), (_, b)| order.compare(&a.monomials[..width], &b.monomials[..width]));
        Ok(harvest)
    }
}

fn gradings(space: &Space<Integers>, elements: &[BareOperator]) -> Gradings {
    let supports: Vec<&[u32]> = elements.iter().map(|terms| &terms.monomials[..]).collect();
    Gradings::of_supports(space.algebra(), space.rank(), &supports)
}

fn euler_test(space: &Space<Integers>, generators: &[BareOperator]) -> Option<EulerTest> {
    (space.rank() == 1)
        .then(|| EulerTest::new(space.algebra().relations(), space.width(), generators))
}
