//! A circuit as a straight list of instructions.
//!
//! Equal instructions are merged as they are added. That is how mirror-image gaps come to be
//! computed once when the rule and the diners are symmetric, without anyone saying that they are.
//! A value's slot is reused after its last use, which keeps a run inside the cache.

mod regroup;

use dashu_int::UBig;
use foldhash::HashMap;

use super::{Circuit, Input, Numbers};
use crate::gap::{Gap, Term};
use crate::table::{Odds, Outcome, Weight};
use crate::{Error, Job, Result};

/// A value in a program that is being built.
pub(crate) type Node = u32;

pub(crate) const ONE: Node = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Operation {
    Sum,
    Sums,
    Product,
    Twice,
    Products,
}

/// Unused operands are [`ONE`].
type Expression = (Operation, [Node; 4]);

pub(crate) struct Builder {
    inputs: Vec<Input>,
    /// The node of each outcome's weight.
    weights: Vec<Node>,
    expressions: Vec<Expression>,
    known: HashMap<Expression, Node>,
}

impl Builder {
    /// For numbers that take the weights as they are.
    pub fn new(odds: &Odds) -> Self {
        Self::with_one(odds, UBig::ONE)
    }

    /// For numbers that take each weight over the denominator, as a chance.
    pub fn of_chances(odds: &Odds) -> Self {
        Self::with_one(odds, odds.denominator.clone())
    }

    fn with_one(odds: &Odds, plain: UBig) -> Self {
        let mut inputs = vec![Input::whole(Weight { plain, counted: UBig::ZERO })];
        let mut weights = Vec::new();
        for outcome in odds.all() {
            let input = Input::whole(outcome.weight.clone());
            let node = inputs.iter().position(|known| *known == input).unwrap_or(inputs.len());
            if node == inputs.len() {
                inputs.push(input);
            }
            weights.push(node as Node);
        }
        Self { inputs, weights, expressions: Vec::new(), known: HashMap::default() }
    }

    pub fn weight(&self, outcome: &Outcome) -> Node {
        self.weights[outcome.id]
    }

    /// The recurrence over `terms`, given the `node` of each part that has seats. `None` is zero.
    pub fn gap<'t>(
        &mut self,
        terms: impl IntoIterator<Item = Term<'t>>,
        node: impl Fn(Gap) -> Option<Node>,
    ) -> Result<Option<Node>> {
        let node = |part: Gap| if part.seats == 0 { Some(ONE) } else { node(part) };
        let factors =
            |Term { outcome, parts: [a, b] }| Some([self.weight(outcome), node(a)?, node(b)?]);
        self.sum_of_products(&Vec::from_iter(terms.into_iter().filter_map(factors)))
    }

    pub fn power(&mut self, base: Node, exponent: u64) -> Result<Node> {
        if exponent == 0 {
            return Ok(ONE);
        }
        let root = self.power(base, exponent / 2)?;
        let square = self.product(root, root)?;
        if exponent % 2 == 1 {
            self.product(base.min(square), base.max(square))
        } else {
            Ok(square)
        }
    }

    /// The sum of the products in `terms`, or `None`, for zero, if there are none.
    pub fn sum_of_products(&mut self, terms: &[[Node; 3]]) -> Result<Option<Node>> {
        let mut total = None;
        for some in terms.chunks(2) {
            let mut pairs = [[ONE; 2]; 2];
            for (pair, mut factors) in pairs.iter_mut().zip(some.iter().copied()) {
                // The oldest two are the likeliest to have been multiplied already.
                factors.sort_unstable();
                *pair = [self.product(factors[0], factors[1])?, factors[2]];
                pair.sort_unstable();
            }
            pairs[..some.len()].sort_unstable();
            let part = match pairs {
                [[a, b], _] if some.len() == 1 => self.product(a, b)?,
                [[ONE, a], [ONE, b]] => self.add(Operation::Sum, [a, b, ONE, ONE])?,
                [[a, b], other] if other == [a, b] => {
                    self.add(Operation::Twice, [a, b, ONE, ONE])?
                }
                [[a, b], [c, d]] => self.add(Operation::Products, [a, b, c, d])?,
            };
            total = Some(match total {
                Some(before) => self.add(Operation::Sum, [before, part, ONE, ONE])?,
                None => part,
            });
        }
        Ok(total)
    }

    fn product(&mut self, a: Node, b: Node) -> Result<Node> {
        if a == ONE { Ok(b) } else { self.add(Operation::Product, [a, b, ONE, ONE]) }
    }

    fn add(&mut self, operation: Operation, operands: [Node; 4]) -> Result<Node> {
        let next = numbered(self.inputs.len() + self.expressions.len())?;
        let node = *self.known.entry((operation, operands)).or_insert(next);
        if node == next {
            self.expressions.push((operation, operands));
        }
        Ok(node)
    }

    pub fn finish(self, outputs: &[Node]) -> Program {
        let Self { inputs, expressions, known, .. } = self;
        drop(known);
        let nodes = inputs.len() as Node..(inputs.len() + expressions.len()) as Node;
        Program::new(inputs, nodes.zip(expressions), outputs)
    }
}

