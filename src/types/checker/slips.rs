//! The usual slips behind a type error, each with a hint of its own.

use super::declared::{CHAR, DeclaredId, FLOAT, INT, LIST, OPTION, REF, STRING, UNIT};
use super::expression::unwrapped;
use super::graph::{Head, Site, Ty};
use super::unify::Cause;
use super::wording::{capitalised, code, counted};
use super::{Checker, Fault, Mismatch};
use crate::syntax::Name;
use crate::syntax::ast::{
    Argument, Definition, ExprId, ExprKind, ModuleKind, PatternKind, PhraseKind,
};

/// What the rules below look at.
struct Scene<'a> {
    mismatch: Mismatch,
    /// The expression that has the wrong type, and the one around it.
    own: Option<ExprId>,
    parent: Option<&'a ExprKind>,
    /// Those two, and the origins of the parts that clash.
    involved: Vec<&'a ExprKind>,
    /// The declared types that clash: the one found, and the one needed.
    heads: [Option<DeclaredId>; 2],
}

impl<'a> Checker<'a> {
    pub fn slip(&mut self, mismatch: &Mismatch, site: Site) -> Option<String> {
        let (ast, parts) = (self.ast, [mismatch.clash.found, mismatch.clash.expected]);
        let expression = |site| if let Site::Expression(id) = site { Some(id) } else { None };
        let own = expression(site);
        let parent = own.and_then(|id| self.parent(id));
        let origins = parts.map(|ty| expression(self.world.graph[ty].site));
        let involved = [own, parent].into_iter().chain(origins).flatten();
        let scene = Scene {
            mismatch: *mismatch,
            own,
            parent: parent.map(|id| &ast[id].kind),
            involved: involved.map(|id| &ast[id].kind).collect(),
            heads: parts.map(|ty| self.world.graph.head_of(ty)),
        };
        let rules = [
            Self::missing_else,
            Self::comma_in_list,
            Self::tupled_arguments,
            Self::number_of_arguments,
            Self::cons_or_append,
            Self::wrong_operator,
            Self::conversion,
        ];
        rules.into_iter().find_map(|rule| rule(self, &scene))
    }

    fn tuple_length(&mut self, ty: Ty) -> Option<usize> {
        let (ty, graph) = (self.world.graph.expand(ty), &self.world.graph);
        (graph[ty].head == Head::Tuple).then(|| graph.parts(ty).len())
    }

    fn type_of(&self, id: ExprId) -> Option<Ty> {
        self.types.get(Site::Expression(id))
    }

    fn missing_else(&mut self, scene: &Scene) -> Option<String> {
        let has_no_else = |kind: &&ExprKind| matches!(kind, ExprKind::If { no: None, .. });
        (scene.heads.contains(&Some(UNIT)) && scene.involved.iter().any(has_no_else)).then(|| {
            "Without `else`, an `if` gives `()` when its guard is false. Add an `else`.".into()
        })
    }

    fn comma_in_list(&mut self, scene: &Scene) -> Option<String> {
        let (ast, clash) = (self.ast, scene.mismatch.clash);
        let is_it = [clash.found, clash.expected].into_iter().any(|ty| {
            // Parentheses around the tuple show that it is meant.
            matches!(self.world.graph[ty].site, Site::Expression(id)
                if matches!(ast[id].kind, ExprKind::Tuple(_)) && self.parent(id).is_some_and(
                    |list| matches!(&ast[list].kind, ExprKind::List(all) if all[..] == [id])))
        });
        is_it.then(|| "A comma makes a tuple. Separate a list's elements with `;`.".into())
    }

    /// `f (a, b)` for `f a b`, and the other way round.
    fn tupled_arguments(&mut self, scene: &Scene) -> Option<String> {
        let ast = self.ast;
        for kind in scene.involved.iter().take(2) {
            let ExprKind::Apply { function, arguments } = kind else { continue };
            let (ty, first) = (self.type_of(*function)?, unwrapped(ast, arguments[0].value));
            let (_, parameter, _) = self.world.graph.as_arrow(ty)?;
            let (arity, name) = (self.arity(ty), self.excerpt(ast[*function].span.clone())?);
            let (how, call) = match (&ast[first].kind, arguments.len()) {
                (ExprKind::Tuple(parts), 1) if parts.len() == arity => {
                    ("one after another, with no commas", self.spelled_out(parts, " "))
                }
                (_, given) if given > arity && self.tuple_length(parameter) == Some(given) => {
                    let parts = Vec::from_iter(arguments.iter().map(|it: &Argument| it.value));
                    ("as one tuple", format!("({})", self.spelled_out(&parts, ", ")))
                }
                _ => continue,
            };
            let call = code(&format!("{name} {call}"));
            return Some(format!("{} takes its arguments {how}: {call}.", code(name)));
        }
        None
    }

    /// Expressions as they would be written for arguments.
    fn spelled_out(&self, ids: &[ExprId], separator: &str) -> String {
        let spelled = |&id: &ExprId| match self.excerpt(self.ast[id].span.clone()) {
            Some(text) if text.contains([' ', '-', '+']) && !text.starts_with(['(', '[', '"']) => {
                format!("({text})")
            }
            text => text.unwrap_or("…").into(),
        };
        Vec::from_iter(ids.iter().map(spelled)).join(separator)
    }

