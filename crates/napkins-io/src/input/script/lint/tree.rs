//! The syntax tree of a user's Rhai script, for the checks that look for likely mistakes. The
//! script is parsed without Rhai's optimiser, so the tree shows what the author wrote.

use std::sync::{Arc, Mutex, PoisonError};

use rhai::{
    ASTFlags, ASTNode, Engine, Expr, FnCallExpr, ImmutableString, OptimizationLevel, Position,
    Stmt, Token,
};

use crate::input::script::sandbox;

/// A parsed script.
pub(super) struct Tree {
    /// The statements outside all functions.
    pub top: Vec<Stmt>,
    /// The functions, in the order in which they are written.
    pub functions: Vec<Function>,
    /// Every token, in order. They are kept because Rhai's tree has neither brackets nor the labels
    /// of a `switch`.
    pub tokens: Vec<(Token, Position)>,
}

pub(super) struct Function {
    pub name: ImmutableString,
    pub parameters: Vec<ImmutableString>,
    pub body: Vec<Stmt>,
}

/// An engine with the usual limits on scripts, and with the optimiser off.
pub(super) fn parser() -> Engine {
    let mut engine = sandbox::engine();
    engine.set_optimization_level(OptimizationLevel::None);
    engine
}

impl Tree {
    /// Parses `source`, or returns `None` if it does not parse.
    pub fn new(source: &str) -> Option<Self> {
        let (mut engine, tokens) = (parser(), Arc::new(Mutex::new(Vec::new())));
        let seen = tokens.clone();
        #[allow(
            deprecated,
            reason = "that is how Rhai marks what may change, and its version is pinned"
        )]
        engine.on_parse_token(move |token, position, _| {
            seen.lock().unwrap_or_else(PoisonError::into_inner).push((token.clone(), position));
            token
        });
        let ast = engine.compile(source).ok()?;
        let function = |definition: &Arc<rhai::ScriptFuncDef>| {
            let mut alone = ast.clone_functions_only();
            alone.retain_functions(|_, _, name, arity| {
                definition.name == name && definition.params.len() == arity
            });
            // Rhai gives access to a function's body only by walking over a whole tree.
            let mut body = Vec::new();
            alone.walk(&mut |path| {
                if let [ASTNode::Stmt(statement)] = path {
                    body.push((*statement).clone());
                }
                true
            });
            Function { name: definition.name.clone(), parameters: definition.params.to_vec(), body }
        };
        let mut functions: Vec<_> = ast.iter_fn_def().map(function).collect();
        functions.sort_by_key(|it| it.body.first().map(|first| place(first.position())));
        let tokens = std::mem::take(&mut *tokens.lock().unwrap_or_else(PoisonError::into_inner));
        Some(Self { top: ast.statements().to_vec(), functions, tokens })
    }

    /// The index of the script's own function that `call` calls, if it calls one.
    pub fn function(&self, call: &FnCallExpr) -> Option<usize> {
        self.functions
            .iter()
            .position(|it| it.name == call.name && it.parameters.len() == call.args.len())
    }

    /// The tokens before `position`.
    pub fn before(&self, position: Position) -> &[(Token, Position)] {
        &self.tokens[..self.tokens.partition_point(|(_, at)| place(*at) < place(position))]
    }

    /// Calls `visit` for every node of the script, with the path from the outermost statement down
    /// to that node.
    pub fn each(&self, mut visit: impl FnMut(&[ASTNode])) {
        each(&self.top, &mut visit);
        self.functions.iter().for_each(|function| each(&function.body, &mut visit));
    }
}

/// The line and the column of `position`, as a key that sorts in reading order.
pub(super) fn place(position: Position) -> (Option<usize>, Option<usize>) {
    (position.line(), position.position())
}

/// Calls `visit` for every node of `statements`, with the path down to that node.
pub(super) fn each(statements: &[Stmt], mut visit: impl FnMut(&[ASTNode])) {
    for statement in statements {
        statement.walk(&mut Vec::new(), &mut |path| {
            visit(path);
            true
        });
    }
}

/// The call that `node` is, whether of an operator, a function or a method.
pub(super) fn call<'a>(node: &ASTNode<'a>) -> Option<&'a FnCallExpr> {
    match node {
        ASTNode::Stmt(Stmt::FnCall(call, _))
        | ASTNode::Expr(Expr::FnCall(call, _) | Expr::MethodCall(call, _)) => Some(call),
        _ => None,
    }
}

/// The name of the variable that `expression` is, if it is one.
pub(super) fn variable(expression: &Expr) -> Option<&ImmutableString> {
    if let Expr::Variable(it, ..) = expression { Some(&it.1) } else { None }
}

/// Whether `expression` is the `kind` of `gap.kind`.
pub(super) fn is_kind_property(expression: &Expr) -> bool {
    matches!(expression, Expr::Property(it, _) if it.2 == "kind")
}

/// Whether `statement` is a `throw`, which Rhai stores as a `return` with the flag `BREAK`.
pub(super) fn is_throw(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Return(_, flags, _) if flags.contains(ASTFlags::BREAK))
}
