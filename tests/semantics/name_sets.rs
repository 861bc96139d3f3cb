//! Sets of names against the standard library's sets.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use substep::syntax::{Name, NameSet};

fn names() -> impl Strategy<Value = Vec<Name>> {
    let written = (0..400u32).prop_map(|n| Name::new(&format!("n{n}")));
    let generated = prop_oneof![1..300u32, 1..2_000_000_000u32].prop_map(Name::generated);
    prop::collection::vec(prop_oneof![written, generated], 0..40)
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(3110), failure_persistence: None, ..Config::default() })]

    #[test]
    fn sets_agree_with_hash_sets(a in names(), b in names()) {
        let (ours_a, ours_b): (NameSet, NameSet) = (a.iter().copied().collect(), b.iter().copied().collect());
        let (a, b): (HashSet<_>, HashSet<_>) = (a.into_iter().collect(), b.into_iter().collect());
        let mut union = ours_a.clone();
        union.add(&ours_b);
        prop_assert_eq!(ours_a.intersects(&ours_b), !a.is_disjoint(&b));
        for (ours, theirs) in [(union.without(&ours_b), &a - &b), (union, &a | &b)] {
            prop_assert_eq!(ours.is_empty(), theirs.is_empty());
            prop_assert_eq!(ours.names().len(), theirs.len());
            for name in a.iter().chain(&b) {
                prop_assert_eq!(ours.contains(*name), theirs.contains(name));
            }
        }
    }
}
