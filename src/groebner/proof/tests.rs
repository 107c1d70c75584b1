use super::minimal_polynomial::MinimalQuestion;
use super::*;
use crate::algebra::{Algebra, Submodule};
use crate::field::{AnyField, BigInt, BigRational, Field, RationalFunctions, Univariate};
use crate::groebner::detour::Way;
use crate::groebner::{Engine, GroebnerBasis, buchberger};
use crate::order::{GradedReverseLex, Lex, Position};

type Rational = Operator<Rationals>;

/// The first of [`large_primes`].
const PRIME: i64 = (1 << 31) - 1;

fn weyl() -> Space<Rationals> {
    Space::new(Rationals, Algebra::weyl(&["x", "y"]).unwrap(), GradedReverseLex).unwrap()
}

/// Terms with their exponents of x, y, dx and dy.
fn operator(space: &Space<Rationals>, terms: &[(i64, [u32; 4])]) -> Rational {
    let terms = terms
        .iter()
        .map(|(c, exponents)| space.term(Rationals.small(*c), [&exponents[..], &[0]].concat()));
    Operator::sum(space, terms).unwrap()
}

/// A hypergeometric system: dx³ − dy², and 2·x·dx + 3·y·dy − 5.
fn system(space: &Space<Rationals>) -> Vec<Rational> {
    vec![
        operator(space, &[(1, [0, 0, 3, 0]), (-1, [0, 0, 0, 2])]),
        operator(space, &[(2, [1, 0, 1, 0]), (3, [0, 1, 0, 1]), (-5, [0; 4])]),
    ]
}

fn reference(space: &Space<Rationals>, generators: &[Rational]) -> GroebnerBasis<Rationals> {
    buchberger(&Submodule::new(space, generators.to_vec()).unwrap(), &Context::default())
        .unwrap()
        .value
}

fn proved(space: &Space<Rationals>, generators: &[Rational], plan: &Plan) -> Vec<Rational> {
    basis(space, generators, plan, &Context::default()).unwrap()
}

/// The second and the third check.
fn passes(candidate: &[Rational], generators: &[Rational]) -> bool {
    let space = generators[0].space().over(Integers);
    let [candidate, generators] =
        [candidate, generators].map(|list| integral::numerators(list, &space));
    f4::is_basis_containing(&space, &candidate, &generators, &Context::default()).unwrap()
}

/// Whether the basis modulo a prime gets past all three checks.
fn is_lucky(prime: i64, generators: &[Rational]) -> bool {
    let (space, context) = (generators[0].space().over(Integers), Context::default());
    let (generators, field) =
        (integral::numerators(generators, &space), PrimeField::new(prime as u64).unwrap());
    attempt(&space, &generators, &Plan::default(), field, &context).unwrap().is_some()
}

#[test]
fn a_basis_with_one_element_missing_is_rejected() {
    let generators = system(&weyl());
    let basis = reference(&weyl(), &generators).generators().to_vec();
    assert!(basis.len() > generators.len() && passes(&basis, &generators));
    for missing in 0..basis.len() {
        let mut candidate = basis.clone();
        candidate.remove(missing);
        assert!(!passes(&candidate, &generators), "without element {missing}");
    }
}

#[test]
fn a_basis_with_any_coefficient_changed_is_rejected_even_if_no_prime_used_can_tell() {
    let (space, generators) = (weyl(), system(&weyl()));
    let basis = reference(&space, &generators).generators().to_vec();
    let invisible: BigInt =
        large_primes().take(20).map(|field| BigInt::from(field.prime())).product();
    for (index, element) in basis.iter().enumerate() {
        for term in element.terms() {
            let mut candidate = basis.clone();
            candidate[index] = element
                .plus(&space.term(invisible.clone().into(), term.monomial.to_vec()))
                .unwrap();
            assert!(!passes(&candidate, &generators), "{}", candidate[index]);
        }
    }
}

#[test]
fn the_basis_of_a_larger_ideal_is_rejected() {
    // Modulo the prime these lines are parallel, and the basis is {1}.
    let line = |slope, constant| {
        operator(&weyl(), &[(1, [1, 0, 0, 0]), (slope, [0, 1, 0, 0]), (constant, [0; 4])])
    };
    let generators = [line(1, 1), line(1 + PRIME, 2)];
    assert!(passes(&[weyl().one()], &generators), "only the replay can notice");
    assert!(!is_lucky(PRIME, &generators) && is_lucky(32003, &generators));
    assert_eq!(
        proved(&weyl(), &generators, &Plan::default()),
        reference(&weyl(), &generators).generators()
    );
}

