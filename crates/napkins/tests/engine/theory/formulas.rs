//! Each formula, read back from its text and expanded, against the exact means and distributions.

use napkins::theory::{Expression, Formula, Status};
use napkins::{Count, Fraction, Job, Model, Sizes, Strategy, Table};

use super::numbers::{Complex, DEGREE, Number, Series, power_sum};
use super::read::{Scope, Term};
use super::{
    biased, float, formula, fraction, is_defined, means, model, models, one_way_models, own_rule,
    third_seat,
};

/// The series of `text` in z, at some t that is nothing special.
fn expand(text: impl ToString) -> Series {
    Term::read(text).value(&Scope::of([("z", Series::z()), ("t", t())]))
}

fn t() -> Series {
    Series::of(&fraction("-1009"))
}

fn assert_is(found: &Option<Expression>, known: &str) {
    assert_eq!(expand(found.as_ref().unwrap()), expand(known), "{found:?}");
}

/// The strategy's formulas, once each has been checked.
fn checked(strategy: &Strategy, model: &Model) -> Formula {
    let found = formula(strategy, model);
    let what = format!("{model:?}: {found:?}");
    // Past the values that a formula for trap setting is fitted to.
    let means = means(strategy, 80, model);
    let zero = Series::new([]);
    if let Some(mean_gf) = &found.mean_gf {
        assert_eq!(expand(mean_gf), Series::new(means.clone()), "{what}");
    }
    if let Some(distribution_gf) = &found.distribution_gf {
        let sizes = Sizes::new([1..=DEGREE as u64]).unwrap();
        let rows = napkins::distribution(strategy, &sizes, model, &Job::default()).unwrap();
        let series = rows.into_iter().rev().fold(zero.clone(), |later, row| {
            let weights: Vec<Fraction> = row.weights.into_iter().map(Into::into).collect();
            Series::z().times(&later.plus(&power_sum(&weights, &t())))
        });
        assert_eq!(expand(distribution_gf), series, "{what}");
    }
    if let Some(chance_gf) = &found.chance_gf {
        let sizes = Sizes::new([1..=DEGREE as u64]).unwrap();
        let rows = napkins::distribution(strategy, &sizes, model, &Job::default()).unwrap();
        let series = rows.into_iter().rev().fold(zero.clone(), |later, row| {
            let chances = Vec::from_iter((0..row.weights.len()).map(|k| row.probability(k)));
            Series::z().times(&later.plus(&power_sum(&chances, &t())))
        });
        assert_eq!(expand(chance_gf), series, "{what}");
    }
    let sizes = || found.valid_from.unwrap() as usize..means.len();
    if let Some(closed_form) = found.closed_form.as_ref().map(Term::read) {
        for n in sizes() {
            let value = closed_form.value(&Scope::of([("n", Complex::of(&n.into()))]));
            assert!(value.is_near(float(&means[n])), "{value:?} at {n} for {what}");
        }
    }
    if let Some(recurrence) = found.recurrence.as_ref().map(Term::read) {
        // From index 1, since a recurrence may not lean on a table of no seats.
        let unknown = &|n: Series| Series::of(&means[1..][n.floor() as usize - 1]);
        for n in sizes() {
            let scope = Scope { letters: vec![("n", Series::of(&n.into()))], unknown };
            assert_eq!(recurrence.value(&scope), zero, "at {n} for {what}");
        }
    }
    if let Some(equation) = found.equation.as_ref().map(Term::read) {
        let unknown = &|z: Series| power_sum(&means[..=DEGREE], &z);
        let scope = Scope { letters: vec![("z", Series::z())], unknown };
        assert_eq!(equation.value(&scope), zero, "{what}");
    }
    if let Some(series) = found.series.as_ref().map(Term::read) {
        let z = Complex(0.5, 0.0);
        let value = series.value(&Scope::of([("z", z)]));
        assert!(value.is_near(power_sum(&means, &z).0), "{value:?} for {what}");
    }
    found
}

#[test]
fn trap_setting_gives_the_papers_formulas() {
    let found = checked(&Strategy::Trap, &Model::default());
    assert_is(&found.distribution_gf, "(2 - 2*z**2)/(1 - z - 2*z**2 - 2*(t - 1)*z**3) - 2");
    assert_is(&found.mean_gf, "z**3*(2 - z)/(2*(1 - z)**2*(2 + z))");
    assert_eq!(found.closed_form.unwrap().sympy(), "n/6 - 1/9 - 8*(-1/2)**n/9");
    assert_eq!(found.recurrence.unwrap().sympy(), "a(n) - a(n - 1)/2 - a(n - 2)/2 - 1/4");
    assert_eq!(found.valid_from, Some(4));
}

#[test]
fn trap_setting_has_proved_formulas_under_every_model() {
    for model in models().iter().chain(&one_way_models()) {
        let found = checked(&Strategy::Trap, model);
        let all = [&found.mean_gf, &found.distribution_gf, &found.recurrence, &found.closed_form];
        assert!(all.iter().all(|one| one.is_some()), "{model:?}: {found:?}");
        assert_eq!(found.status, Status::Proved);
    }
}