/// The node that follows `before` others. The count of them all is a [`Node`] too.
fn numbered(before: usize) -> Result<Node> {
    Node::try_from(before)
        .ok()
        .filter(|&node| node < Node::MAX)
        .ok_or_else(|| Error::TooBig("the recurrence has more than 2^32 steps".into()))
}

struct Slots {
    taken: Vec<Option<u32>>,
    free: Vec<u32>,
    count: u32,
}

impl Slots {
    /// The inputs keep the first slots throughout.
    fn new(inputs: usize, others: usize) -> Self {
        let taken = (0..inputs as u32).map(Some).chain(std::iter::repeat_n(None, others)).collect();
        Self { taken, free: Vec::new(), count: inputs as u32 }
    }

    fn of(&mut self, node: Node) -> u32 {
        *self.taken[node as usize].get_or_insert_with(|| {
            self.free.pop().unwrap_or_else(|| {
                self.count += 1;
                self.count - 1
            })
        })
    }
}

struct Instruction {
    operation: Operation,
    from: [u32; 4],
    into: u32,
}

pub(crate) struct Program {
    inputs: Vec<Input>,
    instructions: Vec<Instruction>,
    outputs: Vec<u32>,
    slots: usize,
}

impl Circuit for Program {
    fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    fn size(&self) -> (f64, f64) {
        (self.instructions.len() as f64, self.slots as f64)
    }

    #[inline(always)]
    fn run<N: Numbers<Value: Copy>>(
        &self,
        numbers: &N,
        inputs: &[N::Value],
        scratch: &mut Vec<N::Value>,
        job: &Job,
    ) -> Result<Vec<N::Value>> {
        self.run_in_stretches(numbers, inputs, scratch, 1 << 14, &|_| job.check())
    }
}

impl Program {
    /// Gives each value a slot, working backwards: a slot is free before its value is made.
    fn new(
        inputs: Vec<Input>,
        steps: impl DoubleEndedIterator<Item = (Node, Expression)> + ExactSizeIterator,
        outputs: &[Node],
    ) -> Self {
        let mut slots = Slots::new(inputs.len(), steps.len());
        let outputs = outputs.iter().map(|&node| slots.of(node)).collect();
        let mut instructions = Vec::with_capacity(steps.len());
        for (node, (operation, operands)) in steps.rev() {
            if let Some(into) = slots.taken[node as usize] {
                slots.free.push(into);
                instructions.push(Instruction {
                    operation,
                    from: operands.map(|node| slots.of(node)),
                    into,
                });
            }
        }
        instructions.reverse();
        Self { inputs, instructions, outputs, slots: slots.count as usize }
    }

    /// One run on numbers that are slow, with progress.
    pub fn run_slowly<N: Numbers>(
        &self,
        numbers: &N,
        input: impl Fn(&Weight) -> N::Value,
        job: &Job,
    ) -> Result<Vec<N::Value>> {
        let inputs = Vec::from_iter(self.inputs.iter().map(|it| input(&it.weight)));
        self.run_in_stretches(numbers, &inputs, &mut Vec::new(), 4, &|steps| {
            job.advance(steps as u64)
        })
    }

    /// Tells `before` how long each stretch of instructions is.
    #[inline(always)]
    fn run_in_stretches<N: Numbers>(
        &self,
        numbers: &N,
        inputs: &[N::Value],
        scratch: &mut Vec<N::Value>,
        stretch: usize,
        before: &dyn Fn(usize) -> Result<()>,
    ) -> Result<Vec<N::Value>> {
        scratch.resize(self.slots, inputs[0].clone());
        let slots = scratch.as_mut_slice();
        slots[..inputs.len()].clone_from_slice(inputs);
        for stretch in self.instructions.chunks(stretch) {
            before(stretch.len())?;
            for &Instruction { operation, from: [a, b, c, d], into } in stretch {
                let (a, b, into) = (&slots[a as usize], &slots[b as usize], into as usize);
                match operation {
                    Operation::Sum => slots[into] = numbers.sum(a, b),
                    Operation::Sums => {
                        slots[into] = numbers.sums([a, b, &slots[c as usize], &slots[d as usize]]);
                    }
                    Operation::Product => slots[into] = numbers.product(a, b),
                    Operation::Twice => slots[into] = numbers.twice(a, b),
                    Operation::Products => {
                        slots[into] =
                            numbers.products([a, b, &slots[c as usize], &slots[d as usize]]);
                    }
                }
            }
        }
        Ok(self.outputs.iter().map(|&slot| slots[slot as usize].clone()).collect())
    }
}
