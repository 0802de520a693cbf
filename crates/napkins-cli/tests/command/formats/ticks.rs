//! Every scale of a narrow figure can be read.

use crate::text;

/// The numbers in a figure, each as its left end, its right end and its height on the page.
fn numbers(svg: &str) -> Vec<[f64; 3]> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let is_number = |words: &str| words.chars().all(|c| c.is_numeric() || ".×⁻".contains(c));
    let place = |node: roxmltree::Node| {
        let matrix = node.parent().unwrap().attribute("transform").unwrap();
        let matrix: Vec<f64> =
            matrix[7..matrix.len() - 1].split(' ').map(|it| it.parse().unwrap()).collect();
        let length: f64 = node.attribute("textLength").unwrap().parse().unwrap();
        [matrix[4], matrix[4] + matrix[0] * length, matrix[5]]
    };
    let texts = document.descendants().filter(|it| it.has_tag_name("text"));
    texts.filter(|it| it.text().is_some_and(is_number)).map(place).collect()
}

#[test]
fn no_tick_is_alone_on_its_axis_or_touches_another() {
    for line in [
        "compare 3..100 --strategies trap,shun",
        "mean shun 1000..2000",
        "mean shun 3..100 --log",
        "mean shun 10,1e3,1e6 --log",
        "mean trap 3..9 -p 1e-6",
        "dist shun 48",
        "dist shun 1e5 --approx",
        "dist trap,shun 48",
        "dist shun 20,200",
        "joint shun 48",
        "rule shun",
        "sweep 9 -p 0..1:1/4 --strategies trap,shun",
        "sweep 9 -p 0.3..0.4:0.05 -f 0..1:1/2 --strategies trap",
    ] {
        for width in ["6cm", "7cm", "9cm"] {
            let all = numbers(&text(&format!("{line} --format svg --width {width}")));
            assert!(all.len() >= 4, "{line} at {width}");
            for (i, [left, right, y]) in all.iter().enumerate() {
                let others = || all.iter().enumerate().filter(|it| it.0 != i).map(|it| it.1);
                // The labels of one axis are level with each other, or end under each other.
                let shares_axis = |it: &[f64; 3]| it[2] == *y || (it[1] - right).abs() < 0.1;
                let touches =
                    |it: &[f64; 3]| (it[2] - y).abs() < 7.0 && it[0] < *right && *left < it[1];
                assert!(others().any(shares_axis), "{line} at {width}: {left}, {y} is alone");
                assert!(!others().any(touches), "{line} at {width}: {left}, {y} is touched");
            }
        }
    }
}
