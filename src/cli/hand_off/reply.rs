//! The answer to a front end, as text that its system evaluates quickly.
//!
//! Evaluating expanded polynomials would take either system longer than we take to compute them.
//! So each monomial is the product of a left and a right part, each distinct part is listed once,
//! and a term is a coefficient and two indices.

use num_integer::Integer;
use num_traits::{One, Zero};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::PROTOCOL;
use crate::algebra::{Operator, Space, Submodule};
use crate::cli::setup::System;
use crate::field::{BigInt, BigRational, Field};
use crate::{Answer, Result};

/// Singular walks through the partial sum at each `+`, so long sums are bracketed in such groups.
const GROUP: usize = 16;

pub(super) struct Reply<F: Field> {
    parameters: usize,
    proved: bool,
    pub numbers: Vec<i64>,
    pub matrices: Vec<Columns<F>>,
}

pub(super) struct Columns<F: Field> {
    columns: Submodule<F>,
    /// For the order of the ring that they lie in.
    pub is_basis: bool,
}

impl<F: Field> Columns<F> {
    pub fn exact(columns: Submodule<F>) -> Self {
        Self { columns, is_basis: false }
    }

    /// Over the rationals, generators get integer coefficients, as they do in both systems.
    pub fn span(generators: &Submodule<F>, is_basis: bool) -> Result<Self> {
        let space = generators.space();
        let scaled =
            generators.generators().par_iter().map(|g| integral(g).unwrap_or_else(|| g.clone()));
        Ok(Self { columns: Submodule::new(space, scaled.collect())?, is_basis })
    }
}

/// The least multiple with integer coefficients. `None` unless the field is the rationals.
fn integral<F: Field>(element: &Operator<F>) -> Option<Operator<F>> {
    let field = Some(element.space().field()).filter(|field| field.symbols().is_empty())?;
    let fractions = element.coefficients().iter().map(|c| field.as_rational(c));
    let fractions: Vec<BigRational> = fractions.collect::<Option<_>>()?;
    let mut scale = BigInt::one();
    for denominator in fractions.iter().map(BigRational::denom) {
        if !(&scale % denominator).is_zero() {
            scale = scale.lcm(denominator);
        }
    }
    let integers = fractions.iter().map(|q| field.integer(&(&scale / q.denom() * q.numer())));
    Some(Operator::from_sorted(element.space(), integers.collect(), element.monomials().to_vec()))
}

impl<F: Field> Reply<F> {
    pub fn new(ring: &Space<F>) -> Self {
        let parameters = ring.field().symbols().len();
        Self { parameters, proved: true, numbers: Vec::new(), matrices: Vec::new() }
    }

    /// The reply is proved if every answer in it is.
    pub fn note<T>(&mut self, answer: Answer<T>) -> T {
        self.proved &= answer.proved;
        answer.value
    }

    pub fn write(&self, system: System) -> String {
        let tables: Vec<Table> = self.matrices.iter().map(Table::new).collect();
        let (proved, numbers) = (self.proved, joined(&self.numbers, i64::to_string));
        match system {
            System::Macaulay2 => format!(
                "-- weylgb reply {PROTOCOL}\n({}) -> {{{proved}, {{{numbers}}}, {{{}}}}}\n-- end\n",
                joined(1..=self.parameters, |index| format!("p{index}")),
                joined(&tables, Table::macaulay2),
            ),
            System::Singular => format!(
                "// weylgb reply {PROTOCOL}\nproved = {};\nnumbers = list({numbers});\n{}// end\n",
                u8::from(proved),
                tables.iter().map(Table::singular).collect::<String>(),
            ),
        }
    }
}

/// The distinct parts of monomials, each as variables with their exponents.
#[derive(Default)]
struct Parts {
    list: Vec<Vec<(usize, u32)>>,
    indices: FxHashMap<Vec<(usize, u32)>, usize>,
}

impl Parts {
    fn index(&mut self, exponents: &[u32], has: impl Fn(usize) -> bool) -> usize {
        let part = exponents.iter().copied().enumerate().filter(|&(v, e)| e > 0 && has(v));
        *self.indices.entry(part.collect()).or_insert_with_key(|part| {
            self.list.push(part.clone());
            self.list.len() - 1
        })
    }
}

