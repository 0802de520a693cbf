//! Rewrites a user's Rhai script so that a trial run can record the values that it computes.
//!
//! A *site* is a place where mistakes are common: an operator, a `switch`, a search in a list or
//! map, or a condition. Each value there is wrapped in a call of [`WATCH`], with the site's index
//! and a *slot*: 0 or 1 for an operand, and 2 for the result. So, with `w` for that function,
//! `a / b` at site 7 becomes `w(7, 2, w(7, 0, a) / w(7, 1, b))`.
//!
//! The script defines `seat(kind, n)`. *The kind* below is that first argument, a string that says
//! which ends of a run of empty seats have a napkin.

use rhai::{
    Dynamic, Expr, FnCallExpr, INT, OpAssignment, Position, Stmt, StmtBlock, SwitchCasesCollection,
    Token,
};

use super::tree::{self, Tree};
use super::uses::{Use, Uses};

/// The name of the recording function. It takes a site's index, a slot and a value, and gives the
/// value back.
pub(super) const WATCH: &str = "napkins_watch";

/// The slot of a site's result.
pub(super) const RESULT: usize = 2;

/// The binary operators that are watched.
const OPERATORS: [&str; 13] =
    ["==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "**", "^"];

/// A value in the script's text, and its line.
pub(super) type Written = (Dynamic, Option<usize>);

/// A place where values are watched.
pub(super) struct Site {
    pub line: Option<usize>,
    pub shape: Shape,
    /// What each operand may depend on.
    pub uses: [Use; 2],
    /// For each operand, the values that are written out: a literal, or the labels of a `switch`.
    pub written: [Vec<Written>; 2],
    /// Whether each operand is the parameter that holds the kind. Its possible values are then
    /// known even if the trial never reaches the site.
    pub is_kind: [bool; 2],
}

/// What sort of place a site is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Operator(&'static str),
    /// A `switch`. Its first operand is the value that is switched on.
    Switch,
    /// A search, in which the first operand is looked for in the second.
    Search,
    /// A condition that depends on the kind alone. It has only a result.
    Test,
}

/// Rewrites one function after another, and collects their sites.
pub(super) struct Watcher<'a> {
    tree: &'a Tree,
    pub sites: Vec<Site>,
    /// Calls of [`WATCH`], `/` and `%`, in that order. New calls are copied from these, since only
    /// Rhai's parser can make one.
    templates: [FnCallExpr; 3],
    /// What each variable of the current function depends on.
    uses: Uses,
    /// The name of the parameter that holds the kind in the current function, if that is known.
    kind: Option<&'a str>,
}

impl<'a> Watcher<'a> {
    pub fn new(tree: &'a Tree) -> Option<Self> {
        let ast = tree::parser().compile(format!("{WATCH}(0, 0, 0); 0 / 0; 0 % 0")).ok()?;
        let call = |statement: &Stmt| match statement {
            Stmt::FnCall(call, _) => Some((**call).clone()),
            Stmt::Expr(it) => {
                if let Expr::FnCall(call, _) = &**it {
                    Some((**call).clone())
                } else {
                    None
                }
            }
            _ => None,
        };
        let templates = Vec::from_iter(ast.statements().iter().filter_map(call)).try_into().ok()?;
        Some(Self { tree, sites: Vec::new(), templates, uses: Uses::default(), kind: None })
    }

    /// A copy of `body` with every site watched. `kind` is the name of the parameter that holds the
    /// kind, if that is known.
    pub fn rewritten(&mut self, body: &[Stmt], uses: Uses, kind: Option<&'a str>) -> Vec<Stmt> {
        (self.uses, self.kind) = (uses, kind);
        let mut body = body.to_vec();
        body.iter_mut().for_each(|statement| self.statement(statement));
        body
    }

