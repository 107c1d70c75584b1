//! Arithmetic on eight residues at once, in loops that the compiler vectorizes.
//!
//! The *form* of a is a·2³² modulo p. A sum of products of forms reduces to the form of the sum,
//! with no division (Montgomery). If one factor of each product is plain, so is the result.

use crate::field::{Field, LANES, PrimeField};

pub type Octet = [u32; LANES];

/// Sums of products, each in the range [0, p²).
pub type OctetSums = [u64; LANES];

/// For an odd prime below 2³¹.
#[derive(Clone, Copy)]
pub struct Forms {
    pub field: PrimeField,
    /// −1/p modulo 2³².
    reciprocal: u32,
    /// The form of the form of 1.
    pub lift: u32,
}

impl Forms {
    pub fn new(field: PrimeField) -> Self {
        // Each of Newton's steps doubles the bits that are right.
        let step = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(x.wrapping_mul(field.prime())));
        let (reciprocal, one) = ((0..5).fold(1, step).wrapping_neg(), field.reduce(1 << 32));
        Self { field, reciprocal, lift: field.multiply(&one, &one) }
    }

    pub fn of(&self, a: u32) -> u32 {
        self.field.reduce(u64::from(a) << 32)
    }

    /// The form of −a, which makes [`Self::subtract`] add.
    pub fn of_negative(&self, a: u32) -> u32 {
        self.of(self.field.negate(&a))
    }

    /// Both the sum and the product lie below p² < 2⁶², so the sign bit tells a borrow.
    #[inline(always)]
    pub fn subtract(&self, sums: &mut OctetSums, a: &Octet, b: &Octet) {
        let square = u64::from(self.field.prime()) * u64::from(self.field.prime());
        for lane in 0..LANES {
            let difference = sums[lane].wrapping_sub(u64::from(a[lane]) * u64::from(b[lane]));
            sums[lane] = difference.wrapping_add(((difference as i64) >> 63) as u64 & square);
        }
    }

    /// The quotient lies below (p² + 2³²·p)/2³² < 2p.
    #[inline(always)]
    pub fn reduced(&self, sums: OctetSums) -> Octet {
        let (prime, mut residues) = (self.field.prime(), [0; LANES]);
        for lane in 0..LANES {
            let multiple = (sums[lane] as u32).wrapping_mul(self.reciprocal);
            let quotient = ((sums[lane] + u64::from(multiple) * u64::from(prime)) >> 32) as u32;
            residues[lane] = quotient.min(quotient.wrapping_sub(prime));
        }
        residues
    }

    #[inline(always)]
    pub fn product(&self, a: &Octet, b: &Octet) -> Octet {
        let mut products = [0; LANES];
        for lane in 0..LANES {
            products[lane] = u64::from(a[lane]) * u64::from(b[lane]);
        }
        self.reduced(products)
    }

    /// The residues that have these forms.
    pub fn plain(&self, forms: &Octet) -> Octet {
        self.product(forms, &[1; LANES])
    }
}
