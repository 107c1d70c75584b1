//! The library, through its public interface.

mod fields;
mod rational;