    fn block(&mut self, block: &mut StmtBlock) {
        block.statements_mut().iter_mut().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &mut Stmt) {
        match statement {
            Stmt::If(it, _) | Stmt::While(it, _) | Stmt::Do(it, ..) | Stmt::TryCatch(it, _) => {
                // A condition that leads straight to `throw` is meant never to be true, so it is
                // not made a test.
                let is_guard = it.body.statements().first().is_some_and(tree::is_throw);
                if is_guard {
                    self.expression(&mut it.expr)
                } else {
                    self.condition(&mut it.expr)
                }
                self.block(&mut it.body);
                self.block(&mut it.branch);
            }
            Stmt::Switch(it, position) => self.switch(&mut it.0, &mut it.1, *position),
            Stmt::For(it, _) => {
                self.expression(&mut it.2.expr);
                self.block(&mut it.2.body);
            }
            Stmt::Var(it, ..) => self.expression(&mut it.1),
            Stmt::Assignment(it) => {
                // `a /= b` and `a %= b` become `a = a / b` and `a = a % b`, so that the operator
                // can be watched.
                let (position, sign) =
                    (it.0.position(), it.0.get_op_assignment_info().map(|info| info.5));
                if let Some(template) =
                    self.templates.iter().find(|call| Some(call.name.as_str()) == sign)
                {
                    let args = [it.1.lhs.clone(), it.1.rhs.take()].into_iter().collect();
                    it.1.rhs = FnCallExpr { args, ..template.clone() }.into_fn_call_expr(position);
                    it.0 = OpAssignment::new_assignment(position);
                }
                self.expression(&mut it.1.rhs);
            }
            Stmt::FnCall(call, position) => {
                *statement = Stmt::Expr(Expr::FnCall(call.clone(), *position).into());
                self.statement(statement);
            }
            Stmt::Block(block) => self.block(block),
            Stmt::Expr(it) | Stmt::Return(Some(it), ..) | Stmt::BreakLoop(Some(it), ..) => {
                self.expression(it)
            }
            _ => {}
        }
    }

    fn switch(
        &mut self,
        subject: &mut Expr,
        cases: &mut SwitchCasesCollection,
        position: Position,
    ) {
        let mut site = self.site(Shape::Switch, position, [subject, &Expr::Unit(position)]);
        site.written[1] =
            cases.expressions.iter().flat_map(|arm| self.labels(&arm.lhs, &arm.rhs)).collect();
        self.expression(subject);
        self.sites.push(site);
        self.wrap(subject, self.sites.len() - 1, 0);
        for arm in &mut cases.expressions {
            self.condition(&mut arm.lhs);
            self.expression(&mut arm.rhs);
        }
    }

    /// The labels of the `switch` arm with this `guard` and `action`, or none if a label is a
    /// range. Rhai's tree does not keep labels, so they are read from the tokens, backwards from
    /// the arm's `if` or `=>`.
    fn labels(&self, guard: &Expr, action: &Expr) -> Vec<Written> {
        let (start, opener) = match guard.position() {
            position if position.is_none() => (action.position(), Token::DoubleArrow),
            position => (position, Token::If),
        };
        let before = self.tree.before(start);
        let before = &before[..before.iter().rposition(|(token, _)| *token == opener).unwrap_or(0)];
        let mut labels = Vec::new();
        for (token, position) in before.iter().rev() {
            let value = match token {
                Token::StringConstant(text) => text.as_str().into(),
                Token::CharConstant(letter) => (*letter).into(),
                Token::IntegerConstant(number) => (*number).into(),
                Token::FloatConstant(number) => (*number.0).into(),
                Token::ExclusiveRange | Token::InclusiveRange => return Vec::new(),
                Token::Pipe => continue,
                _ => break,
            };
            labels.push((value, position.line()));
        }
        labels
    }

    /// Rewrites a condition. Each part of it that depends on the kind alone, other than a `!=`,
    /// becomes a [`Shape::Test`].
    fn condition(&mut self, test: &mut Expr) {
        match test {
            Expr::And(parts, _) | Expr::Or(parts, _) => {
                parts.iter_mut().for_each(|part| self.condition(part))
            }
            Expr::FnCall(call, _) if call.name == "!" => self.condition(&mut call.args[0]),
            Expr::FnCall(call, _) if call.name == "!=" => self.expression(test),
            _ if self.uses.of(test) != Use::KIND => self.expression(test),
            _ => {
                let site = self.site(Shape::Test, test.start_position(), [test, test]);
                self.expression(test);
                self.sites.push(site);
                self.wrap(test, self.sites.len() - 1, RESULT);
            }
        }
    }

