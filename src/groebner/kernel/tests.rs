use fastrand::Rng;

use super::*;

const COLUMNS: u32 = 90;
const PRIMES: [u64; LANES] = [3, 5, 32003, 65537, 1073741827, 2147483587, 2147483629, 2147483647];

/// Favours p − 1, which stresses the bounds on the accumulator.
fn residue(field: &PrimeField, random: &mut Rng) -> u32 {
    if random.bool() { field.prime() - 1 } else { random.u32(0..field.prime()) }
}

fn compare_kernels<F: Field>(field: &F, mut element: impl FnMut(&mut Rng) -> F::Element) {
    let random = &mut Rng::with_seed(7);
    for round in 0..40 {
        let mut row = |lead: u32, random: &mut Rng| {
            let columns: Arc<[u32]> =
                (lead..COLUMNS).filter(|&c| c == lead || random.u8(0..3) > 0).collect();
            let coefficient = |&column| if column == lead { field.one() } else { element(random) };
            Row { coefficients: columns.iter().map(coefficient).collect(), columns }
        };
        let pivots =
            Pivots((0..COLUMNS).map(|c| (random.u8(0..4) > 0).then(|| row(c, random))).collect());
        let count = 1 + round % rows_per_sweep(field);
        let rows = Batch((0..count).map(|_| row(random.u32(0..9), random)).collect());
        let expected: Vec<_> =
            rows.0.iter().map(|row| generic::reduce(field, &pivots, row)).collect();

        let source = &rows.0[0].coefficients;
        let update =
            |from| Update { from, to: random.u32(0..COLUMNS), factor: random.u32(0..1 << 31) };
        let updates: Vec<Update> = (0..source.len() as u32).map(update).collect();
        let mut updated = source.to_vec();
        updated.resize(COLUMNS as usize, field.zero());
        generic::add_multiples(field, source, &mut updated, &updates);

        for (name, kernel) in Kernel::available() {
            assert_eq!(kernel.reduce(field, &pivots, &rows), expected, "{name}");
            assert_eq!(
                *kernel.add_multiples(field, source, updated.len(), &updates),
                updated,
                "{name}"
            );
        }
    }
}

#[test]
fn every_kernel_equals_plain_field_arithmetic_on_rows_in_lanes() {
    for field in PRIMES.map(|p| PrimeField::new(p).unwrap()) {
        compare_kernels(&field, |random| residue(&field, random));
    }
}

#[test]
fn every_kernel_equals_plain_field_arithmetic_on_primes_in_lanes() {
    let fields = PRIMES.map(|p| PrimeField::new(p).unwrap());
    compare_kernels(&Residues(fields), |random| fields.map(|field| residue(&field, random)));
}
