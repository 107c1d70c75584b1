//! A field of one's own, which gets a b-function.

use weylgb::algebra::{Algebra, Space};
use weylgb::field::{BigInt, BigRational, Field, Rationals, check_axioms};
use weylgb::format::parse_operator;
use weylgb::order::GradedReverseLex;
use weylgb::{Context, Options, Result, bfunction};

/// ℚ(i), whose element a + b·i is the pair (a, b).
#[derive(Clone, Debug, PartialEq)]
struct Gaussian;

type Pair = (BigRational, BigRational);

impl Field for Gaussian {
    type Element = Pair;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, n: &BigInt) -> Pair {
        (Rationals.integer(n), Rationals.zero())
    }

    fn add(&self, (a, b): &Pair, (c, d): &Pair) -> Pair {
        (a + c, b + d)
    }

    fn negate(&self, (a, b): &Pair) -> Pair {
        (-a, -b)
    }

    fn multiply(&self, (a, b): &Pair, (c, d): &Pair) -> Pair {
        (a * c - b * d, a * d + b * c)
    }

    fn inverse(&self, (a, b): &Pair) -> Option<Pair> {
        let scale = Rationals.inverse(&(a * a + b * b))?;
        Some((a * &scale, -b * &scale))
    }

    fn format(&self, z: &Pair) -> String {
        self.as_rational(z).map_or_else(|| format!("({}+({})*i)", z.0, z.1), |q| q.to_string())
    }

    fn as_rational(&self, (a, b): &Pair) -> Option<BigRational> {
        Rationals.is_zero(b).then(|| a.clone())
    }

    // Optional: text may say i.
    fn symbol(&self, name: &str) -> Option<Pair> {
        (name == "i").then(|| (Rationals.zero(), Rationals.one()))
    }
}

fn main() -> Result<()> {
    check_axioms(&Gaussian, &[(Rationals.small(3), Rationals.small(-2))])?;
    let ring = Space::new(Gaussian, Algebra::new(["x", "y"], &[])?, GradedReverseLex)?;

    // This quadric is the square of x + i·y, so b = (s + 1)(s + 1/2).
    let f = parse_operator(&ring, "x^2+2*i*x*y-y^2")?;
    let b = bfunction(&f, &Options::default(), &Context::default())?;
    println!("b(s) = {}", b.value.polynomial());
    assert_eq!(b.value.polynomial().to_string(), "s^2+3/2*s+1/2");
    assert!(b.proved);
    Ok(())
}
