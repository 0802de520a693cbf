//! The verdicts on the paper. That a wrong engine fails is tested beside `verify` itself.

use napkins::Job;
use napkins::theory::{self, Verdict};

#[test]
fn each_correction_comes_with_its_counterexample_and_the_rest_hold() {
    let verification = theory::verify(&Job::default()).unwrap();
    let known = [
        ("Theorem 1(1)", "is 16"),
        ("Theorem 1(1)", "the share at n = 3 is 1/6"),
        ("Theorem 1(2)", "the share at n = 5 is 7/40"),
        ("Section 4.2", "false for RLRLLL"),
        ("Section 4.3", "false for LRLLL"),
        ("Lemma 6", "for k ≥ 3"),
        ("Section 4.4", "n = 7..10 are 41/224"),
        ("Section 4.4", "false at n = 5"),
        ("Section 4.4", "false at n = 3"),
        ("Section 5", "seat 0"),
    ];
    let others: Vec<_> =
        verification.claims.iter().filter(|claim| claim.verdict != Verdict::Holds).collect();
    assert_eq!(others.len(), known.len(), "{others:?}");
    for (claim, (place, evidence)) in others.into_iter().zip(known) {
        assert_eq!((claim.place.as_str(), claim.verdict), (place, Verdict::Corrected));
        assert!(claim.evidence.contains(evidence), "{claim:?}");
    }
    assert_eq!(verification.count(Verdict::Holds), 41);
}
