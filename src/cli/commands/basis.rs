//! The commands on an ideal or a submodule: `groebner` and `reduce`.

use clap::Args;

use super::Compute;
use crate::Result;
use crate::algebra::{Operator, Space, Submodule};
use crate::cli::Job;
use crate::cli::arguments::as_typed;
use crate::cli::input::{Given, Input, Needs};
use crate::field::Field;
use crate::format::any_field::with_field;
use crate::format::document::{Kind, Value};
use crate::format::parse_operator;
use crate::format::read::{TypedRing, parse_order};
use crate::format::report::{Entry, Report, position_of, span};

pub(super) const SUBMODULE: Needs = Needs {
    wanted: &[Kind::Ideal, Kind::Submodule, Kind::Quotient],
    tolerated: &[Kind::Matrix, Kind::Polynomial, Kind::Vector],
    typed: TypedRing::Weyl,
};

#[derive(Args)]
pub(in crate::cli) struct Groebner {
    #[command(flatten)]
    input: Input,
    /// The monomial order: grevlex, lex, glex, weights such as 0,0,1,1, blocks such as
    /// lex(2),grevlex(2), or matrix([1,1],[0,-1]) [default: that of the ring]
    #[arg(long)]
    order: Option<String>,
}

impl Groebner {
    /// The generators, under the order that was asked for.
    pub fn ordered<F: Field>(&self, value: Value<F>) -> Result<Submodule<F>> {
        let generators = value.into_rows();
        let Some(order) = &self.order else { return Ok(generators) };
        let old = generators.space();
        let order = parse_order(as_typed(order), old.variables())?;
        let ring = Space::new(old.field().clone(), old.algebra().clone(), order);
        let ring = ring.map_err(Given::blame("--order"))?;
        Ok(generators.moved_to(&ring.free_module(old.rank(), position_of(old))))
    }
}

impl Compute for Groebner {
    fn input(&self) -> &Input {
        &self.input
    }

    fn run(&self, job: &Job) -> Result<Report> {
        let Given { value, place, .. } = self.input.read(&SUBMODULE, &[], job)?;
        let place = if self.order.is_some() { "--order" } else { &place };
        with_field!(value, value => {
            let answer = crate::groebner(&self.ordered(value)?, &job.context);
            let answer = answer.map_err(Given::blame(place))?;
            let basis = Entry::object("basis", "G", span(answer.value.submodule().clone(), true));
            Ok(Report::result(&answer, answer.value.space(), vec![basis]))
        })
    }
}

#[derive(Args)]
pub(in crate::cli) struct Reduce {
    #[command(flatten)]
    basis: Groebner,
    /// The element to reduce: an operator, or a row such as '[x, dx]'
    #[arg(long, value_name = "E")]
    element: String,
    /// Also give operators c with E = Σ cᵢ·generatorᵢ + normal form
    #[arg(long)]
    cofactors: bool,
}

impl Compute for Reduce {
    fn input(&self) -> &Input {
        &self.basis.input
    }

    fn run(&self, job: &Job) -> Result<Report> {
        let Given { value, place, .. } = self.input().read(&SUBMODULE, &[], job)?;
        with_field!(value, value => {
            let generators = self.basis.ordered(value)?;
            let given = parse_operator(generators.space(), as_typed(&self.element));
            let given = given.map_err(Given::blame("--element"))?;
            let space = generators.space();
            let normal_form = |rest: &Operator<_>| Entry::object("normal_form", "nf", element(rest.clone()));
            if !self.cofactors {
                let answer = crate::reduce(&generators, &given, &job.context);
                let answer = answer.map_err(Given::blame(&place))?;
                return Ok(Report::result(&answer, space, vec![normal_form(&answer.value)]));
            }
            let answer = crate::standard_expression(&generators, &given, &job.context);
            let answer = answer.map_err(Given::blame(&place))?;
            let cofactors = answer.value.cofactors();
            let row = space.free_module(cofactors.len(), position_of(space)).row(cofactors)?;
            let cofactors = Entry::object("cofactors", "nfCofactors", Value::Vector(row));
            Ok(Report::result(&answer, space, vec![normal_form(answer.value.remainder()), cofactors]))
        })
    }
}

fn element<F: Field>(element: Operator<F>) -> Value<F> {
    match element.space().rank() {
        1 => Value::Polynomial(element),
        _ => Value::Vector(element),
    }
}
