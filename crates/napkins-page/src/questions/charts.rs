//! The Compare and Invent views: the command's own figures, to show or to download.

use napkins::{Detail, Error, Job, Model, Sizes, Steps, Strategy};
use napkins_io::view::{Comparison, Distributions, Sweep};
use napkins_io::{Enclosed, Format, Report, Style, write};
use serde_json::{Value, json};

use super::{Answer, Fields, MOST_DIGITS, command, extended, verdict};
use crate::refusal::Outcome;

/// The share against n for the strategies ticked.
pub(super) fn shares(fields: &Fields, job: &Job) -> Outcome<Answer> {
    // As in the command, a curve is drawn from enclosures, which reach much larger tables.
    let is_curve = fields.format()?.is_none_or(Format::is_figure) && fields.sizes()?.count() > 1;
    let detail = if is_curve { Detail::Approx } else { Detail::Mean };
    curves(&fields.strategies()?, detail, fields, job)
}

/// The share against n for a script, beside shunning and the optimum.
pub(super) fn rule(fields: &Fields, job: &Job) -> Outcome<Answer> {
    curves(&[fields.strategy()?, Strategy::Shun, Strategy::Optimal], Detail::Mean, fields, job)
}

fn curves(strategies: &[Strategy], detail: Detail, fields: &Fields, job: &Job) -> Outcome<Answer> {
    let (model, sizes) = (fields.model()?, fields.sizes()?);
    let result =
        Comparison::new(napkins::compare(strategies, &sizes, &model, detail, job)?, &model);
    let names: Vec<_> = result.strategies.iter().map(|it| it.strategy.as_str()).collect();
    let words = format!("compare {sizes} --strategies {}", names.join(","));
    let last = result.rows.iter().filter(|row| row.n == sizes.largest()).map(|row| {
        let shown = [
            row.enclosed().brief(4, MOST_DIGITS),
            row.enclosed().over(row.n).brief(6, MOST_DIGITS),
        ];
        // As text, since a size may be too large for a JavaScript number.
        extended(
            row,
            json!({
                "n": row.n.to_string(), "mean": row.value, "few_digits": row.few_digits(),
                "shown": shown,
            }),
        )
    });
    let about = json!({
        "command": command(&words, &model),
        "rows": last.collect::<Vec<_>>(),
        "left_out": result.left_out.iter().map(|it| &it.why).collect::<Vec<_>>(),
        "verdict": verdict::of(&strategies[0], &result, &model, job)?,
        "understood": verdict::understood(&strategies[0], &model, job),
    });
    reply(&result, about, fields)
}

/// The distributions of the strategies ticked, at one size.
pub(super) fn distribution(fields: &Fields, job: &Job) -> Outcome<Answer> {
    let (model, size) = (fields.model()?, Sizes::one(fields.n()?)?);
    let (mut rows, mut names, mut refused) = (Vec::new(), Vec::new(), Vec::new());
    for strategy in fields.strategies()? {
        match napkins::distribution(&strategy, &size, &model, job) {
            Ok(found) => {
                rows.extend(found);
                names.push(strategy.name());
            }
            Err(why @ (Error::Undefined(_) | Error::TooBig(_))) => refused.push((strategy, why)),
            Err(other) => return Err(other.into()),
        }
    }
    if rows.is_empty() {
        return Err(refused.swap_remove(0).1.into());
    }
    let result = Distributions::new(rows, false, &model);
    let rows = result.rows.iter().map(|row| {
        let [mean, variance] = [&row.mean, &row.variance].map(|exact| exact.to_f64());
        let shown = [&row.mean, &row.variance].map(|it| Enclosed::from(it.clone()).brief(4, MOST_DIGITS));
        json!({
            "strategy": row.strategy, "n": row.n, "mean": mean, "variance": variance, "shown": shown,
        })
    });
    let left_out = refused.iter().map(|(strategy, why)| match why {
        Error::TooBig(_) => format!("for {strategy}, {}", why.to_string().trim_end_matches('.')),
        _ => why.to_string(),
    });
    let about = json!({
        "command": command(&format!("dist {} {size}", names.join(",")), &model),
        "rows": rows.collect::<Vec<_>>(),
        "left_out": left_out.collect::<Vec<_>>(),
    });
    reply(&result, about, fields)
}

/// The rates of the strategies ticked, against the chance of preferring the left napkin.
pub(super) fn rates(fields: &Fields, job: &Job) -> Outcome<Answer> {
    const BIASES: &str = "0..1:1/30";
    let (model, strategies) =
        (fields.model()?.with_left(Model::default().left), fields.strategies()?);
    let steps: [&Steps; 2] = [&BIASES.parse()?, &model.french.clone().into()];
    let result = Sweep::new(napkins::sweep(&strategies, None, steps, &model, job)?, steps, &model)
        .unless_empty()?;
    let names = Vec::from_iter(strategies.iter().map(Strategy::name)).join(",");
    let about = json!({
        "command": command(&format!("sweep --left {BIASES} --strategies {names}"), &model),
        "rows": [],
        "left_out": Vec::from_iter(result.omissions().into_iter().map(|it| format!("{} {}", it.strategy, it.why))),
    });
    reply(&result, about, fields)
}

/// The file that was asked for, or else the figure with what is known `about` it.
fn reply<T: Report>(result: &T, about: Value, fields: &Fields) -> Outcome<Answer> {
    let download = fields.format()?;
    let mut file = Vec::new();
    let style = Style { warnings: fields.warnings.clone(), ..Style::default() };
    write::write(T::kind(), result, download.unwrap_or(Format::SVG), &style, &mut file)?;
    if download.is_some() {
        return Ok(Answer::File(file));
    }
    Ok(Answer::Json(
        json!({ "svg": String::from_utf8_lossy(&file), "about": about, "warnings": fields.warnings.all() }),
    ))
}
