//! The writers. Each lays out a [`Report`] in one format.

mod json;
mod latex;
mod macaulay2;
mod names;
mod order;
mod printed;
mod singular;
mod text;

use std::path::Path;

use super::any_field::{Any, AnySpace};
use super::report::Report;
use crate::Result;
pub(crate) use json::{JSON_VERSION, to_object as json_object};
use names::{Names, Spelling};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Json,
    Macaulay2,
    Singular,
    Latex,
    Wgb,
}

impl Format {
    pub fn from_extension(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "txt" => Self::Text,
            "json" => Self::Json,
            "m2" => Self::Macaulay2,
            "sing" | "singular" | "sng" | "lib" => Self::Singular,
            "tex" => Self::Latex,
            "wgb" => Self::Wgb,
            _ => return None,
        })
    }
}

/// The whole output, made on the threads of the current pool. `notices` gains a line for each
/// thing that the format made us change, such as a name.
pub(crate) fn write(report: &Report, format: Format, notices: &mut Vec<String>) -> Result<Vec<u8>> {
    let mut names = |spelling| Names::new(report, spelling, notices);
    let text = match format {
        Format::Wgb => return Ok(super::wgb::write(report)),
        Format::Json => return Ok(json::write(json_object(report, notices))),
        Format::Text => text::write(report, &names(Spelling::Ours)),
        Format::Latex => latex::write(report, &names(Spelling::Ours)),
        Format::Macaulay2 => macaulay2::write(report, &names(Spelling::Macaulay2))?,
        Format::Singular => singular::write(report, &mut names(Spelling::Singular), notices)?,
    };
    Ok(text.into_bytes())
}

/// How far a result can be trusted, as a sentence without its full stop.
fn verdict(proved: bool) -> &'static str {
    match proved {
        true => "The result is proved",
        false => "The result is probabilistic: found modulo primes, and confirmed at a fresh prime",
    }
}

/// The field as `--field` and Macaulay2 name it.
fn field_name(space: &AnySpace) -> String {
    match space {
        Any::Rationals(_) => "QQ".into(),
        Any::Prime(space) => format!("ZZ/{}", space.field().prime()),
    }
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
