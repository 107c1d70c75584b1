//! Lanes as plain arrays, for any processor.

use std::array::from_fn;

use super::lanes::Lanes;

#[derive(Clone, Copy)]
pub struct Portable;

impl<const N: usize> Lanes<N> for Portable {
    type Vector = [u64; N];

    #[inline(always)]
    fn load(self, values: &[u64; N]) -> [u64; N] {
        *values
    }

    #[inline(always)]
    fn store(self, vector: [u64; N]) -> [u64; N] {
        vector
    }

    #[inline(always)]
    fn widen(self, values: &[u32; N]) -> [u64; N] {
        from_fn(|i| values[i].into())
    }

    #[inline(always)]
    fn broadcast(self, value: u32) -> [u64; N] {
        [value.into(); N]
    }

    #[inline(always)]
    fn add(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn subtract(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i] - b[i])
    }

    #[inline(always)]
    fn multiply(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        from_fn(|i| u64::from(a[i] as u32) * u64::from(b[i] as u32))
    }

    #[inline(always)]
    fn high_half(self, a: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i] >> 32)
    }

    #[inline(always)]
    fn wrap(self, a: [u64; N], bound: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i].min(a[i].wrapping_sub(bound[i])))
    }

    #[inline(always)]
    fn nonzero(self, a: [u64; N]) -> u32 {
        (0..N).map(|i| u32::from(a[i] != 0) << i).sum()
    }
}