/// x·dx + 1 and x·(x·dx + 1 + `gap`). For a nonzero gap they generate x too.
fn nearly_dependent(space: &Space<Rationals>, gap: BigInt) -> [Rational; 2] {
    let first = operator(space, &[(1, [1, 0, 1, 0]), (1, [0; 4])]);
    let second = space.generator(0).times(&first.plus(&space.constant(gap.into())).unwrap());
    [first, second.unwrap()]
}

#[test]
fn a_row_that_vanishes_only_modulo_the_prime_is_noticed() {
    let generators = nearly_dependent(&weyl(), PRIME.into());
    assert!(!is_lucky(PRIME, &generators) && is_lucky(32003, &generators));
    assert_eq!(proved(&weyl(), &generators, &Plan::default()), [weyl().generator(0)]);
}

#[test]
fn an_input_for_which_every_prime_tried_is_unlucky_gets_its_basis() {
    let gap = large_primes().take(2 * ATTEMPTS).map(|field| BigInt::from(field.prime())).product();
    assert_eq!(
        proved(&weyl(), &nearly_dependent(&weyl(), gap), &Plan::default()),
        [weyl().generator(0)]
    );
}

#[test]
fn an_elimination_keeps_what_only_the_discarded_part_reveals() {
    let space =
        Space::new(Rationals, Algebra::new(["t", "u", "x", "y"], &[]).unwrap(), Lex).unwrap();
    let multiple = |c| operator(&space, &[(1, [1, 0, 0, 0]), (c, [0, 0, 1, 0])]);
    let plan = Plan { eliminated_variables: vec![0], ..Plan::default() };
    assert_eq!(proved(&space, &[multiple(1), multiple(1 + PRIME)], &plan), [space.generator(2)]);
}

#[test]
fn a_replay_without_a_head_start_takes_turns_and_cancelling_ends_them() {
    let (space, context) = (weyl().over(Integers), Context::default());
    let (generators, field) =
        (integral::numerators(&system(&weyl()), &space), large_primes().next().unwrap());
    let way = exact::itinerary(&space, &generators, (&Plan::default(), field), &context).unwrap();
    let run = || exact::candidate(&space, &generators, (&way, field), (0, 0), &context);
    assert_eq!(
        run().unwrap(),
        integral::numerators(reference(&weyl(), &system(&weyl())).generators(), &space)
    );
    context.cancel();
    assert_eq!(run().unwrap_err().kind(), ErrorKind::Interrupted);
}

fn random_element(space: &Space<Rationals>, random: &mut fastrand::Rng) -> Rational {
    let terms = (0..random.usize(1..4)).map(|_| {
        let mut monomial = vec![0; space.width()];
        (0..random.usize(..3)).for_each(|_| monomial[random.usize(..4)] += 1);
        monomial[4] = random.u32(..space.rank() as u32);
        let [numerator, denominator] =
            [random.i64(..), random.i64(1..)].map(|n| BigInt::from((n >> random.u32(..64)) | 1));
        space.term(BigRational::new(numerator, denominator), monomial)
    });
    Operator::sum(space, terms).unwrap()
}

#[test]
fn proved_bases_and_normal_forms_agree_with_plain_fractions() {
    let (mut random, context) = (fastrand::Rng::with_seed(6), Context::default());
    for case in 0..60 {
        let space = weyl().free_module(1 + case % 2, Position::default());
        let generators = [(); 2].map(|()| random_element(&space, &mut random));
        let expected = reference(&space, &generators);
        assert_eq!(proved(&space, &generators, &Plan::default()), expected.generators());

        let (integral, field) = (space.over(Integers), large_primes().nth(9).unwrap());
        let numerators = integral::numerators(&generators, &integral);
        let (homogeneous, forms) = detour::homogenized(&integral, &numerators).unwrap();
        let mut detour = exact::Homogenized::new(homogeneous, forms, field, &context);
        while !detour.is_done() {
            detour.advance().unwrap();
        }
        let detour = detour.finish(&integral).unwrap();
        assert_eq!(detour, integral::numerators(expected.generators(), &integral));

        // A remainder, plus multiples of the generators, reduces to that remainder.
        let is_standard = |monomial: &[u32]| {
            !expected
                .generators()
                .iter()
                .any(|g| crate::algebra::monomial::divides(g.lead(), monomial))
        };
        let remainder = random_element(&space, &mut random).map_terms(&space, |term, monomial| {
            monomial.copy_from_slice(term.monomial);
            is_standard(monomial).then(|| term.coefficient().clone())
        });
        let multiples =
            generators.iter().map(|g| random_element(&weyl(), &mut random).times(g).unwrap());
        let element = Operator::sum(&space, multiples.chain([remainder.clone()])).unwrap();
        assert_eq!(expected.reducer().normal_form(&element, &context).unwrap(), remainder);
    }
}

