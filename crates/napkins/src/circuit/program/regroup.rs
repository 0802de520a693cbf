//! Long sums of products, regrouped so that they take fewer steps.
//!
//! Where nothing else reads a running total, only the whole sum matters. Its products that share a
//! factor then merge: xa + xb + xc is x(a + b + c). Each new step runs as soon as its operands are
//! made, so that they are still in the cache and need not be kept.

use foldhash::HashMap;

use super::{Builder, Expression, Node, ONE, Operation, Program, numbered};
use crate::Result;

/// A sum of fewer products is left as it is.
const FEWEST_TERMS: usize = 8;

impl Builder {
    /// As [`Builder::finish`], for exact numbers alone: others would be rounded differently.
    pub fn finish_regrouped(self, outputs: &[Node]) -> Result<Program> {
        let Self { inputs, expressions, known, .. } = self;
        drop(known);
        let mut steps = Steps::new(inputs.len(), expressions, outputs);
        for node in steps.nodes().rev() {
            steps.regroup(node)?;
        }
        // The sort is stable, so a new step follows the old one that it waits for.
        let mut order = Vec::from_iter(steps.nodes());
        order.sort_by_key(|&node| steps.turn(node));
        let in_order = order.into_iter().map(|node| (node, steps.expression(node)));
        Ok(Program::new(inputs, in_order, outputs))
    }
}

struct Steps {
    inputs: usize,
    expressions: Vec<Expression>,
    /// For each old node, how many steps and outputs read it; 0 once a sum has taken it in.
    readers: Vec<u8>,
    /// For each new node, the last old node that it waits for.
    turns: Vec<Node>,
}

impl Steps {
    fn new(inputs: usize, expressions: Vec<Expression>, outputs: &[Node]) -> Self {
        let mut readers = vec![0u8; inputs + expressions.len()];
        for &node in expressions.iter().flat_map(|(_, operands)| operands).chain(outputs) {
            readers[node as usize] = readers[node as usize].saturating_add(1);
        }
        // An input cannot be taken apart.
        readers[..inputs].fill(u8::MAX);
        Self { inputs, expressions, readers, turns: Vec::new() }
    }

    fn nodes(&self) -> std::ops::Range<Node> {
        self.inputs as Node..(self.inputs + self.expressions.len()) as Node
    }

    fn expression(&self, node: Node) -> Expression {
        self.expressions[node as usize - self.inputs]
    }

    fn turn(&self, node: Node) -> Node {
        (node as usize).checked_sub(self.readers.len()).map_or(node, |new| self.turns[new])
    }

    fn regroup(&mut self, root: Node) -> Result<()> {
        if self.readers[root as usize] == 0 || self.expression(root).0 != Operation::Sum {
            return Ok(());
        }
        let (terms, taken) = self.terms(root);
        if terms.len() < FEWEST_TERMS {
            return Ok(());
        }
        taken.iter().for_each(|&node| self.readers[node as usize] = 0);
        let mut products = Vec::new();
        for (factor, others) in by_shared_factor(terms) {
            products.push([factor, self.total(others)?]);
        }
        products.sort_by_key(|&[a, b]| self.turn(a).max(self.turn(b)));
        let mut parts = Vec::new();
        for some in products.chunks(2) {
            let [a, b] = some[0];
            parts.push(match some.get(1) {
                Some(&[c, d]) => self.add(Operation::Products, [a, b, c, d])?,
                None => self.add(Operation::Product, [a, b, ONE, ONE])?,
            });
        }
        let total = self.total(parts)?;
        self.expressions[root as usize - self.inputs] = self.expression(total);
        Ok(())
    }

    /// The products that add up to `root`, and the nodes that nothing else needs them for.
    fn terms(&self, root: Node) -> (Vec<[Node; 2]>, Vec<Node>) {
        let (mut terms, mut taken, mut open) = (Vec::new(), Vec::new(), vec![root]);
        while let Some(node) = open.pop() {
            if node != root && self.readers[node as usize] > 1 {
                terms.push([ONE, node]);
                continue;
            }
            taken.push(node);
            match self.expression(node) {
                (Operation::Sum, [a, b, ..]) => open.extend([a, b]),
                (Operation::Sums, all) => open.extend(all),
                (Operation::Product, [a, b, ..]) => terms.push([a, b]),
                (Operation::Twice, [a, b, ..]) => terms.extend([[a, b]; 2]),
                (Operation::Products, [a, b, c, d]) => terms.extend([[a, b], [c, d]]),
            }
        }
        (terms, taken)
    }

