//! The library, through its public interface.

mod algebras;
mod bases;
mod cohomology;
mod dmodules;
mod fields;
mod modules;
mod rational;
mod support;
