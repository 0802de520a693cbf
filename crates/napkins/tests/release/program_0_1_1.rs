//! The public items that 0.1.1 added, used as a caller could, with their types spelled out.

use napkins::dashu::base::UnsignedAbs;
use napkins::letters::{self, Letters, Polynomial};
use napkins::theory::{
    self, Blocks, Certificate, Chain, Expression, Formula, Limit, LimitPoint, Nature, Potential,
    Proof, Rate, Status, Window,
};
use napkins::{
    Approximation, Chance, Count, Detail, Distribution, Enclosure, Error, Fraction, Integer, Job,
    Joint, Kind, Model, Natural, Policy, Result, Rule, Setting, Side, Sizes, Steps, Strategy,
    Sweep, SweptShare, Table, Unswept, Wording,
};

fn fraction(text: &str) -> Fraction {
    text.parse().unwrap()
}

fn holds(enclosure: &Enclosure, value: &str) -> bool {
    (enclosure.low()..=enclosure.high()).contains(&fraction(value))
}

#[test]
fn questions_from_text() -> Result<()> {
    let model = Model::default()
        .with_left("1/3".parse::<Chance>()?)
        .with_french(Chance::try_from(fraction("1/10"))?)
        .with_count("happy".parse::<Count>()?)
        .with_table("inner".parse::<Table>()?);
    assert_eq!(format!("{} {} {}", model.count, model.table, Side::Left), "happy inner left");
    assert_eq!(Fraction::from(model.french), fraction("1/10"));
    assert_eq!("right".parse::<Kind>()?, Kind::Right);
    assert_eq!("W".parse::<Strategy>()?.to_string(), "trap");
    assert_eq!("3..5,9".parse::<Sizes>()?.to_string(), "3..5,9");
    assert_eq!((Sizes::try_from(4)?.count(), Sizes::try_from(4..=6)?.count()), (1, 3));
    let numerator: Integer = fraction("-3/4").numerator().clone();
    assert_eq!(numerator.unsigned_abs(), Natural::from(3u8));
    Ok(())
}

#[test]
fn jobs() -> Result<()> {
    #[derive(Debug)]
    struct Plain;
    impl Wording for Plain {
        fn setting(&self, setting: Setting) -> String {
            let (Setting::Switch(name) | Setting::Name(name) | Setting::Value(name, _)) = setting;
            format!("<{name}>")
        }
    }
    let (model, job) = (Model::default(), Job::default().with_wording(&Plain));
    let refused = napkins::distribution(&Strategy::Shun, &Sizes::one(1 << 17)?, &model, &job);
    assert!(matches!(refused, Err(Error::TooBig(why)) if why.contains("<no-limit>")));
    let slow = Strategy::custom("slow", |_, _| Ok(1)).taking(|_: u64| 1e-3);
    napkins::mean(&slow, &Sizes::one(100)?, &model, Detail::Mean, &job)?;
    let (seconds, _): (f64, u64) = job.estimate();
    assert!(seconds >= 0.1);
    Ok(())
}

#[test]
fn distributions() -> Result<()> {
    let (shun, six, model, job) =
        (Strategy::Shun, Sizes::one(6)?, Model::default(), Job::default());
    let exact: Distribution = napkins::distribution(&shun, &six, &model, &job)?.remove(0);
    assert_eq!([exact.pmf(1), exact.cdf(1)], ["13/16", "7/8"].map(fraction));
    assert_eq!(exact.at_most(), [4u8, 56, 64].map(Natural::from));
    assert_eq!(exact.at_least(), [64u8, 60, 8].map(Natural::from));

    let near: Approximation =
        napkins::approximate_distribution(&shun, &six, &model, &job)?.remove(0);
    assert_eq!((near.strategy.as_str(), near.n, near.first), ("shun", 6u64, 0u64));
    assert_eq!(near.chances, [0.0625f64, 0.8125, 0.125]);
    assert!(near.error <= 1e-9f64 && near.tail_error <= 1e-9f64);
    assert_eq!([near.probability(2), near.pmf(2), near.cdf(1)], [0.125, 0.125, 0.875]);
    assert_eq!([near.at_most(), near.at_least()], [[0.0625, 0.875, 1.0], [1.0, 0.9375, 0.125]]);

    let Joint { strategy, n, weights, total, covariance, .. } =
        napkins::joint(&shun, &six, &model, &job)?.remove(0);
    assert_eq!((strategy, n, total), ("shun".to_owned(), 6u64, Natural::from(64u8)));
    assert_eq!((&weights[1][2], covariance), (&Natural::from(4u8), fraction("-33/512")));

    let row = napkins::mean(&shun, &six, &model, Detail::ApproxVariance, &job)?.remove(0);
    assert!(holds(row.variance_enclosure.as_ref().unwrap(), "47/256") && row.variance.is_none());
    Ok(())
}

