//! The test that every [`Field`] must pass.

use super::{BigInt, BigRational, Field};
use crate::{Error, Result};

/// Checks the field axioms on `samples` and on some integers, and names the first that fails.
pub fn check_axioms<F: Field>(field: &F, samples: &[F::Element]) -> Result<()> {
    let integers = [0, 1, -1, 2, 7, -360, i64::MAX, i64::MIN];
    let mut elements = samples.to_vec();
    elements.extend(integers.map(|n| field.small(n)));
    let require = |holds: bool, axiom: &str, at: &dyn std::fmt::Debug| match holds {
        true => Ok(()),
        false => Err(Error::input(format!("{axiom} fails at {at:?}"))),
    };
    let (add, times) = (|a: &_, b: &_| field.add(a, b), |a: &_, b: &_| field.multiply(a, b));
    let (zero, one, p) = (field.zero(), field.one(), field.characteristic());

    require(zero != one, "0 ≠ 1", field)?;
    require(field.integer(&p.into()) == zero, "p = 0", &p)?;
    for m in integers.map(BigInt::from) {
        let image = field.integer(&m);
        let back = (p == 0).then(|| BigRational::from(m.clone()));
        require(field.as_rational(&image) == back, "reading back an integer", &m)?;
        for n in integers {
            require(
                field.integer(&(&m + n)) == add(&image, &field.small(n)),
                "adding integers",
                &m,
            )?;
            require(
                field.integer(&(&m * n)) == times(&image, &field.small(n)),
                "multiplying integers",
                &m,
            )?;
        }
    }
    for a in &elements {
        require(add(a, &zero) == *a && times(a, &one) == *a, "a + 0 = a·1 = a", a)?;
        require(add(a, &field.negate(a)) == zero, "a + (−a) = 0", a)?;
        require(field.is_zero(a) == (*a == zero), "the test for zero", a)?;
        let product = field.inverse(a).map(|inverse| times(a, &inverse));
        require(product == (*a != zero).then(|| one.clone()), "a·(1/a) = 1", a)?;
        for b in &elements {
            require(
                add(a, b) == add(b, a) && times(a, b) == times(b, a),
                "commutativity",
                &(a, b),
            )?;
            require(add(&field.subtract(a, b), b) == *a, "(a − b) + b = a", &(a, b))?;
            for c in &elements {
                let at = &(a, b, c);
                require(add(&add(a, b), c) == add(a, &add(b, c)), "associativity of +", at)?;
                require(
                    times(&times(a, b), c) == times(a, &times(b, c)),
                    "associativity of ·",
                    at,
                )?;
                require(
                    times(a, &add(b, c)) == add(&times(a, b), &times(a, c)),
                    "distributivity",
                    at,
                )?;
            }
        }
    }
    Ok(())
}
