//! The one object that a command works on, from a file or from typed polynomials.

use std::path::{Path, PathBuf};

use clap::Args;

use super::Job;
use super::arguments::as_typed;
use super::source::{self, Listing, Source};
use crate::format::any_field::with_field;
use crate::format::document::{AnyValue, Content, Document, Kind, Value};
use crate::format::read::{self, TypedRing};
use crate::format::write::Format;
use crate::{Error, ErrorKind, Result};

#[derive(Args)]
pub(super) struct Input {
    /// A file, - for standard input, or polynomials such as 'x*dx+1', where dx is the derivative of x
    #[arg(required = true, value_name = "INPUT")]
    words: Vec<PathBuf>,
    /// The object of the file to use [default: the last one that fits]
    #[arg(long)]
    name: Option<String>,
    /// The format of the file [default: by its extension, else by its content]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    from: Option<Format>,
    /// The variables of typed polynomials, such as x,y,z [default: those that occur]
    #[arg(long, value_name = "NAMES")]
    vars: Option<String>,
    /// The coefficients of typed polynomials: QQ, or ZZ/p for a prime p [default: QQ]
    #[arg(long)]
    field: Option<String>,
}

/// What a command can work on.
pub(super) struct Needs {
    /// The last object of these kinds is taken from a file, or else the last `tolerated` one.
    pub wanted: &'static [Kind],
    pub tolerated: &'static [Kind],
    pub typed: TypedRing,
}

/// The chosen object.
pub(super) struct Given {
    pub value: AnyValue,
    /// Where it came from, for messages.
    pub place: String,
}

impl Given {
    /// Puts the place before an error that blames this object.
    pub fn blame(place: &str) -> impl Fn(Error) -> Error {
        move |error| if error.kind() == ErrorKind::Input { error.at(place) } else { error }
    }
}

impl Input {
    /// `None` for typed polynomials.
    pub fn file(&self) -> Result<Option<&Path>> {
        match self.words.iter().find(|word| source::is_file(word)) {
            Some(file) if self.words.len() > 1 => {
                let what =
                    if file.exists() { "is a file" } else { "names no file, but looks like one" };
                Err(Error::input(format!(
                    "{} {what}: give either one file or polynomials",
                    source::label(file)
                )))
            }
            file => Ok(file.map(PathBuf::as_path)),
        }
    }

    pub fn read(&self, needs: &Needs, job: &Job) -> Result<Given> {
        let Some(path) = self.file()? else {
            refuse_flag("--from", self.from.is_some(), "a file")?;
            let texts = self.words.iter().filter_map(|word| word.to_str()).map(as_typed);
            let value = self.typed(&texts.collect::<Vec<_>>(), needs)?;
            let place = if self.words.len() == 1 { "argument 1" } else { "the arguments" };
            return Ok(Given { value, place: place.into() });
        };
        let file = source::label(path);
        match source::load(path, self.from, |listing| self.candidates(listing, needs), job)? {
            Source::Script(document) => self.choose(document, needs, &file),
            Source::Stored(report) => self.choose(report.into_document(&file), needs, &file),
            Source::Polynomials(text) if text.trim().is_empty() => {
                Err(Error::input(format!("{file} is empty")))
            }
            Source::Polynomials(text) => {
                let value = self.typed(&[&text], needs).map_err(Given::blame(&file))?;
                Ok(Given { value, place: file })
            }
        }
    }

    fn typed(&self, texts: &[&str], needs: &Needs) -> Result<AnyValue> {
        refuse_flag("--name", self.name.is_some(), "a file that names its objects")?;
        let field = read::parse_field(self.field.as_deref().unwrap_or("QQ"));
        with_field!(field.map_err(Given::blame("--field"))?, field => {
            let generators = read::typed(field, texts, self.vars.as_deref(), needs.typed)?;
            Ok(match generators.space().rank() {
                1 => Value::Ideal { generators, is_basis: false }.into(),
                _ => Value::Submodule { generators, is_basis: false }.into(),
            })
        })
    }

    /// The entry that [`Document::choose`] will take; or all, so that it can say what there is.
    fn candidates(&self, listing: &Listing, needs: &Needs) -> Vec<usize> {
        let last_of = |kinds: &[Kind]| {
            listing.iter().rposition(|(_, kind)| kind.is_some_and(|kind| kinds.contains(&kind)))
        };
        let chosen = match self.name.as_deref() {
            Some(wanted) => listing.iter().rposition(|&(name, _)| name == Some(wanted)),
            None => last_of(needs.wanted).or_else(|| last_of(needs.tolerated)),
        };
        chosen.map_or_else(|| (0..listing.len()).collect(), |index| vec![index])
    }

    fn choose(&self, mut document: Document, needs: &Needs, file: &str) -> Result<Given> {
        let instead = "typed polynomials: a file declares its own ring";
        refuse_flag("--vars", self.vars.is_some(), instead)?;
        refuse_flag("--field", self.field.is_some(), instead)?;
        let chosen = document.choose(self.name.as_deref(), needs.wanted, needs.tolerated);
        let located =
            |error: Error| if error.to_string().contains(file) { error } else { error.at(file) };
        let chosen = chosen.map_err(located)?;
        let index = document.objects.iter().position(|object| std::ptr::eq(object, chosen));
        let object = document.objects.swap_remove(index.expect("the object is in its document"));
        match object.content {
            Content::Value { value, .. } => Ok(Given { value, place: object.place.to_string() }),
            Content::Unevaluated { error, .. } => Err(error),
        }
    }
}

/// A flag that would have no effect is a misunderstanding, and must not pass in silence.
fn refuse_flag(flag: &str, is_given: bool, purpose: &str) -> Result<()> {
    if is_given { Err(Error::input(format!("{flag} is only for {purpose}"))) } else { Ok(()) }
}