fn roots(list: &str) -> Vec<BigRational> {
    list.split(' ').map(|root| root.parse().unwrap()).collect()
}

/// Ann f^s + D[s]·f for the cusp f = x² + y³, and the s = (3·x·dx + 2·y·dy)/6 that acts on it.
fn cusp() -> (GroebnerBasis<Rationals>, Rational) {
    let space = weyl();
    let f = operator(&space, &[(1, [2, 0, 0, 0]), (1, [0, 3, 0, 0])]);
    let tangent = operator(&space, &[(2, [1, 0, 0, 1]), (-3, [0, 2, 1, 0])]);
    let euler = operator(&space, &[(3, [1, 0, 1, 0]), (2, [0, 1, 0, 1])]);
    (reference(&space, &[f, tangent]), euler.scaled(&roots("1/6")[0]))
}

#[test]
fn only_the_b_function_itself_is_accepted() {
    let ((basis, s), one, context) = (cusp(), weyl().one(), Context::default());
    let question = MinimalQuestion { basis: &basis, theta: &s, start: &one, context: &context };
    let degree = question.modulo(PrimeField::new(PRIME as u64).unwrap()).unwrap().unwrap().degree();
    let accepts = |list| question.has_answer(&roots(list), degree).unwrap();
    assert!(accepts("-5/6 -1 -7/6"));
    assert!(!accepts("-5/6 -1 -7/6 -2") && !accepts("-5/6 -1 -1 -7/6"), "proper multiples");
    assert!(!accepts("-5/6 -1") && !accepts("-1 -7/6"), "proper divisors");
    assert!(!accepts("-5/6 -1 -11/6"), "a wrong root");
    assert!(
        !question.has_answer(&roots("-5/6 -1"), 2).unwrap(),
        "a divisor that an unlucky prime vouches for"
    );
}

#[test]
fn minimal_polynomials_are_right_where_the_first_prime_misleads() {
    let (space, context) = (weyl(), Context::default());
    let x = space.generator(0);
    // x² + p·x + c looks like x² + c.
    for coefficients in [[0, PRIME, 1], [-4, PRIME, 1], [-2, 0, 1], [1, 0, PRIME], [PRIME, 1, 0]] {
        let terms: Vec<_> =
            (0..).zip(coefficients).map(|(power, c)| (c, [power, 0, 0, 0])).collect();
        let basis = Engine::plain(&context).groebner(&operator(&space, &terms).into()).unwrap();
        let expected = Univariate::new(&Rationals, coefficients.map(|c| Rationals.small(c)).into());
        assert_eq!(
            basis.minimal_polynomial(&x, &space.one(), &context).unwrap(),
            expected.monic().unwrap()
        );
    }
    // Modulo the prime, p·x is zero and has too small a minimal polynomial.
    let basis = reference(&space, &[x.power(2).unwrap()]);
    let found =
        basis.minimal_polynomial(&x.scaled(&Rationals.small(PRIME)), &space.one(), &context);
    assert_eq!(found.unwrap().degree(), 2);
}

#[test]
fn parameters_as_variables_give_buchbergers_basis() {
    let field = AnyField::Functions(RationalFunctions::new(["a", "b"]).unwrap());
    let [a, b] = ["a", "b"].map(|name| field.symbol(name).unwrap());
    let pole = field.inverse(&field.subtract(&a, &b)).unwrap();
    let coefficients = [field.small(2), field.add(&a, &field.one()), a, b, pole];
    let ring = Space::new(field, Algebra::weyl(&["x", "y"]).unwrap(), GradedReverseLex).unwrap();
    let (context, mut random) = (Context::default(), fastrand::Rng::with_seed(13));
    let mut proper = 0;
    for rank in [1, 2].repeat(30) {
        let space = ring.free_module(rank, Position::PositionDownOverTerm);
        let mut term = || {
            let exponents = [(); 4].map(|()| u32::from(random.u8(..3) == 0));
            let monomial = [&exponents[..], &[random.u32(..rank as u32)]].concat();
            space.term(random.choice(&coefficients).unwrap().clone(), monomial)
        };
        let generators = [(); 2].map(|()| term().plus(&term()).unwrap());
        let module = Submodule::new(&space, generators.to_vec()).unwrap();
        let basis = basis_with_parameters(&module, &Plan::default(), &context).unwrap().unwrap();
        assert_eq!(basis, buchberger(&module, &context).unwrap().value.generators());
        proper += usize::from(basis.len() > 1);

        let plan = Plan { eliminated_components: 1, ..Plan::default() };
        let kept = basis_with_parameters(&module, &plan, &context).unwrap().unwrap();
        assert!(kept.iter().eq(basis.iter().filter(|g| g.lead()[4] == 1)));
    }
    assert!(proper > 20);
}
