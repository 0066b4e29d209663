//! The library as its users meet it.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

mod beans;
mod choosing;
mod directives;
#[cfg(feature = "json")]
mod dynamic_data;
mod embedding;
#[cfg(feature = "interpreter")]
mod engine;
mod escaping;
mod failures;
mod files;
mod foreign;
mod fragments;
mod inline;
mod java_methods;
mod limits;
mod methods;
mod models;
mod nodes;
mod owned;
mod reference;
mod rendering;
mod signatures;
mod standard;
mod streams;
mod strict;
#[cfg(feature = "interpreter")]
mod untrusted;
#[cfg(any(feature = "axum-08", feature = "actix-web-4"))]
mod web;
#[cfg(feature = "xml")]
mod xml;
