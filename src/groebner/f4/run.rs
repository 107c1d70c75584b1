//! The state of one F4 computation, and its rounds.

use std::collections::BTreeMap;

use super::elements::Elements;
use super::linear::{self, Task};
use super::pairs::{Pair, Pairs};
use super::supports::Obstacle;
use super::symbolic::{Matrix, Request, Role};
use super::trace::{Step, Trace};
use crate::algebra::{Gradings, Operator, Space};
use crate::field::Field;
use crate::groebner::Plan;
use crate::{Context, Result, parallel};

pub struct Run<'a, F: Field> {
    space: &'a Space<F>,
    plan: &'a Plan,
    context: &'a Context,

    gradings: Gradings,
    /// The generators come first.
    elements: Elements<F>,
    pairs: Pairs,
    /// Present while a trace is being made.
    rounds: Option<Vec<Vec<Step>>>,
    /// Those of all matrices so far: a measure of work that does not depend on the machine.
    entries: usize,
}

/// What one matrix gave.
struct Solved<F: Field> {
    operators: Vec<Operator<F>>,
    /// The elements that were reduced on their own, and left something new.
    survivors: Vec<u32>,
    step: Option<Step>,
    entries: usize,
}

impl<'a, F: Field> Run<'a, F> {
    pub fn new(
        space: &'a Space<F>,
        generators: &[Operator<F>],
        plan: &'a Plan,
        is_traced: bool,
        context: &'a Context,
    ) -> Self {
        let degrees = plan.degrees(space);
        let paired =
            if plan.generators_suffice { plan.eliminated_components } else { space.rank() };
        let mut pairs =
            Pairs::new(degrees.clone(), space.algebra().relations(), space.rank(), paired);
        let mut elements = Elements::new(space);
        for generator in generators {
            pairs.defer(
                elements.push(generator.clone()),
                generator.lead(),
                degrees.top_degree(generator),
            );
        }
        let (gradings, rounds) = (Gradings::of(space, generators), is_traced.then(Vec::new));
        Self { space, plan, context, gradings, elements, pairs, rounds, entries: 0 }
    }

    pub fn next_degree(&self) -> Option<i64> {
        self.pairs.least_degree()
    }

    pub fn entries(&self) -> usize {
        self.entries
    }

    pub fn is_traced(&self) -> bool {
        self.rounds.is_some()
    }

    /// Whether some member has a term of higher degree than its leading one.
    pub fn has_raised_degrees(&self) -> bool {
        self.pairs.has_ecart()
    }

    /// Reduces all pairs that are left. The trace is empty unless one is being made.
    pub fn finish(mut self, generators: &[Operator<F>]) -> Result<(Vec<Operator<F>>, Trace)> {
        while self.next_degree().is_some() {
            self.reduce_pairs()?;
        }
        let basis = self.reduced_basis()?;
        let outputs =
            basis.iter().map(|(element, operator)| (*element, operator.monomials().to_vec()));
        let trace = self.rounds.map(|rounds| Trace::new(generators, rounds, outputs.collect()));
        Ok((basis.into_iter().map(|(_, operator)| operator).collect(), trace.unwrap_or_default()))
    }

    /// Reduces the pairs of least degree, and adds what is left of them to the basis.
    /// Returns the elements that were reduced on their own, and were needed.
    pub fn reduce_pairs(&mut self) -> Result<Vec<u32>> {
        let selected = self.pairs.select();
        let degree = selected[0].degree;
        self.context.report(|| {
            let (size, waiting) = (self.pairs.minimal().count(), self.pairs.len() + selected.len());
            format!("degree {degree}, {size} elements, {waiting} pairs")
        });
        let (found, survivors) = self.round(Task::Echelon, &self.requests(&selected))?;
        for element in found {
            self.context.check()?;
            let operator = self.elements.get(element);

            self.pairs.insert(element, operator);
        }
        self.elements.set_reducers(self.pairs.minimal());
        self.elements.limit_memory();
        Ok(survivors)
    }

    /// Makes these elements the basis of a new run, as they are.
    pub fn starting_from(mut self, basis: &[Operator<F>]) -> Result<Self> {
        self.gradings = Gradings::of(self.space, basis);
        for operator in basis {
            self.context.check()?;
            self.pairs.insert(self.elements.push(operator.clone()), operator);
        }
        self.elements.set_reducers(self.pairs.minimal());
        Ok(self)
    }

    /// Whether all that waits reduces to zero.
    pub fn finds_nothing(mut self) -> Result<bool> {
        let mut all = Vec::new();
        while self.next_degree().is_some() {
            all.extend(self.pairs.select());
        }
        Ok(self.round(Task::Echelon, &self.requests(&all))?.0.is_empty())
    }

