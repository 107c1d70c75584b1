//! Faugère's F4 for left submodules over any field, with the sugar strategy.
//!
//! Each round takes the critical pairs of least sugar, splits them by the gradings of the input,
//! and reduces each part as one matrix. The parts are independent, and run in parallel.

mod elements;
mod linear;
mod normal_form;
mod packing;
mod pairs;
mod recipe;
mod supports;
mod symbolic;
mod trace;

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Plan;
use crate::algebra::{Grading, Operator, Space};
use crate::field::Field;
use crate::{Context, Result};
use elements::Elements;
use linear::Task;
pub(crate) use normal_form::Reducer;
use pairs::{Pair, Pairs};
use supports::Obstacle;
use symbolic::{Matrix, Request};
use trace::Step;
pub(crate) use trace::Trace;

/// The reduced basis, in ascending order, for nonzero generators and a well-order.
/// If `trace` is given, it is filled in.
pub(crate) fn basis<F: Field>(
    space: &Space<F>,
    generators: &[Operator<F>],
    plan: &Plan,
    trace: Option<&mut Trace>,
    context: &Context,
) -> Result<Vec<Operator<F>>> {
    let degrees = plan.degrees(space);
    let mut pairs = Pairs::new(degrees.clone(), space.algebra().relations(), space.rank());
    let mut run = Run {
        elements: Elements::new(space),
        gradings: Grading::all(space, generators),
        rounds: trace.is_some().then(Vec::new),
        context,
    };
    for generator in generators {
        let element = run.elements.push(generator.clone());
        pairs.defer(element, generator.lead(), generator.degree(&degrees).unwrap_or(0));
    }
    let by_lead = |elements: &Elements<F>, a: u32, b: u32| {
        space.order().compare(elements.get(a).lead(), elements.get(b).lead())
    };

    while pairs.len() > 0 {
        let selected = pairs.select();
        let sugar = selected[0].sugar;
        context.report(|| {
            let (size, waiting) = (pairs.minimal().count(), pairs.len() + selected.len());
            format!("degree {sugar}, {size} elements, {waiting} pairs")
        });
        let mut found = run.round(Task::Echelon, &run.requests(&selected))?;
        found.sort_by(|&a, &b| by_lead(&run.elements, a, b));
        for element in found {
            context.check()?;
            let operator = run.elements.get(element);
            let sugar = match crate::groebner::knob("SUGAR", 0) {
                0 => sugar.max(operator.degree(&degrees).unwrap_or(0)),
                1 => operator.degree(&degrees).unwrap_or(0),
                _ => sugar,
            };
            pairs.insert(element, operator, sugar);
        }
        if crate::groebner::knob("ALL", 0) == 1 {
            run.elements.set_reducers(pairs.members());
        } else {
            run.elements.set_reducers(pairs.minimal());
        }
        run.elements.limit_memory();
    }

    let wanted =
        pairs.minimal().map(|element| (element, run.elements.get(element).lead().to_vec()));
    let wanted: Vec<_> = wanted.filter(|(_, lead)| plan.keeps(lead)).collect();
    let requests =
        wanted.iter().map(|(element, lead)| Request { element: *element, lead, is_pivot: false });
    let mut basis = run.round(Task::ReduceTails, &requests.collect::<Vec<_>>())?;
    basis.sort_by(|&a, &b| by_lead(&run.elements, a, b));
    if let (Some(trace), Some(rounds)) = (trace, run.rounds) {
        let outputs =
            basis.iter().map(|&element| (element, run.elements.get(element).monomials().to_vec()));
        *trace = Trace::new(generators, rounds, outputs.collect());
    }
    Ok(basis.into_iter().map(|element| run.elements.get(element).clone()).collect())
}

struct Run<'a, F: Field> {
    elements: Elements<F>,
    gradings: Vec<Grading>,
    /// Present while a trace is being made.
    rounds: Option<Vec<Vec<Step>>>,
    context: &'a Context,
}

