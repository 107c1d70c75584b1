//! The commands. Each has its flags, and a method `run` that describes its result as a report.

mod basis;
mod convert;
mod power;

use clap::Subcommand;

use super::Job;
use super::input::Input;
use crate::Result;
use crate::format::report::Report;
pub(super) use convert::Convert;

/// The commands that compute one result.
#[derive(Subcommand)]
pub(super) enum Computation {
    /// The reduced left Gröbner basis of an ideal or a submodule
    Groebner(basis::Groebner),
    /// The normal form of an element modulo an ideal or a submodule
    Reduce(basis::Reduce),
    /// The annihilator of f^s in D[s]
    Annihilator(power::Annihilator),
    /// The Bernstein-Sato polynomial of f, with its roots
    Bfunction(power::Bfunction),
}

/// What every computing command does.
trait Compute {
    fn input(&self) -> &Input;

    fn run(&self, job: &Job) -> Result<Report>;
}

impl Computation {
    fn command(&self) -> &dyn Compute {
        match self {
            Self::Groebner(command) => command,
            Self::Reduce(command) => command,
            Self::Annihilator(command) => command,
            Self::Bfunction(command) => command,
        }
    }

    pub fn input(&self) -> &Input {
        self.command().input()
    }

    pub fn run(&self, job: &Job) -> Result<Report> {
        self.command().run(job)
    }
}
