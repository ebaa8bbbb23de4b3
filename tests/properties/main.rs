//! Laws that hold for all numbers, on seeded random ones that favour the boundaries.

mod arithmetic;
mod generate;
mod inline;
mod order;
mod ranges;
mod references;
mod round_trips;
mod rounding;
mod rounding_laws;
mod table;
