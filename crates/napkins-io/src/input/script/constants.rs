//! The constants at the top of a script, which are all that its functions see of it.

use rhai::{AST, Engine, EvalAltResult, Module, Scope};

use super::global::GLOBAL;
use super::sandbox;

/// Runs the top of the script once, and makes its constants known to `engine` under both names.
pub(super) fn keep(engine: &mut Engine, ast: &AST) -> Result<(), Box<EvalAltResult>> {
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
    // From here on, no code is at the top.
    engine.set_default_tag(true);
    let mut constants = Module::new();
    for (name, _, value) in top.iter().filter(|&(_, is_constant, _)| is_constant) {
        let value = value.into_read_only();
        constants.set_var(format!("{GLOBAL}{name}"), value.clone()).set_var(name, value);
    }
    engine.register_global_module(constants.into());
    Ok(())
}