#[test]
fn shunning_gives_the_papers_recurrence_and_claims_no_more() {
    let found = checked(&Strategy::Shun, &Model::default());
    assert_eq!(
        found.recurrence.unwrap().sympy(),
        "a(n) - a(n - 1)/2 - a(floor((n + 1)/2))/2 - a(floor((n + 2)/2))/2"
    );
    assert_eq!(found.valid_from, Some(5));
    assert_eq!([found.mean_gf, found.distribution_gf, found.closed_form], [None, None, None]);
}

#[test]
fn shunning_has_a_functional_equation_under_every_model() {
    for model in models() {
        let found = checked(&Strategy::Shun, &model);
        let all = [&found.equation, &found.series, &found.recurrence];
        assert!(all.iter().all(|one| one.is_some()), "{model:?}: {found:?}");
        assert_eq!(found.status == Status::Proved, found.mean_gf.is_none());
    }
}

#[test]
fn shifted_shunning_has_a_recurrence_under_any_bias() {
    for (french, &count) in ["0", "1/3", "1/2"].into_iter().zip(Count::ALL) {
        let found = checked(&Strategy::ShunMod3, &model("1/2", french, count, Table::Circle));
        assert!(found.recurrence.is_some() && found.status == Status::Proved);
    }
    for model in [biased("1/3"), model("3/4", "1/2", Count::Happy, Table::Circle)] {
        assert!(checked(&Strategy::ShunMod3, &model).recurrence.is_some(), "{model:?}");
    }
}

#[test]
fn random_seating_has_proved_formulas_at_every_table() {
    for model in models().iter().chain(&one_way_models()) {
        let found = checked(&Strategy::Random, model);
        assert!(found.mean_gf.is_some() && found.chance_gf.is_some(), "{model:?}");
        assert_eq!(found.closed_form.is_some(), model.table == Table::Circle);
        assert_eq!(found.status, Status::Proved);
    }
}

#[test]
fn the_fair_optimum_is_proved_and_a_users_rule_that_attains_it_is_fitted() {
    for (strategy, status) in
        [(Strategy::Optimal, Status::Proved), (third_seat(), Status::Observed)]
    {
        let found = checked(&strategy, &Model::default());
        assert_is(&found.mean_gf, "z**3*(4 - z**3)/(4*(1 - z)**2*(2 + z + z**2))");
        assert!(found.distribution_gf.is_some() && found.closed_form.is_some());
        assert_eq!(found.status, status);
    }
}

#[test]
fn solved_strategies_have_proved_formulas() {
    let mut proved = 0;
    for model in models().iter().step_by(5).chain(one_way_models().iter().step_by(7)) {
        for strategy in [Strategy::Optimal, Strategy::Kindest, Strategy::Blind] {
            if is_defined(&strategy, model) {
                let found = checked(&strategy, model);
                proved += usize::from(found.mean_gf.is_some() && found.status == Status::Proved);
            }
        }
    }
    assert!(proved >= 20, "{proved}");
}

#[test]
fn nothing_is_invented_where_no_formula_fits() {
    let found = formula(&own_rule(|n| n.div_ceil(3)), &Model::default());
    assert_eq!([found.mean_gf, found.recurrence, found.closed_form], [None, None, None]);
    assert_eq!((found.valid_from, found.status), (None, Status::Observed));
}

#[test]
fn the_clairvoyants_mean_is_a_finite_sum() {
    for left in ["1/2", "1/3", "4/5"] {
        assert!(checked(&Strategy::Clairvoyant, &biased(left)).closed_form.is_some());
    }
}

#[test]
fn a_pattern_that_ends_past_the_fitted_sizes_is_not_offered() {
    let found = formula(&Strategy::Blind, &biased("1/1000000"));
    assert!(found.mean_gf.is_none() && found.evidence.contains("must fail"), "{found:?}");
    let found = formula(&own_rule(|n| if n < 400 { 1 } else { 2 }), &Model::default());
    assert!(found.mean_gf.is_none() && found.evidence.contains("it fails at n ="), "{found:?}");
}

#[test]
fn trap_settings_closed_form_in_letters_holds_when_all_diners_are_alike() {
    use napkins::letters::{self, Letters};
    let mut formulas = std::collections::HashMap::new();
    for alike in one_way_models() {
        let found = formulas.entry((alike.count, alike.table)).or_insert_with(|| {
            letters::formula(&Strategy::Trap, &alike, Letters::Both, &Job::default()).unwrap()
        });
        let means = means(&Strategy::Trap, 12, &alike);
        let closed_form = Term::read(found.closed_form.as_ref().unwrap());
        let [p, f] = [&alike.left, &alike.french].map(|it| Complex::of(it.value()));
        for (n, mean) in means.iter().enumerate().skip(found.valid_from.unwrap() as usize) {
            let letters = [("n", Complex::of(&n.into())), ("p", p), ("f", f)];
            let value = closed_form.value(&Scope::of(letters));
            assert!(value.is_near(float(mean)), "{value:?} at {n} for {alike:?}");
        }
    }
}