    fn expression(&mut self, expression: &mut Expr) {
        let position = expression.position();
        let is_search = |call: &FnCallExpr| ["contains", "index_of"].contains(&call.name.as_str());
        match expression {
            Expr::FnCall(call, _) => {
                let operator = OPERATORS.into_iter().find(|sign| call.name == sign);
                let shape =
                    operator.map(Shape::Operator).or(is_search(call).then_some(Shape::Search));
                match (shape, &mut call.args[..]) {
                    (Some(Shape::Search), [list, item]) => {
                        self.operands(Shape::Search, position, [item, list]);
                    }
                    (Some(shape), [left, right]) => {
                        let site = self.operands(shape, position, [left, right]);
                        self.wrap(expression, site, RESULT);
                    }
                    (_, all) => all.iter_mut().for_each(|argument| self.expression(argument)),
                }
            }
            Expr::Dot(it, ..) | Expr::Index(it, ..) => {
                let (list, rest) = (&mut it.lhs, &mut it.rhs);
                // In a chain such as `a.b.c(x)`, only the first link is a value that can be
                // wrapped.
                let is_head = !matches!(list, Expr::MethodCall(..) | Expr::Property(..));
                match rest {
                    Expr::MethodCall(call, _)
                        if is_head && is_search(call) && call.args.len() == 1 =>
                    {
                        self.operands(Shape::Search, position, [&mut call.args[0], list]);
                    }
                    Expr::Variable(..) if is_head && self.uses.of(rest) == Use::KIND => {
                        self.operands(Shape::Search, position, [rest, list]);
                    }
                    _ => [list, rest].into_iter().for_each(|part| self.expression(part)),
                }
            }
            Expr::MethodCall(call, _) => call.args.iter_mut().for_each(|it| self.expression(it)),
            Expr::And(parts, _) | Expr::Or(parts, _) | Expr::Coalesce(parts, _) => {
                parts.iter_mut().for_each(|part| self.expression(part));
            }
            Expr::Array(items, _) | Expr::InterpolatedString(items, _) => {
                items.iter_mut().for_each(|item| self.expression(item));
            }
            Expr::Map(it, _) => it.0.iter_mut().for_each(|(_, value)| self.expression(value)),
            Expr::Stmt(block) => self.block(block),
            _ => {}
        }
    }

    /// Describes a site, before its `operands` are rewritten.
    fn site(&self, shape: Shape, position: Position, operands: [&Expr; 2]) -> Site {
        let is_kind = |it| tree::variable(it).is_some_and(|name| Some(name.as_str()) == self.kind);
        Site {
            line: position.line(),
            shape,
            uses: operands.map(|it| self.uses.of(it)),
            written: operands
                .map(|it| Vec::from_iter(it.get_literal_value(None).zip(Some(position.line())))),
            is_kind: operands.map(is_kind),
        }
    }

    /// Watches both operands at a new site, and returns the site's index.
    fn operands(&mut self, shape: Shape, position: Position, operands: [&mut Expr; 2]) -> usize {
        let number = self.sites.len();
        self.sites.push(self.site(shape, position, [operands[0], operands[1]]));
        for (slot, operand) in operands.into_iter().enumerate() {
            self.expression(operand);
            self.wrap(operand, number, slot);
        }
        number
    }

    /// Replaces `expression` by the call `WATCH(site, slot, expression)`.
    fn wrap(&self, expression: &mut Expr, site: usize, slot: usize) {
        let position = expression.position();
        let [site, slot] = [site, slot].map(|it| Expr::IntegerConstant(it as INT, position));
        let args = [site, slot, expression.take()].into_iter().collect();
        *expression = FnCallExpr { args, ..self.templates[0].clone() }.into_fn_call_expr(position);
    }
}