struct Term {
    row: usize,
    coefficient: String,
    left: usize,
    right: usize,
}

/// A matrix that no longer depends on its field.
struct Table {
    height: usize,
    is_basis: bool,
    left: Parts,
    right: Parts,
    /// The terms of each column, by row.
    columns: Vec<Vec<Term>>,
}

impl Table {
    fn new<F: Field>(matrix: &Columns<F>) -> Self {
        let space = matrix.columns.space();
        let (n, pairs) = (space.variables(), space.algebra().pairs());
        // With the derivatives on the right, the product of the parts is a single term.
        let mut is_right: Vec<bool> = (0..n).map(|v| pairs.is_empty() && 2 * v >= n).collect();
        pairs.iter().for_each(|&(_, d)| is_right[d] = true);
        let (mut left, mut right) = (Parts::default(), Parts::default());
        let column = |column: &Operator<F>| {
            let terms = column.terms().map(|term| Term {
                row: term.component(),
                coefficient: space.field().format(term.coefficient()),
                left: left.index(term.exponents(), |v| !is_right[v]),
                right: right.index(term.exponents(), |v| is_right[v]),
            });
            let mut terms: Vec<Term> = terms.collect();
            terms.sort_by_key(|term| term.row);
            terms
        };
        let columns = matrix.columns.generators().iter().map(column).collect();
        Self { height: space.rank(), is_basis: matrix.is_basis, left, right, columns }
    }

    fn macaulay2(&self) -> String {
        let parts = |parts: &Parts| {
            joined(&parts.list, |part| {
                format!("{{{}}}", joined(part, |(v, e)| format!("({v},{e})")))
            })
        };
        let entry = |terms: &[Term]| {
            format!(
                "\n({},{{{}}},{{{}}},{{{}}})",
                terms[0].row,
                joined(terms, |term| term.coefficient.clone()),
                joined(terms, |term| term.left.to_string()),
                joined(terms, |term| term.right.to_string()),
            )
        };
        let columns = joined(&self.columns, |terms| format!("{{{}}}", joined(rows(terms), entry)));
        let (left, right) = (parts(&self.left), parts(&self.right));
        format!("({},{},{{{left}}},{{{right}}},{{{columns}}})", self.height, self.is_basis)
    }

    fn singular(&self) -> String {
        let power = |&(v, e): &(usize, u32)| format!("*var({})^{e}", v + 1);
        let product = |part: &Vec<_>| format!("1{}", part.iter().map(power).collect::<String>());
        let term = |t: &Term| format!("({})*L[{}]*R[{}]", t.coefficient, t.left + 1, t.right + 1);
        let entry = |terms: &[Term]| {
            format!("({})*gen({})", sum(terms.iter().map(term).collect()), terms[0].row + 1)
        };
        let column = |terms: &Vec<Term>| sum(rows(terms).map(entry).collect());
        format!(
            "{}{}{}matrices = matrices + list(list({}, {}, M));\n",
            filled("L", &self.left.list, product),
            filled("R", &self.right.list, product),
            filled("M", &self.columns, column),
            self.height,
            u8::from(self.is_basis),
        )
    }
}

/// Singular needs quadratic time for a list between commas. So each item is assigned by itself,
/// and the last one first, which makes the object grow only once.
fn filled<T>(name: &str, items: &[T], show: impl Fn(&T) -> String) -> String {
    let assign = |(index, item)| format!("{name}[{}] = {};\n", index + 1, show(item));
    format!("{name} = 0;\n{}", items.iter().enumerate().rev().map(assign).collect::<String>())
}

fn rows(column: &[Term]) -> impl Iterator<Item = &[Term]> {
    column.chunk_by(|a, b| a.row == b.row)
}

fn sum(mut summands: Vec<String>) -> String {
    while summands.len() > 1 {
        summands = summands.chunks(GROUP).map(|group| format!("({})", group.join("+"))).collect();
    }
    summands.pop().unwrap_or_else(|| "0".into())
}

fn joined<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(",")
}