    fn number_of_arguments(&mut self, scene: &Scene) -> Option<String> {
        let Mismatch { found, expected, clash, extra, .. } = scene.mismatch;
        if extra.is_some() {
            return Some(match scene.heads[0] {
                Some(UNIT) => "Is a `;` missing before the extra argument?".into(),
                _ if self.arity(found) == 0 => "Is an operator, a `;` or a `,` missing?".into(),
                _ => "Remove the extra argument, or put parentheses around an argument that is \
                      itself a call."
                    .into(),
            });
        }
        let (own, missing) = (scene.own?, self.arity(found).checked_sub(self.arity(expected))?);
        let is_cut_short = self.arity(clash.found) == missing && clash.cause == Cause::Different;
        if missing == 0 || !is_cut_short || !self.is_inferred(own) {
            return None;
        }
        if let Some(ExprKind::Infix { left, operator, right }) = scene.parent
            && *left == own
            && operator.name.text().starts_with('-')
            && operator.span.end == self.ast[*right].span.start
        {
            return Some("This subtracts. A negative argument needs parentheses: `f (-1)`.".into());
        }
        let subject = capitalised(self.subject(Site::Expression(own)));
        Some(format!("{subject} is still a function: it lacks {}.", counted(missing, "argument")))
    }

    fn cons_or_append(&mut self, scene: &Scene) -> Option<String> {
        scene.heads.contains(&Some(LIST)).then_some(())?;
        let is_operand = scene.heads[0] != Some(LIST) && scene.own.is_some();
        if is_operand
            && matches!(scene.parent, Some(ExprKind::Infix { operator, .. })
            if self.is_standard(operator.name, "@"))
        {
            let hint = "`@` joins two lists. For one element, write `x :: l` or `l @ [x]`.";
            return Some(hint.into());
        }
        let grandparent = scene.own.and_then(|id| self.parent(self.parent(id)?));
        let around = grandparent.filter(|_| matches!(scene.parent, Some(ExprKind::List(_))));
        for kind in scene.involved.iter().copied().chain(around.map(|id| &self.ast[id].kind)) {
            let ExprKind::Cons { head, tail } = *kind else { continue };
            let [head, tail] = [head, tail].map(|id| {
                let ty = self.type_of(unwrapped(self.ast, id));
                ty.map(|ty| self.world.graph.head_of(ty))
            });
            let advice = match (head, tail) {
                (Some(Some(LIST)), Some(Some(LIST)) | None) => "To join two lists, write `@`.",
                (Some(Some(LIST)), _) => "To add one at the end, write `l @ [x]`.",
                _ => continue,
            };
            return Some(format!("`::` puts one element in front of a list. {advice}"));
        }
        None
    }

    /// `+` for `+.`, `^` or `@`.
    fn wrong_operator(&mut self, scene: &Scene) -> Option<String> {
        let other = match scene.heads {
            [Some(INT), Some(other)] | [Some(other), Some(INT)] => other,
            _ => return None,
        };
        scene.involved.iter().take(2).find_map(|kind| {
            let ExprKind::Infix { operator, .. } = kind else { return None };
            let text = operator.name.text();
            let (what, right) = match (&*text, other) {
                ("+" | "-" | "*" | "/", FLOAT) => ("floats", format!("{text}.")),
                ("+", STRING) if scene.heads[0] == Some(STRING) => ("strings", "^".into()),
                ("+", LIST) if scene.heads[0] == Some(LIST) => ("lists", "@".into()),
                _ => return None,
            };
            Some(format!("`{text}` is for integers. For {what}, write `{right}`."))
        })
    }

    fn conversion(&mut self, scene: &Scene) -> Option<String> {
        let (own, Mismatch { found, expected, .. }) = (scene.own?, scene.mismatch);
        let graph = &mut self.world.graph;
        let (inside, wanted) = (graph.parts(found).first().copied(), graph.head_of(expected)?);
        let holds_it = inside.is_some_and(|ty| graph.head_of(ty) == Some(wanted));
        let (found, operand) = (graph.head_of(found)?, self.spelled_out(&[own], ""));
        let function = match (found, wanted) {
            (INT, FLOAT) if operand.bytes().all(|byte| byte.is_ascii_digit()) => {
                return Some(format!("A float has a dot: `{operand}.0`."));
            }
            (REF, _) if holds_it => {
                return Some(format!("Read what the ref holds: {}.", code(&format!("!{operand}"))));
            }
            (OPTION, _) if holds_it => {
                return Some("Use `match` to tell `None` from `Some x`, and then use `x`.".into());
            }
            (INT, FLOAT) => "float_of_int",
            (FLOAT, INT) => "int_of_float",
            (INT, STRING) => "string_of_int",
            (FLOAT, STRING) => "string_of_float",
            (CHAR, STRING) => "String.make 1",
            _ => return None,
        };
        Some(format!("Convert it: {}.", code(&format!("{function} {operand}"))))
    }

    /// If a name is unbound inside its own definition, points at the `let` that lacks `rec`.
    pub fn blame_missing_rec(&self, name: Name, fault: &mut Fault) {
        let (ast, at) = (self.ast, fault.places[0].0.start);
        let local = ast.expressions.values().filter_map(|it| match &it.kind {
            ExprKind::Let { definition, .. } => Some(definition),
            _ => None,
        });
        let structures = ast.modules.values().flat_map(|it| match &it.kind {
            ModuleKind::Structure(phrases) => &phrases[..],
            _ => &[],
        });
        let global = structures.chain(self.top).filter_map(|it| match &it.kind {
            PhraseKind::Definition { definition, .. } => Some(definition),
            _ => None,
        });
        let is_its_own = |Definition { bindings, .. }: &&Definition| {
            let is_named =
                |id| matches!(ast.bare_pattern(id).kind, PatternKind::Binder(it) if it == name);
            bindings.iter().any(|it| ast[it.value].span.contains(&at))
                && bindings.iter().any(|it| is_named(it.pattern))
        };
        if let Some(definition) = local.chain(global).find(is_its_own) {
            fault.hint = Some(format!("To use `{name}` in its own definition, write `let rec`."));
            fault.add_place(definition.keyword.clone(), "This `let` has no `rec`.".into());
        }
    }
}
