//! What kind of thing an expression of Macaulay2 is, where its value cannot be found.

use super::value::Value;
use super::{Script, core};
use crate::format::document::Kind;
use crate::format::read::grammar::unfold;
use crate::format::read::script::Guess;
use crate::format::read::token::Notation::Macaulay2;
use crate::format::read::tree::{ADJACENT, Expression, Node};

const POLYNOMIAL: Guess = Guess::Object(Kind::Polynomial);

/// Symbols of Macaulay2 that scripts store under names of their own.
const CONSTANTS: &[&str] = &["true", "false", "null", "infinity", "ZZ", "Lex", "GLex", "GRevLex"];

pub fn of_value(value: &Value) -> Guess {
    match value {
        Value::Element(_) => POLYNOMIAL,
        Value::Grid(kind, _) => Guess::Object(*kind),
        Value::Basis(_) => Guess::Object(Kind::Matrix),
        Value::Free(..) => Guess::Object(Kind::Quotient),
        Value::Ring(_) | Value::Field(_) | Value::QuotientRing(_) => Guess::Ring,
        Value::Symbol(name) if !CONSTANTS.contains(&&**name) => Guess::Unknown,
        _ => Guess::Other,
    }
}

/// What the well-known functions return.
fn of_function(name: &str) -> Guess {
    match name {
        "ideal" | "monomialIdeal" | "minors" | "AnnFs" | "AnnIFs" | "PolyAnn" | "RatAnn"
        | "gkz" | "AppellF1" | "charIdeal" | "singLocus" | "radical" | "annihilator" | "ann"
        | "WeylClosure" | "weylAnnFs" => Guess::Object(Kind::Ideal),
        "matrix" | "syz" | "genericMatrix" | "weylGB" | "weylSyz" => Guess::Object(Kind::Matrix),
        "vector" => Guess::Object(Kind::Vector),
        "image" => Guess::Object(Kind::Submodule),
        "coker" | "cokernel" | "comodule" | "Dlocalize" | "Dlocalization" | "weylLocalize" => {
            Guess::Object(Kind::Quotient)
        }
        "det" | "globalBFunction" | "bFunction" | "localBFunction" | "globalBoperator"
        | "weylBFunction" | "weylBOperator" => POLYNOMIAL,
        "ring"
        | "newRing"
        | "frac"
        | "toField"
        | "GF"
        | "makeWA"
        | "makeWeylAlgebra"
        | "use"
        | "ambient"
        | "coefficientRing"
        | "symmetricAlgebra"
        | "reesAlgebra"
        | "flattenRing"
        | "localRing"
        | "extractVarsAlgebra"
        | "extractDiffsAlgebra" => Guess::Ring,
        "gb"
        | "res"
        | "resolution"
        | "Dres"
        | "Dresolution"
        | "dim"
        | "Ddim"
        | "codim"
        | "degree"
        | "numgens"
        | "rank"
        | "holonomicRank"
        | "isHolonomic"
        | "betti"
        | "factor"
        | "factorBFunction"
        | "bFunctionRoots"
        | "getIntRoots"
        | "localCohom"
        | "pruneLocalCohom"
        | "deRham"
        | "Drestriction"
        | "Dintegration"
        | "weylLocalCohom"
        | "toString"
        | "toExternalString"
        | "net"
        | "tex"
        | "toList"
        | "apply"
        | "entries"
        | "subsets"
        | "primaryDecomposition"
        | "decompose"
        | "minimalPrimes"
        | "currentTime"
        | "cpuTime"
        | "method"
        | "hashTable"
        | "openOut"
        | "needsPackage"
        | "loadPackage" => Guess::Other,
        _ => Guess::Unknown,
    }
}

/// Whether a bare statement sets out to declare a ring or an object, and not to compute one.
pub fn is_declaration(statement: &Expression, guess: Guess) -> bool {
    match core(statement).sides(ADJACENT).and_then(|(function, _)| function.name()) {
        Some(name) => {
            guess == Guess::Ring
                || ["ideal", "matrix", "map", "image", "coker", "cokernel", "minors"]
                    .contains(&name)
        }
        None => matches!(guess, Guess::Ring | Guess::Object(_)),
    }
}

impl<'a> Script<'a> {
    pub(super) fn guess(&self, expression: &Expression<'a>) -> Guess {
        let Ok(expression) = unfold(core(expression), Macaulay2) else { return Guess::Unknown };
        let (first, links) = match &expression.node {
            Node::Name => {
                return match (self.names.binding(expression.text), expression.text) {
                    (Some(binding), _) => binding.guess,
                    (None, "QQ" | "ZZ" | "RR" | "CC") => Guess::Ring,
                    (None, "oo" | "ooo") => Guess::Unknown,
                    (None, _) => POLYNOMIAL,
                };
            }
            Node::Integer | Node::Decimal => return POLYNOMIAL,
            Node::Prefix("+" | "-", operand) => return self.guess(operand),
            Node::Chain(first, links) => (first, links),
            Node::Clauses(clauses) if clauses[0].operator == "for" => return Guess::Other,
            Node::Clauses(_) | Node::Group(';', _) => return Guess::Unknown,
            _ => return Guess::Other,
        };
        let (link, left) = (&links[0], self.guess(first));
        match (left, link.operator) {
            (_, ADJACENT) if link.operand.items('[').is_some() => Guess::Ring,
            (Guess::Ring, ADJACENT | "/" | "**") => Guess::Ring,
            (Guess::Ring, "^") => Guess::Object(Kind::Quotient),
            (_, ADJACENT) => match first.name() {
                Some(name) if self.names.is_free(name) => of_function(name),
                _ if left == POLYNOMIAL => POLYNOMIAL,
                _ => Guess::Unknown,
            },
            (_, "=" | ":=") => self.guess(&link.operand),
            (
                _,
                "->" | "=>" | "<<" | ".." | "==" | "===" | "!=" | "<" | ">" | "<=" | ">=" | "_*",
            ) => Guess::Other,
            (POLYNOMIAL, "_" | "^" | "**") => POLYNOMIAL,
            (_, "+" | "-" | "*" | "/" | "^") => {
                links.iter().fold(left, |guess, link| match (guess, self.guess(&link.operand)) {
                    (Guess::Object(Kind::Quotient), _) => guess,
                    (POLYNOMIAL | Guess::Other, Guess::Other) => POLYNOMIAL,
                    (POLYNOMIAL | Guess::Other, other) | (other, POLYNOMIAL | Guess::Other) => {
                        other
                    }
                    (_, other) if other == guess => guess,
                    _ => Guess::Unknown,
                })
            }
            _ => Guess::Unknown,
        }
    }
}
