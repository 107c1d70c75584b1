use super::*;

fn polynomial(coefficients: &[&str]) -> Univariate<Rationals> {
    Univariate::new(&Rationals, coefficients.iter().map(|c| c.parse().unwrap()).collect())
}

fn number_field(minimal: &Univariate<Rationals>) -> Result<NumberField> {
    NumberField::new("a", minimal.coefficients())
}

/// The minimal polynomial of √2 + √3 + √5, which has four factors or more modulo every prime.
fn swinnerton_dyer() -> Univariate<Rationals> {
    polynomial(&["576", "0", "-960", "0", "352", "0", "-40", "0", "1"])
}

/// Sums, products and quotients of the symbols.
fn samples<F: Field>(field: &F) -> Vec<F::Element> {
    let symbols = field.symbols().iter().map(|name| field.symbol(name).unwrap());
    let mut samples: Vec<_> = symbols.collect();
    let sum = samples.iter().fold(field.small(3), |sum, a| field.add(&sum, a));
    let square = field.multiply(&sum, &field.multiply(&sum, &field.small(-2)));
    let inverse = field.inverse(&field.multiply(&square, &samples[0])).unwrap();
    samples.extend([field.add(&inverse, &sum), field.inverse(&sum).unwrap(), square, inverse]);
    samples
}

#[test]
fn number_fields_and_their_reductions_satisfy_the_axioms() {
    for minimal in [&["-2", "0", "1"][..], &["1/3", "-1", "0", "5"], &["7", "2"]] {
        let field = number_field(&polynomial(minimal)).unwrap();
        check_axioms(&field, &samples(&field)).unwrap();
    }
    let field = number_field(&polynomial(&["1", "0", "1"])).unwrap();
    let reduced = field.modulo(&PrimeField::new(32003).unwrap()).unwrap();
    check_axioms(&reduced, &samples(&reduced)).unwrap();
}

#[test]
fn lanes_with_one_prime_are_inverted_each_by_itself() {
    let field = Residues([PrimeField::new((1 << 31) - 1).unwrap(); LANES]);
    let lanes = [1, 2, 3, 5, 8, 13, 1 << 30, (1 << 31) - 2];
    assert_eq!(field.multiply(&lanes, &field.inverse(&lanes).unwrap()), field.one());
    assert_eq!(field.inverse(&lanes.map(|c| c % 8)), None);
}

#[test]
fn rational_functions_satisfy_the_axioms() {
    for names in [&["a"][..], &["a", "b", "c"]] {
        let field = RationalFunctions::new(names.iter().copied()).unwrap();
        check_axioms(&field, &samples(&field)).unwrap();
    }
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_can_be_irreducible() {
    assert!(number_field(&swinnerton_dyer()).is_ok());
    assert!(number_field(&polynomial(&["1/16", "0", "0", "0", "1"])).is_ok());
}

#[test]
fn products_are_refused_with_a_factor() {
    let factors = [
        swinnerton_dyer(),
        polynomial(&["1", "0", "0", "0", "1"]),
        polynomial(&["-123456789012345678901234567891/7", "1/3", "0", "2"]),
        polynomial(&["0", "1"]),
    ];
    for (a, b) in factors.iter().flat_map(|a| factors.iter().map(move |b| (a, b))) {
        let factor = irreducible::proper_factor(&a.times(b).monic().unwrap()).unwrap().unwrap();
        assert!(factor == a.monic().unwrap() || factor == b.monic().unwrap());
    }
    let message = number_field(&polynomial(&["4", "0", "0", "0", "1"])).unwrap_err().to_string();
    assert!(
        message.starts_with("the minimal polynomial a^4+4 is reducible: it has the factor a^2")
    );
    assert!(number_field(&polynomial(&["5"])).is_err());
}

fn rational_roots_come_out_beside_others<F: Field>(field: &F) {
    let expected: Roots = vec![("123456789/2".parse().unwrap(), 1), ("-5/6".parse().unwrap(), 2)];
    let rest = samples(field).iter().fold(Univariate::one(field), |p, root| p.times_linear(root));
    let roots = expected.iter().flat_map(|(root, count)| std::iter::repeat_n(root, *count));
    let mut product = roots.fold(rest.clone(), |p, q| p.times_linear(&field.rational(q).unwrap()));
    assert_eq!(product.remove_rational_roots().unwrap(), expected);
    assert_eq!(product, rest);
}

#[test]
fn rational_roots_are_found_among_irrational_coefficients() {
    rational_roots_come_out_beside_others(&RationalFunctions::new(["a", "b"]).unwrap());
    rational_roots_come_out_beside_others(&number_field(&polynomial(&["-2", "0", "1"])).unwrap());
}