#[test]
fn rules_and_sweeps() -> Result<()> {
    let (model, job) = (Model::default(), Job::default());
    let Rule { strategy, policy, directed, .. } =
        napkins::rule(&Strategy::Trap, Some(3), &model, &job)?;
    let policy: Policy = policy;
    assert_eq!(
        (strategy.as_str(), policy.seats(Kind::Inner), directed),
        ("trap", &[1, 2, 2][..], true)
    );

    let lefts = Steps::new(&"1/3".parse()?, &"1/2".parse()?, Some(&"1/6".parse()?))?;
    let frenches: Steps = "0..1:1".parse()?;
    assert_eq!((lefts.chances().len(), Steps::from(model.left.clone()).chances().len()), (2, 1));
    let both = [Strategy::Optimal, Strategy::Clairvoyant];
    let Sweep { rows, left_out, .. } =
        napkins::sweep(&both, None, [&lefts, &frenches], &model, &job)?;
    let SweptShare { strategy, model: at, n, share, exact, enclosure, converges, .. } = &rows[0];
    assert_eq!(
        (strategy.as_str(), &at.left, *n, *converges),
        ("optimal", &lefts.chances()[0], None, Some(true))
    );
    assert!(*share == 8.0 / 45.0 && *exact == Some(fraction("8/45")) && holds(enclosure, "8/45"));
    let Unswept { strategy, model: at, why, .. } = &left_out[0];
    assert!(strategy == "clairvoyant" && at.french.value().is_one() && why.contains("French"));
    Ok(())
}

#[test]
fn answers_in_letters() -> Result<()> {
    let (trap, three, model, job) =
        (Strategy::Trap, Sizes::one(3)?, Model::default(), Job::default());
    assert!(
        Letters::Both.has_left() && Letters::French.has_french() && !Letters::Left.has_french()
    );
    let letters::Mean { strategy, n, mean, variance, .. } =
        letters::mean(&trap, &three, &model, Letters::Left, true, &job)?.remove(0);
    let (expression, variance): (Expression, Option<Polynomial>) = (mean.expression(), variance);
    assert_eq!((strategy.as_str(), n, expression.sympy()), ("trap", 3u64, "2*p*(1 - p)"));
    assert_eq!(variance.unwrap().at(&model.left, &model.french), fraction("1/4"));
    let law: letters::Distribution =
        letters::distribution(&trap, &three, &model, Letters::Left, &job)?.remove(0);
    assert_eq!((&law.chances[1], &law.mean), (&mean, &mean));
    let letters::Comparison { rows, sees, left_out, .. } =
        letters::compare(&[], &three, &model, Letters::Left, false, &job)?;
    assert_eq!((rows.len(), sees.len(), left_out.len()), (5, 5, 2));

    let rate: Rate = letters::limit(&Strategy::Clairvoyant, &model, Letters::Left, &job)?;
    assert_eq!(rate.closed_form.unwrap().sympy(), "Min(1/3, p, 1 - p)");
    let formula: Formula = theory::letters::formula(&trap, &model, Letters::Left, &job)?;
    assert_eq!((formula.nature, formula.status), (Some(Nature::Rational), Status::Proved));
    Ok(())
}

#[test]
fn limits_and_their_proofs() -> Result<()> {
    let (model, job) = (Model::default(), Job::default());
    let limit: Limit = theory::limit_to(&Strategy::Shun, 15, None, &model, &job)?;
    assert!(holds(&limit.liminf.enclosure, "17728609771429471884/100000000000000000000"));
    assert_eq!(theory::limit(&Strategy::Trap, None, &model, &job)?.rate, Some(fraction("1/6")));

    let Rate { strategy, limits, converges, closed_form, status, window, .. } =
        theory::variance_limit(&Strategy::Trap, Some(5), Some(3), &model, &job)?;
    let ([lower, _], window): ([LimitPoint; 2], Window) = (limits.unwrap(), window.unwrap());
    assert_eq!(
        (strategy.as_str(), converges, status, window.k),
        ("trap", Some(true), Status::Proved, 3)
    );
    assert!(holds(&lower.enclosure, "5/108") && closed_form.unwrap().sympy() == "5/108");

    let formula = theory::formula(&Strategy::Trap, &model, &job)?;
    let initial: Vec<(String, Expression)> = formula.initial;
    assert!(initial.iter().any(|(name, value)| name == "a(3)" && value.sympy() == "1/2"));
    assert!(formula.distribution_recurrence.is_some() && formula.distribution_valid_from.is_some());
    assert_eq!(
        [Nature::NotRational, Nature::NotDFinite].map(Nature::name),
        ["not rational", "not D-finite"]
    );

    let Certificate { strategy, liminf, limsup, converges, proof, .. } =
        theory::certificate(&Strategy::Optimal, None, &model, &job)?;
    assert_eq!((strategy.as_str(), converges, &liminf), ("optimal", Some(true), &limsup));
    let Proof::Potential(Potential { longest, rate, x, y, chains, .. }) = proof else { panic!() };
    let Chain { start, end, with_napkin, without_napkin, .. } = chains[0];
    let _: (u64, Fraction, Fraction, Kind, Side) = (longest, x, y, start, end);
    assert_eq!((rate, with_napkin, without_napkin), (fraction("3/16"), 1u64, 3u64));
    let Proof::Blocks([lower, _]) =
        theory::certificate(&Strategy::Shun, Some(5), &model, &job)?.proof
    else {
        panic!()
    };
    let Blocks { window, width, run, starts, places, .. } = lower;
    let (sizes, starts): ([u64; 4], Vec<Natural>) = ([window, width, run, places], starts);
    assert!(sizes.iter().all(|&size| size > 0) && starts.is_sorted());
    Ok(())
}
