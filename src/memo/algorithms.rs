//! The name and the revision of each algorithm whose answers are stored.
//!
//! An algorithm can rest only on its own layer of the crate and on those before it, since imports
//! run one way. So no dependency is listed here: each algorithm stands in its layer, and a test
//! holds the layers to the tour's table, and each name to the layer that uses it.
//!
//! - When a change corrects a wrong answer, add one to the corrections of the layer where the bug
//!   was. That retires the stored answers of this layer and of all later ones.
//! - When a change alters only the layout of an input or an answer, add one to that algorithm's
//!   own number. No other number says anything, and a new one is 0.

macro_rules! algorithms {
    ($($layer:ident, $corrections:literal { $($variant:ident = $name:literal, $own:literal;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Algorithm {
            $($($variant,)*)*
        }

        /// The corrections of each layer, and its algorithms with their names and own numbers.
        const LAYERS: &[Layer] = &[$(($corrections, &[$((Algorithm::$variant, $name, $own),)*]),)*];
    };
}

type Layer = (u64, &'static [(Algorithm, &'static str, u64)]);

impl Algorithm {
    pub fn named(wanted: &str) -> Option<Self> {
        let mut all = LAYERS.iter().flat_map(|(_, algorithms)| *algorithms);
        all.find(|(_, name, _)| *name == wanted).map(|&(algorithm, ..)| algorithm)
    }

    pub fn name(self) -> &'static str {
        self.among(LAYERS).0
    }

    pub fn revision(self) -> u64 {
        self.among(LAYERS).1
    }

    fn among(self, layers: &[Layer]) -> (&'static str, u64) {
        let mut so_far = 0;
        for (corrections, algorithms) in layers {
            so_far += corrections;
            if let Some((_, name, own)) = algorithms.iter().find(|row| row.0 == self) {
                return (name, so_far + own);
            }
        }
        unreachable!("the table makes the variants")
    }
}

algorithms! {
    // This counts the corrections of all earlier layers too.
    modular, 0 {
        // That of a user of the library, whose answers are not stored.
        Foreign = "foreign", 0;
        Basis = "groebner", 1;
        NormalForm = "reduce", 1;
        Initial = "initial", 1;
    }
    module, 0 {
        Division = "cofactors", 1;
        Resolution = "syzygies", 1;
        Invariants = "info", 1;
        Size = "size", 0;
    }
    setting, 0 {
        Holonomic = "holonomic", 1;
        HolonomicOff = "holonomic-off", 0;
        Cyclic = "cyclic", 0;
    }
    commutative, 0 {
    }
    bernstein, 0 {
        AnnihilatorOfElement = "annihilator-of-element", 1;
        Localize = "localize", 1;
        LowOrder = "annihilator-of-low-order", 0;
        RootsOfMultiple = "integer-roots", 0;
        HasKnownRoots = "known-roots", 0;
        Annihilator = "annihilator", 1;
        AnnihilatorGenerators = "annihilator-generators", 0;
        BernsteinSato = "bfunction", 1;
        Cofactor = "bernstein-cofactor", 1;
        BernsteinOperator = "bernstein-operator", 4;
        Power = "annihilator-of-power", 3;
        FewGenerators = "few-generators", 0;
        Germs = "germs", 0;
        TestPoints = "test-points", 0;
        HasMultiplicity = "root-multiplicity", 0;
        RootsOnFibre = "roots-on-fourier-fibre", 0;
        RootByRoot = "graded-bfunction", 0;
        IsolatedPoint = "isolated-point", 0;
        Supports = "root-supports", 0;
        Charts = "threshold", 0;
        Jumps = "multiplier-ideals", 0;
        SkodaPower = "skoda-power", 0;
        AnnihilatorOfSeveral = "annihilator-of-several", 0;
        BernsteinIdeal = "bernstein-ideal", 0;
    }
    dmodule, 0 {
        Restrict = "restrict", 1;
        RestrictionIdeal = "restriction-ideal", 0;
        DeRham = "derham", 0;
    }
    holonomic, 0 {
        RationalBasis = "rational-groebner", 1;
        RationalNormalForm = "rational-reduce", 1;
        Pfaffian = "pfaffian", 1;
        Rank = "rank", 0;
        SingularLocus = "singular-locus", 0;
        Indicial = "indicial", 0;
        Closure = "closure", 0;
        Solutions = "solutions", 0;
    }
    cohomology, 0 {
        Factorize = "coprime-factors", 1;
        Simplify = "radical-generators", 1;
        Radical = "radical", 0;
        Straighten = "coordinates", 0;
        Embed = "embedding", 0;
        Smoothness = "smoothness", 1;
        Homology = "homology", 1;
        Copies = "double-complex", 1;
        MonomialModule = "monomial-module", 0;
        MonomialCopies = "monomial-copies", 0;
        Cone = "cone", 0;
        SmoothPart = "smooth-part", 0;
        LocalCohomology = "cohomology", 7;
        AtOrigin = "cohomology-at-origin", 9;
        Lyubeznik = "lyubeznik", 9;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_correction_to_modules_retires_b_functions_but_no_basis() {
        let mut corrected = LAYERS.to_vec();
        corrected[1].0 += 1;
        let is_retired =
            |algorithm: Algorithm| algorithm.among(&corrected).1 > algorithm.revision();
        let above = [Algorithm::Resolution, Algorithm::BernsteinSato, Algorithm::Lyubeznik];
        assert_eq!(above.map(is_retired), [true; 3]);
        assert!(!is_retired(Algorithm::Basis));
    }

    #[test]
    fn no_two_algorithms_share_a_name() {
        for &(algorithm, name, _) in LAYERS.iter().flat_map(|(_, algorithms)| *algorithms) {
            assert_eq!(Algorithm::named(name), Some(algorithm));
        }
    }
}
