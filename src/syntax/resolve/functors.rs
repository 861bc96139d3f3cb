//! Functors and their applications.
//!
//! A functor's result is a table like any module's, in which some binders stand for the parameters
//! and some for the body's definitions. An application copies it with others in their places.

use std::rc::Rc;

use super::members::{Functor, Input, Member, Module, Space};
use super::structure::{Prefix, Structure};
use super::{BinderId, Context, LinkKind, Referent, Resolver};
use crate::syntax::ast::{ModuleId, ModuleKind, Span};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Library, Name, unsupported};

impl Resolver<'_> {
    /// `functor (A : S) -> functor (B : T) -> body` is one functor with two parameters.
    pub(super) fn functor(
        &mut self,
        whole: ModuleId,
        context: &Context,
        prefix: &Prefix,
    ) -> Fallible<Rc<Module>> {
        let (ast, span) = (self.ast, &self.ast[whole].span);
        let (around, mark) = (std::mem::take(&mut self.chain), self.declarations.binders.enter());
        let outer_binders = std::mem::take(&mut self.own_binders);
        let mut inside = Structure::within(context, Prefix::default());
        let mut path = prefix.exceptions.as_ref().map(|it| it.trim_end_matches('.').to_string());
        let (mut body, mut parameters, mut inputs) = (whole, Vec::new(), Vec::new());
        let mut heading = Vec::new();
        while let ModuleKind::Functor { parameter, body: rest } = &ast[body].kind {
            let name = parameter.name.as_ref().map_or(Name::new("Arg"), |it| it.name);
            let signature = self.optional_type(parameter.module_type, &inside.context)?;
            let place = (parameters.len(), &[name][..]);
            let module = self.parameter(&signature, place, &mut inputs, &parameter.span)?;
            if parameter.name.is_some() {
                inside.define(Space::Module, name, Member::Module(module.clone()));
            }
            path = path.filter(|_| parameter.name.is_some()).map(|path| format!("{path}({name})"));
            parameters.push((name, module));
            heading.push(self.one_line(&parameter.span));
            body = *rest;
        }
        let body_prefix = Prefix { values: String::new(), exceptions: path.map(|path| path + ".") };
        let result = self.module(body, &inside.context, &body_prefix)?;

        let own = std::mem::replace(&mut self.own_binders, outer_binders);
        let mut is_exported = vec![false; own.len()];
        self.copy(&result, span, &mut |binder| {
            own.binary_search(&binder).into_iter().for_each(|index| is_exported[index] = true);
            Referent::Member(binder)
        })?;
        let exports = own.iter().zip(is_exported).filter(|it| it.1).map(|it| *it.0);
        let exports: Rc<[BinderId]> = exports.collect();
        exports.iter().for_each(|&binder| self.declarations.binders.reach(binder));
        self.declarations.binders.leave(mark);

        let word = prefix.values.strip_suffix('.').unwrap_or("Make");
        let (name, inputs) = (self.add_binder("", Name::new(word)), Rc::<[Input]>::from(inputs));
        let link = LinkKind::Functor {
            name,
            heading: heading.join(" "),
            inputs: inputs.iter().map(|input| input.binder).collect(),
            body: std::mem::replace(&mut self.chain, around),
            exports: exports.to_vec(),
        };
        self.link(link, span);
        let (code, given) = (Referent::Member(name), Vec::new());
        Ok(Rc::new(Module::of_functor(Functor {
            code,
            parameters,
            given,
            inputs,
            exports,
            result,
        })))
    }

    /// A module with a new binder for each value and exception of `signature`. `path` starts with
    /// the name of the parameter whose index is `parameter`.
    fn parameter(
        &mut self,
        signature: &Module,
        (parameter, path): (usize, &[Name]),
        inputs: &mut Vec<Input>,
        span: &Span,
    ) -> Fallible<Rc<Module>> {
        if signature.functor.is_some() {
            return Err(unsupported::HIGHER_ORDER_FUNCTOR.at(span.clone()));
        }
        self.spend(signature.members().len(), span)?;
        let prefix: String = path.iter().map(|name| format!("{name}.")).collect();
        let mut module = Module::default();
        for &(space, name, ref specified) in signature.members() {
            let member = match (space, specified) {
                (Space::Value | Space::Exception, _) => {
                    let binder = self.declarations.binders.add(&prefix, name);
                    inputs.push(Input {
                        binder,
                        parameter,
                        modules: path[1..].to_vec(),
                        space,
                        name,
                    });
                    Member::Term(Referent::Member(binder))
                }
                (Space::Module, Member::Module(inner)) => {
                    let path = [path, &[name]].concat();
                    Member::Module(self.parameter(inner, (parameter, &path), inputs, span)?)
                }
                _ => specified.clone(),
            };
            module.define(space, name, member);
        }
        for (space, name, specified) in signature.members() {
            if *space == Space::Constructor
                && !specified.is_variant()
                && let Some(exception) = module.get(Space::Exception, *name)
            {
                module.define(Space::Constructor, *name, exception);
            }
        }
        Ok(Rc::new(module))
    }

    pub(super) fn as_functor(&mut self, module: &Module, span: &Span) -> Fallible<Functor> {
        if let Some(functor) = &module.functor {
            return Ok(functor.clone());
        }
        let Some(library) = module.as_library().and_then(|path| Library::functor(&path.text()))
        else {
            return Err(wording::NOT_A_FUNCTOR.about(&self.one_line(span), span.clone()));
        };
        let (name, mark) = (Name::new("Ord"), self.declarations.binders.enter());
        let (mut inputs, mut exports, mut result) = (Vec::new(), Vec::new(), Module::default());
        let signature = super::library::signature(&library.parameters);
        let parameter = self.parameter(&signature, (0, &[name]), &mut inputs, span)?;
        for member in library.members {
            let binder = self.declarations.binders.add("", member);
            result.define(Space::Value, member, Member::Term(Referent::Member(binder)));
            exports.push(binder);
        }
        self.declarations.binders.leave(mark);
        Ok(Functor {
            code: Referent::Library(library.functor),
            parameters: vec![(name, parameter)],
            given: Vec::new(),
            inputs: inputs.into(),
            exports: exports.into(),
            result: Rc::new(result),
        })
    }

    /// Nothing runs until a functor has all its arguments.
    pub(super) fn apply(
        &mut self,
        head: ModuleId,
        argument: Option<ModuleId>,
        context: &Context,
        prefix: &Prefix,
        span: &Span,
    ) -> Fallible<Rc<Module>> {
        let ast = self.ast;
        let inner = |name| Prefix { exceptions: None, ..prefix.inside(name) };
        let is_partial = matches!(ast[head].kind, ModuleKind::Apply { .. });
        let head_prefix = if is_partial && !prefix.values.is_empty() {
            prefix.clone()
        } else {
            inner(Name::new("Make"))
        };
        let module = self.module(head, context, &head_prefix)?;
        let mut functor = self.as_functor(&module, &ast[head].span)?;
        let (name, signature) = functor.parameters[functor.given.len()].clone();
        let (text, module) = match argument {
            Some(id) => {
                // A module that is written out is defined first, under the name of the parameter.
                let (prefix, links, place) = (inner(name), self.chain.len(), &ast[id].span);
                let module = self.structure_of(id, context, &prefix)?;
                let text = match self.chain.len() > links {
                    true => prefix.values.trim_end_matches('.').into(),
                    false => self.one_line(place),
                };
                (text, self.seal(&module, &signature, &ast.first_word(place))?)
            }
            None => (String::new(), self.seal(&Rc::default(), &signature, span)?),
        };
        functor.given.push((format!("({text})"), module));
        if functor.given.len() < functor.parameters.len() {
            return Ok(Rc::new(Module::of_functor(functor)));
        }
        self.instantiate(&functor, prefix, span)
    }

    fn instantiate(
        &mut self,
        functor: &Functor,
        prefix: &Prefix,
        span: &Span,
    ) -> Fallible<Rc<Module>> {
        // What each of the functor's binders becomes, in the order of their numbers.
        let mut replacements = Vec::new();
        for Input { binder, parameter, modules, space, name } in functor.inputs.iter() {
            let mut module = Some(functor.given[*parameter].1.clone());
            for &inner in modules {
                module = module.and_then(|it| it.get(Space::Module, inner)?.module());
            }
            let value = module.and_then(|module| module.term(*space, *name));
            replacements.push((*binder, self.reach(value.unwrap_or(Referent::Variable(*name)))));
        }
        let values = replacements.iter().map(|replacement| replacement.1).collect();
        let (code, mut members) = (self.reach(functor.code), Vec::new());
        for &export in functor.exports.iter() {
            let binder = self.add_binder(&prefix.values, self.declarations.binders.name(export));
            replacements.push((export, Referent::Member(binder)));
            members.push(binder);
        }
        let arguments: Vec<_> = functor.given.iter().map(|(text, _)| text.as_str()).collect();
        let (name, arguments) = (prefix.values.trim_end_matches('.').into(), arguments.join(" "));
        self.link(LinkKind::Instance { name, arguments, functor: code, values, members }, span);
        self.spend(replacements.len(), span)?;
        self.copy(&functor.result, span, &mut |binder| {
            let found = replacements.binary_search_by_key(&binder, |replacement| replacement.0);
            found.map_or(Referent::Member(binder), |index| replacements[index].1)
        })
    }

    /// A copy of `module` with each binder replaced.
    pub(super) fn copy(
        &mut self,
        module: &Module,
        span: &Span,
        replace: &mut dyn FnMut(BinderId) -> Referent,
    ) -> Fallible<Rc<Module>> {
        self.spend(1 + module.members().len(), span)?;
        let mut copy = module.clone();
        if let Some(functor) = &mut copy.functor {
            if let Referent::Member(binder) = functor.code {
                functor.code = replace(binder);
            }
            functor.result = self.copy(&functor.result, span, replace)?;
            for (_, argument) in &mut functor.given {
                *argument = self.copy(argument, span, replace)?;
            }
        }
        for (space, name, member) in module.members() {
            let member = match (space, member) {
                (_, Member::Term(Referent::Member(binder))) => Member::Term(replace(*binder)),
                (Space::Module, Member::Module(inner)) => {
                    Member::Module(self.copy(inner, span, replace)?)
                }
                _ => continue,
            };
            copy.define(*space, *name, member);
        }
        Ok(Rc::new(copy))
    }
}
