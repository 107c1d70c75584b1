//! The commands on the powers of one polynomial: `annihilator` and `bfunction`.

use clap::{Args, ValueEnum};

use super::Compute;
use super::basis::span;
use crate::algebra::{Operator, Submodule};
use crate::cli::Job;
use crate::cli::input::{Given, Input, Needs};
use crate::field::Field;
use crate::format::any_field::{KnownField, with_field};
use crate::format::document::{Kind, Value};
use crate::format::read::TypedRing;
use crate::format::report::{Entry, Fact, Item, Report};
use crate::{BFunction, Error, Options, Result, Route};

const POLYNOMIAL: Needs =
    Needs { wanted: &[Kind::Polynomial], tolerated: &[Kind::Ideal], typed: TypedRing::Polynomial };

#[derive(Clone, Copy, ValueEnum)]
enum RouteName {
    Automatic,
    BrianconMaisonobe,
    Oaku,
    Noro,
}

/// The polynomial f, and how to treat it.
#[derive(Args)]
struct Power {
    #[command(flatten)]
    input: Input,
    /// The algorithm; all give the same result
    #[arg(long, default_value = "automatic", ignore_case = true)]
    route: RouteName,
}

impl Power {
    fn options<F: Field>(&self) -> Options<F> {
        Options::default().with_route(match self.route {
            RouteName::Automatic => Route::Automatic,
            RouteName::BrianconMaisonobe => Route::BrianconMaisonobe,
            RouteName::Oaku => Route::Oaku,
            RouteName::Noro => Route::Noro,
        })
    }
}

fn polynomial<F: Field>(value: &Value<F>) -> Result<&Operator<F>> {
    match (value.rows(), value.space().rank()) {
        ([f], 1) => Ok(f),
        (rows, 1) => {
            Err(Error::input(format!("expected one polynomial, but found {}", rows.len())))
        }
        _ => Err(Error::input("expected a polynomial, but found a row of them")),
    }
}

#[derive(Args)]
pub(in crate::cli) struct Annihilator {
    #[command(flatten)]
    power: Power,
}

impl Compute for Annihilator {
    fn input(&self) -> &Input {
        &self.power.input
    }

    fn run(&self, job: &Job) -> Result<Report> {
        let Given { value, place } = self.input().read(&POLYNOMIAL, job)?;
        with_field!(value, value => {
            let answer = polynomial(&value)
                .and_then(|f| crate::annihilator(f, &self.power.options(), &job.context))
                .map_err(Given::blame(&place))?;
            let basis = Entry::object("basis", "AnnF", span(answer.value.submodule().clone(), true));
            Ok(Report::result(&answer, answer.value.space(), vec![basis]))
        })
    }
}

#[derive(Args)]
pub(in crate::cli) struct Bfunction {
    #[command(flatten)]
    power: Power,
}

impl Compute for Bfunction {
    fn input(&self) -> &Input {
        &self.power.input
    }

    fn run(&self, job: &Job) -> Result<Report> {
        let Given { value, place } = self.input().read(&POLYNOMIAL, job)?;
        with_field!(value, value => {
            let answer = polynomial(&value)
                .and_then(|f| crate::bfunction(f, &self.power.options(), &job.context))
                .map_err(Given::blame(&place))?;
            let b = &answer.value;
            let entries = vec![
                Entry::object("polynomial", "b", Value::Polynomial(b.polynomial().clone())),
                Entry::unnamed("factored", factored(b)?),
                Entry::fact("roots", "bRoots", Fact::Roots(b.roots().to_vec())),
            ];
            Ok(Report::result(&answer, b.polynomial().space(), entries))
        })
    }
}

fn factored<F: KnownField>(b: &BFunction<F>) -> Result<Item> {
    let space = b.polynomial().space();
    let (mut factors, mut powers) = (Vec::new(), Vec::new());
    for (root, multiplicity) in b.roots() {
        let root = space.field().rational(root);
        let root = root.ok_or_else(|| Error::inconsistent("a root lies outside the field"))?;
        factors.push(space.generator(0).minus(&space.constant(root))?);
        powers.push(*multiplicity);
    }
    if b.cofactor().as_constant().is_none() {
        factors.push(b.cofactor().clone());
        powers.push(1);
    }
    Ok(Item::Product { factors: span(Submodule::new(space, factors)?, false).into(), powers })
}