impl<F: Field> Run<'_, F> {
    /// The rows of some pairs. Of those with one leading monomial, the shortest is the pivot.
    fn requests<'p>(&self, pairs: &'p [Pair]) -> Vec<Request<'p>> {
        let (mut requests, mut halves) = (Vec::new(), Vec::new());
        for pair in pairs {
            match pair.partner {
                None => requests.push(Request {
                    element: pair.element,
                    lead: &pair.lcm,
                    is_pivot: false,
                }),
                Some(partner) => halves.extend(
                    [pair.element, partner].map(|e| (&pair.lcm, self.elements.get(e).len(), e)),
                ),
            }
        }
        halves.sort_unstable();
        halves.dedup();
        for alike in halves.chunk_by(|a, b| a.0 == b.0) {
            requests.extend((0..).zip(alike).map(|(i, &(lead, _, element))| Request {
                element,
                lead,
                is_pivot: i == 0,
            }));
        }
        requests
    }

    /// Solves one matrix for each degree of the requests, and returns the resulting elements.
    fn round(&mut self, task: Task, requests: &[Request]) -> Result<Vec<u32>> {
        let mut parts: BTreeMap<Vec<i64>, Vec<Request>> = BTreeMap::new();
        for &request in requests {
            self.elements.make_room(request.lead);
            let degrees = self.gradings.iter().map(|grading| grading.degree(request.lead));
            parts.entry(degrees.collect()).or_default().push(request);
        }
        let mut parts: Vec<_> = parts.into_values().map(|part| (part, None)).collect();
        let mut open: Vec<_> = parts.iter_mut().collect();
        while !open.is_empty() {
            let attempts = open.par_iter_mut().with_max_len(1).map(|(part, solved)| {
                self.solve(task, part).map(|result| *solved = Some(result)).err()
            });
            for obstacle in attempts.flatten_iter().collect::<Vec<_>>() {
                self.elements.overcome(obstacle)?;
            }
            open.retain(|(_, solved)| solved.is_none());
        }
        let (mut found, mut steps) = (Vec::new(), Vec::new());
        for (operators, mut step) in parts.into_iter().filter_map(|(_, solved)| solved) {
            for (index, operator) in operators.into_iter().enumerate() {
                let element = self.elements.push(operator);
                step.iter_mut().for_each(|step| step.name_result(index, element));
                found.push(element);
            }
            steps.extend(step);
        }
        self.rounds.iter_mut().for_each(|rounds| rounds.push(std::mem::take(&mut steps)));
        Ok(found)
    }

    fn solve(
        &self,
        task: Task,
        requests: &[Request],
    ) -> std::result::Result<(Vec<Operator<F>>, Option<Step>), Obstacle> {
        let t0 = std::time::Instant::now();
        let matrix = self.elements.build(Matrix::default(), requests, self.context)?;
        let t1 = t0.elapsed();
        let outcome =
            linear::solve(task, &matrix.pattern, &self.elements.coefficients, self.context)?;
        if crate::groebner::knob("LOG", 0) == 1 {
            eprintln!(
                "  rows {} cols {} pivots {} nnz {} new {} len {}  sym {:?} lin {:?}",
                matrix.pattern.rows.len(),
                matrix.pattern.pivots.len(),
                matrix.pattern.pivots.iter().flatten().count(),
                matrix.pattern.pivots.iter().flatten().map(|r| r.columns.len()).sum::<usize>(),
                outcome.rows.len(),
                outcome.rows.iter().map(|r| r.columns.len()).sum::<usize>(),
                t1,
                t0.elapsed() - t1
            );
        }
        let operators: Vec<_> =
            outcome.rows.iter().map(|row| self.elements.operator(row, &matrix)).collect();
        let is_traced = self.rounds.is_some() && !operators.is_empty();
        Ok((operators, is_traced.then(|| Step::new(task, matrix.pattern, &outcome))))
    }
}
