//! Fields and their elements as bytes.

use num_bigint::Sign;
use num_traits::{One, Zero};
use serde::{Deserialize, Serialize};

use super::{codec, damaged};
use crate::field::{BigInt, BigRational, PrimeField, Rationals};
use crate::format::any_field::{Any, AnyField, KnownField};
use crate::{Error, Result};

const RATIONALS: u32 = 0;
const PRIME: u32 = 1;

/// Each kind of field decides what its description holds, so a new kind needs no new version.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct FieldRecord {
    kind: u32,
    description: Vec<u8>,
}

impl FieldRecord {
    pub fn to_field(&self) -> Result<AnyField> {
        match self.kind {
            RATIONALS => Ok(Any::Rationals(Rationals)),
            PRIME => Ok(Any::Prime(PrimeField::new(codec::decode(&self.description)?)?)),
            kind => Err(Error::input(format!(
                "the file uses a field of kind {kind}, which needs a newer weylgb"
            ))),
        }
    }
}

/// A field whose elements can be stored.
pub(crate) trait StoredField: KnownField {
    fn record(&self) -> FieldRecord;

    fn encode(&self, elements: &[Self::Element]) -> Vec<u8>;

    fn decode(&self, bytes: &[u8]) -> Result<Vec<Self::Element>>;
}

impl StoredField for Rationals {
    fn record(&self) -> FieldRecord {
        FieldRecord { kind: RATIONALS, description: Vec::new() }
    }

    fn encode(&self, elements: &[BigRational]) -> Vec<u8> {
        let fractions = elements.iter().map(|q| {
            let denominator = if q.is_integer() { Vec::new() } else { q.denom().to_bytes_le().1 };
            (q.numer().sign() == Sign::Minus, q.numer().to_bytes_le().1, denominator)
        });
        codec::encode(&fractions.collect::<Vec<_>>())
    }

    // Lowest terms are not checked: the gcd would cost far more than all the rest of loading,
    // and a fraction that is not reduced still has the right value.
    fn decode(&self, bytes: &[u8]) -> Result<Vec<BigRational>> {
        let fraction = |(is_negative, numerator, denominator): (bool, &[u8], &[u8])| {
            let sign = if is_negative { Sign::Minus } else { Sign::Plus };
            let denominator = match denominator {
                [] => BigInt::one(),
                bytes => BigInt::from_bytes_le(Sign::Plus, bytes),
            };
            if denominator.is_zero() {
                return Err(damaged("a denominator is zero"));
            }
            Ok(BigRational::new_raw(BigInt::from_bytes_le(sign, numerator), denominator))
        };
        codec::decode::<Vec<_>>(bytes)?.into_iter().map(fraction).collect()
    }
}

impl StoredField for PrimeField {
    fn record(&self) -> FieldRecord {
        FieldRecord { kind: PRIME, description: codec::encode(&self.prime()) }
    }

    fn encode(&self, elements: &[u32]) -> Vec<u8> {
        codec::encode(&elements)
    }

    fn decode(&self, bytes: &[u8]) -> Result<Vec<u32>> {
        let residues: Vec<u32> = codec::decode(bytes)?;
        if residues.iter().any(|&residue| residue >= self.prime()) {
            return Err(damaged("a residue is not below its prime"));
        }
        Ok(residues)
    }
}