    /// The elements that the plan keeps, with their tails reduced.
    pub fn reduced_basis(&mut self) -> Result<Vec<(u32, Operator<F>)>> {
        let wanted = self
            .pairs
            .minimal()
            .map(|element| (element, self.elements.get(element).lead().to_vec()));
        let wanted: Vec<_> = wanted.filter(|(_, lead)| self.plan.keeps(lead)).collect();
        let requests = wanted.iter().map(|(element, lead)| Request {
            element: *element,
            lead,
            role: Role::Alone,
        });
        let (basis, _) = self.round(Task::ReduceTails, &requests.collect::<Vec<_>>())?;
        Ok(basis.into_iter().map(|element| (element, self.elements.get(element).clone())).collect())
    }

    /// The rows of some pairs. Of those with one leading monomial, the shortest is the pivot.
    /// Lone elements come last, so that they survive only if the pairs do not account for them.
    fn requests<'p>(&self, pairs: &'p [Pair]) -> Vec<Request<'p>> {
        let (mut requests, mut halves, mut lone) = (Vec::new(), Vec::new(), Vec::new());
        for pair in pairs {
            match pair.partner {
                None => {
                    lone.push(Request { element: pair.element, lead: &pair.lcm, role: Role::Alone })
                }
                Some(partner) => halves.extend(
                    [pair.element, partner].map(|e| (&pair.lcm, self.elements.get(e).len(), e)),
                ),
            }
        }
        halves.sort_unstable();
        halves.dedup();
        for alike in halves.chunk_by(|a, b| a.0 == b.0) {
            let roles = std::iter::once(Role::Pivot).chain(std::iter::repeat(Role::Half));
            requests.extend(alike.iter().zip(roles).map(|(&(lead, _, element), role)| Request {
                element,
                lead,
                role,
            }));
        }
        requests.extend(lone);
        requests
    }

    /// Solves one matrix for each degree of the requests. Returns the resulting elements in
    /// ascending order, and the survivors.
    fn round(&mut self, task: Task, requests: &[Request]) -> Result<(Vec<u32>, Vec<u32>)> {
        let mut parts: BTreeMap<Vec<i64>, Vec<Request>> = BTreeMap::new();
        for &request in requests {
            self.elements.make_room(request.lead);
            parts.entry(self.gradings.degrees(request.lead)).or_default().push(request);
        }
        let (mut open, mut results): (Vec<_>, _) = (parts.into_values().collect(), Vec::new());
        while !open.is_empty() {
            let attempts = parallel::tabulate(open.len(), 1, |part| self.solve(task, &open[part]));
            for (part, attempt) in std::mem::take(&mut open).into_iter().zip(attempts) {
                match attempt {
                    Ok(solved) => results.push(solved),
                    Err(obstacle) => {
                        self.elements.overcome(obstacle)?;
                        open.push(part);
                    }
                }
            }
        }
        let (mut found, mut survivors, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        for mut solved in results {
            for (index, operator) in solved.operators.into_iter().enumerate() {
                let element = self.elements.push(operator);
                solved.step.iter_mut().for_each(|step| step.name_result(index, element));
                found.push(element);
            }
            survivors.extend(solved.survivors);
            steps.extend(solved.step);
            self.entries += solved.entries;
        }
        if let Some(rounds) = &mut self.rounds {
            rounds.push(steps);
        }
        found.sort_by(|&a, &b| {
            self.space.order().compare(self.elements.get(a).lead(), self.elements.get(b).lead())
        });
        Ok((found, survivors))
    }

    fn solve(&self, task: Task, requests: &[Request]) -> std::result::Result<Solved<F>, Obstacle> {
        let matrix = self.elements.build(Matrix::default(), requests, self.context)?;

        let outcome =
            linear::solve(task, &matrix.pattern, &self.elements.coefficients, self.context)?;
        let operators: Vec<_> =
            outcome.rows.iter().map(|row| self.elements.operator(row, &matrix)).collect();
        let rows: Vec<_> = requests.iter().filter(|request| request.role != Role::Pivot).collect();
        let survivors = outcome
            .useful_rows
            .iter()
            .map(|&row| rows[row])
            .filter(|request| request.role == Role::Alone);
        let survivors = survivors.map(|request| request.element).collect();
        let is_traced = self.rounds.is_some() && !operators.is_empty();
        Ok(Solved {
            operators,
            survivors,
            entries: matrix.pattern.all_rows().map(|row| row.columns.len()).sum(),
            step: is_traced.then(|| Step::new(task, matrix.pattern, &outcome)),
        })
    }
}
