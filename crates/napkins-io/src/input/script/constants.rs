//! Makes the constants at the top of a user's Rhai script visible inside its functions.
//!
//! The code outside all functions runs once. Its constants are kept, read-only, and everything else
//! is dropped, so that one call of a function cannot affect another.

use rhai::{AST, Engine, EvalAltResult, Module, Scope};

use super::global::GLOBAL;
use super::sandbox;

/// Runs the top of the script, and registers each of its constants with `engine` as both `NAME` and
/// `global::NAME` (which has been rewritten with the prefix [`GLOBAL`]).
pub(super) fn keep(engine: &mut Engine, ast: &AST) -> Result<(), Box<EvalAltResult>> {
    // While the top is still running, `global::NAME` is looked up among its variables so far.
    #[allow(
        deprecated,
        reason = "that is how Rhai marks what may change, and its version is pinned"
    )]
    engine.on_var(|name, _, context| {
        let is_at_top = context.call_level() == 0 && context.tag().is_unit();
        Ok(name
            .strip_prefix(GLOBAL)
            .filter(|_| is_at_top)
            .and_then(|it| context.scope().get(it).cloned()))
    });
    let mut top = Scope::new();
    sandbox::run(|| engine.run_ast_with_scope(&mut top, ast))?;
    // Setting the tag turns that lookup off, since no later code is at the top.
    engine.set_default_tag(true);
    let mut constants = Module::new();
    for (name, _, value) in top.iter().filter(|&(_, is_constant, _)| is_constant) {
        let value = value.into_read_only();
        constants.set_var(format!("{GLOBAL}{name}"), value.clone()).set_var(name, value);
    }
    engine.register_global_module(constants.into());
    Ok(())
}