    /// The sum of `parts`, of which there are some, in the order in which they are made.
    fn total(&mut self, mut parts: Vec<Node>) -> Result<Node> {
        parts.sort_by_key(|&node| self.turn(node));
        let (mut total, (threes, rest)) = (parts[0], parts[1..].as_chunks());
        for &[a, b, c] in threes {
            total = self.add(Operation::Sums, [total, a, b, c])?;
        }
        for &part in rest {
            total = self.add(Operation::Sum, [total, part, ONE, ONE])?;
        }
        Ok(total)
    }

    fn add(&mut self, operation: Operation, operands: [Node; 4]) -> Result<Node> {
        let node = numbered(self.inputs + self.expressions.len())?;
        self.turns.push(operands.into_iter().fold(ONE, |last, it| last.max(self.turn(it))));
        self.expressions.push((operation, operands));
        Ok(node)
    }
}

/// Factors, each with the others that it multiplies. A product joins a group if it can; if not, it
/// starts one at whichever factor has more products still to come.
fn by_shared_factor(terms: Vec<[Node; 2]>) -> Vec<(Node, Vec<Node>)> {
    let mut to_come = HashMap::<Node, u32>::default();
    terms.iter().flatten().for_each(|&factor| *to_come.entry(factor).or_default() += 1);
    let (mut groups, mut places) = (Vec::<(Node, Vec<Node>)>::new(), HashMap::default());
    for mut term in terms {
        term.sort_by_key(|factor| (places.contains_key(factor), to_come[factor]));
        let [other, shared] = term;
        let place = *places.entry(shared).or_insert(groups.len());
        if place == groups.len() {
            groups.push((shared, Vec::new()));
        }
        groups[place].1.push(other);
        term.iter().for_each(|&factor| *to_come.entry(factor).or_insert(1) -= 1);
    }
    groups
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::Xoshiro256PlusPlus;
    use rand_xoshiro::rand_core::{Rng, SeedableRng};

    use super::*;
    use crate::circuit::{Circuit, Numbers};
    use crate::table::Odds;
    use crate::{Job, Model};

    /// Whole numbers modulo a prime.
    struct Residues;

    const PRIME: u64 = 4_294_967_291;

    impl Numbers for Residues {
        type Value = u64;

        fn sum(&self, a: &u64, b: &u64) -> u64 {
            (a + b) % PRIME
        }

        fn product(&self, a: &u64, b: &u64) -> u64 {
            a * b % PRIME
        }
    }

    /// Sums of products of recent values, some of them running totals, and a few outputs.
    fn drawn(seed: u64) -> Result<(Builder, Vec<Node>)> {
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut below = |count: usize| generator.next_u64() as usize % count;
        let mut builder = Builder::new(&Odds::new(&Model::default()));
        let (mut values, mut total) = (Vec::from_iter(0..builder.inputs.len() as Node), ONE);
        for _ in 0..60 {
            let (count, copies) = (1 + below(5), 1 + below(2));
            let mut factor =
                || [ONE, values[values.len() - 1 - below(values.len().min(6))]][below(4).min(1)];
            let terms = Vec::from_iter((0..count).map(|_| [ONE, factor(), factor()]));
            let part = builder.sum_of_products(&terms.repeat(copies))?.unwrap();
            total = builder.sum_of_products(&[[ONE, ONE, total], [ONE, ONE, part]])?.unwrap();
            values.extend([part, total].get(below(8)));
        }
        Ok((builder, vec![values[below(values.len())], total, values[values.len() - 1]]))
    }

    #[test]
    fn regrouping_keeps_every_value_and_saves_steps() -> Result<()> {
        let run = |program: &Program| {
            let inputs = [1, 1_234_567, 987_654_321];
            program.run(&Residues, &inputs, &mut Vec::new(), &Job::default())
        };
        let mut steps = [0.0; 2];
        for seed in 0..300 {
            let ((builder, outputs), (same, _)) = (drawn(seed)?, drawn(seed)?);
            let (plain, regrouped) = (builder.finish(&outputs), same.finish_regrouped(&outputs)?);
            assert_eq!(run(&plain)?, run(&regrouped)?, "seed {seed}");
            steps = [steps[0] + plain.size().0, steps[1] + regrouped.size().0];
        }
        assert!(steps[1] < 0.8 * steps[0], "{steps:?}");
        Ok(())
    }
}
