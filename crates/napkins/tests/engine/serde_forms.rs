//! The `serde` feature: what is written is read back, now and in every later release.

use std::fmt::Debug;

use napkins::theory::{self, Formula, Limit, Verification};
use napkins::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json, to_value};

fn reads_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) -> Value {
    let written = to_value(&value).unwrap();
    assert_eq!(from_value::<T>(written.clone()).unwrap(), value);
    written
}

fn samples() -> Result<Value> {
    let (job, sizes) = (Job::default(), "5,1e18".parse::<Sizes>()?);
    let model = Model::default().with_left("1/3".parse()?).with_french("0.1".parse()?);
    let (five, party) = (Sizes::one(5)?, Party::drawn(4).with_french(vec![2]));
    let own = [Strategy::custom("first", |_, _| Ok(1)), Strategy::Clairvoyant];
    let mut paper = theory::verify(&job)?;
    paper.claims.truncate(1);
    Ok(json!({
        "question": reads_back(("order:1,3,2".parse::<Strategy>()?, sizes.clone(), model.clone(), Detail::Approx, Goal::Blind, party.clone())),
        "means": reads_back(mean(&Strategy::Shun, &sizes, &model, Detail::Mean, &job)?),
        "comparison": reads_back(compare(&own, &five, &model, Detail::Variance, &job)?),
        "seating": reads_back(play(&Strategy::Shun, &party, 1, &model, &job)?),
        "advice": reads_back(advise(&party, 1, &[1], &model, &job)?),
        "solutions": reads_back([solve(Goal::Optimal, 3, &model, &job)?, solve(Goal::Blind, 4, &model, &job)?]),
        "aims": reads_back(aim(&five, Direction::AtMost, None, &model, &job)?),
        "simulation": reads_back(simulate(&Strategy::Trap, 5, 10, 1, &model, &job)?),
        "limit": reads_back(theory::limit(&Strategy::Trap, Some(3), &model, &job)?),
        "formula": reads_back(theory::formula(&Strategy::Trap, &Model::default(), &job)?),
        "verification": reads_back(paper),
    }))
}

#[test]
fn a_duel_and_a_table_strategys_seating_are_read_back() {
    let (model, job) = (Model::default(), Job::default());
    let own =
        Strategy::table("own", |table| Ok(table.empty_seats().take(table.moves().len()).collect()));
    let stored = reads_back(duel([&Strategy::Shun, &own], 6, &model, &job).unwrap());
    assert_eq!(stored["strategies"], json!(["shun", "own"]));
    reads_back(play(&own, &Party::drawn(6), 1, &model, &job).unwrap());
    assert!(to_value(&own).is_err());
}

#[test]
fn every_question_and_result_is_read_back() {
    let samples = samples().unwrap();
    let model = json!({"left": "1/3", "french": "1/10", "count": "napkinless", "table": "circle"});
    assert_eq!(samples["question"][2], model);
    assert_eq!(samples["aims"][0]["direction"], "at-most");
    assert_eq!(samples["simulation"]["exact"]["total"], "24300000");
}

#[test]
fn what_version_1_wrote_still_opens() {
    // Never write this file again: a new version gets a new file beside it.
    let stored: Value = serde_json::from_str(include_str!("../release/serde-1.json")).unwrap();
    fn open<T: DeserializeOwned>(stored: &Value) -> T {
        from_value(stored.clone()).unwrap()
    }
    let (strategy, sizes, model, ..): (Strategy, Sizes, Model, Detail, Goal, Party) =
        open(&stored["question"]);
    assert_eq!(format!("{strategy} {} {}", sizes.count(), model.left), "order:1,3,2 2 1/3");
    let now = mean(&Strategy::Shun, &Sizes::one(5).unwrap(), &model, Detail::Mean, &Job::default());
    assert_eq!(open::<Vec<Mean>>(&stored["means"])[0].exact, now.unwrap()[0].exact);
    assert_eq!(open::<Comparison>(&stored["comparison"]).left_out[0].0, "clairvoyant");
    assert_eq!(open::<Seating>(&stored["seating"]).french_diners(), [2]);
    assert_eq!(open::<Advice>(&stored["advice"]).choices.len(), 3);
    assert!(open::<[Solution; 2]>(&stored["solutions"])[0].policy.is_some());
    assert_eq!(open::<Simulation>(&stored["simulation"]).histogram.iter().sum::<u64>(), 10);
    assert_eq!(open::<Limit>(&stored["limit"]).converges, Some(true));
    assert_eq!(open::<Formula>(&stored["formula"]).valid_from, Some(4));
    assert!(open::<Verification>(&stored["verification"]).passed());
}

#[test]
fn every_step_of_every_strategy_is_read_back() {
    for (strategy, &table) in
        Strategy::NAMED.iter().flat_map(|it| Table::ALL.iter().map(move |table| (it, table)))
    {
        let model = Model::default().with_table(table);
        match play(strategy, &Party::drawn(40), 1, &model, &Job::default()) {
            Err(Error::Undefined(_)) => {}
            seating => drop(reads_back(seating.unwrap())),
        }
    }
}

#[test]
fn what_is_read_is_checked() {
    fn why<T: DeserializeOwned + Debug>(value: Value) -> String {
        from_value::<T>(value).unwrap_err().to_string()
    }
    assert_eq!(from_value::<Model>(json!({"left": "50%"})).unwrap(), Model::default());
    assert!(why::<Model>(json!({"left": "3/2"})).contains("above 1"));
    assert!(why::<Model>(json!({"lefts": "1/2"})).contains("lefts"));
    assert!(why::<Sizes>(json!("0")).contains("at least 1 seat"));
    assert!(why::<Order>(json!([1, 1])).contains("twice"));
    assert!(why::<Policy>(json!({"model": {}, "seats": [[2], [1], [1], [1]]})).contains("seat 2"));
    assert!(why::<Party>(json!({"n": 2, "preferences": ["left"]})).contains("1 preferences"));
    let step = json!({"diner": 1, "seat": 2, "rule": "start", "took": null, "fate": "napkinless"});
    let seating = json!({"strategy": "trap", "diners": [], "steps": [step], "seed": null});
    assert!(why::<Seating>(seating).contains("no seat 2"));
    assert!(why::<Enclosure>(json!({"low": "0.2", "high": "0.19"})).contains("lower first"));
    assert!(to_value(Strategy::custom("shun", |_, _| Ok(1))).is_err());
}
