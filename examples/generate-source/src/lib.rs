//! An enum that `build.rs` has rendered from a table.

include!(concat!(env!("OUT_DIR"), "/statuses.rs"));

#[test]
fn has_a_variant_for_each_line() {
    assert_eq!(Status::from_code(200), Some(Status::Ok));
    assert_eq!(Status::from_code(503), Some(Status::ServiceUnavailable));
    assert_eq!(Status::from_code(500), None);
}
