//! The command, run as users run it.

mod bad_input;
mod batch;
mod cache;
mod cache_faults;
mod convert;
mod corpus;
mod fields;
mod installation;
mod limits;
mod manual;
mod modules;
mod support;
mod usage;
mod weights;
mod wgb;
