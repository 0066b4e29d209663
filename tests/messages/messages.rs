//! The messages of failed builds. `TRYBUILD=overwrite` records them anew.

#[test]
fn mistakes_fail_the_build() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
