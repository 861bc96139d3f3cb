//! Released items that have lost their job or their name. They keep other crates compiling, and
//! nothing in this crate uses them.

#![allow(deprecated)]

use crate::session::{Action, Notice, Session};
use crate::syntax::Name;

#[deprecated(note = "a substitution has no limit of its own")]
pub const REBOUND_NODES: usize = 200_000;

#[deprecated(note = "renamed to `LineWindow`")]
pub type Window = crate::session::LineWindow;

impl Session {
    /// What the session holds besides its link, as notes for `Action::resuming`: each is a letter
    /// and a value. The session must be at rest.
    #[deprecated(note = "clone the session instead")]
    pub fn handover(&self) -> Vec<String> {
        let mut notes = vec![format!("w{}", self.pause_ms)];
        if self.furthest() > self.step() {
            notes.extend([format!("f{}", self.furthest()), format!("s{}", self.step())]);
        }
        notes.extend(self.breakpoints.iter().map(|name| format!("b{name}")));
        notes.extend(self.notices.iter().map(|notice| format!("n{}", notice.text)));
        notes.extend(self.playing.then(|| "p".into()));
        notes
    }
}

impl Action {
    /// What a note of `Session::handover` asks of a session that was opened with the same link.
    #[deprecated(note = "clone the session instead")]
    pub fn resuming(note: &str) -> Option<Action> {
        Some(match note.split_at_checked(1)? {
            ("w", pause_ms) => Action::Pace(pause_ms.parse().ok()?),
            ("f", furthest) => Action::Reveal(furthest.parse().ok()?),
            ("s", step) => Action::GoTo(step.parse().ok()?),
            ("b", name) => Action::Breakpoint(Name::new(name)),
            ("n", text) => Action::Notify(Notice::new(text)),
            ("p", _) => Action::Play(true),
            _ => return None,
        })
    }
}

/// Modules that `crate::web` re-exports.
#[cfg(target_arch = "wasm32")]
pub mod web {
    pub mod app {
        pub use crate::web::embedding::app::{App, Message, Props};
    }

    pub mod code {
        pub use crate::web::widgets::code::*;
    }

    pub mod dom {
        pub use crate::web::browser::dom::*;
    }

    pub mod editor {
        pub use crate::web::widgets::editor::*;
    }

    pub mod ending {
        pub use crate::web::widgets::ending::*;
    }

    pub mod menu {
        pub use crate::web::widgets::menu::{Menu, Message, Props};
    }

    pub mod settings {
        pub use crate::web::widgets::settings::*;
    }

    pub mod kept {
        pub use crate::web::widgets::memo::Memo as Kept;
    }

    pub mod stage {
        pub use crate::web::handle::{Host, SessionHandle as Stage};
    }

    pub mod host {
        pub use crate::web::browser::host::*;

        #[deprecated(note = "there is only one build, so this does nothing")]
        pub fn ask_for_full(_element: &web_sys::Element, _failed: wasm_bindgen::JsValue) {}
    }

    #[deprecated(note = "`web::page` draws these parts itself")]
    pub mod hooks {
        use yew::prelude::*;

        use super::stage::Stage;
        pub use crate::web::page::share::button as share;
        pub use crate::web::practice::exercises;
        pub use crate::web::views::export_menu as export;
        use crate::web::{practice, views};

        pub const FULL: bool = true;

        pub fn unfolding(stage: &Stage) -> Html {
            html! { <views::Unfolded handle={stage.clone()} written=false /> }
        }

        pub fn written_substitution(stage: &Stage) -> Html {
            html! { <views::Unfolded handle={stage.clone()} written=true /> }
        }

        pub fn why(stage: &Stage) -> Html {
            html! { <views::WhyCard ..stage.clone() /> }
        }

        pub fn big(stage: &Stage) -> Html {
            html! { <views::Big ..stage.clone() /> }
        }

        pub fn compare(stage: &Stage) -> Html {
            html! { <views::Compare ..stage.clone() /> }
        }

        pub fn practice(stage: &Stage) -> Html {
            html! { <practice::Panel ..stage.clone() /> }
        }

        pub fn check(stage: &Stage) -> Html {
            html! { <practice::Checker ..stage.clone() /> }
        }
    }
}

/// Items that `crate::web::page` re-exports.
#[cfg(target_arch = "wasm32")]
pub mod web_page {
    use std::rc::Rc;

    use yew::prelude::*;

    use crate::explain::Code;
    use crate::syntax::Path;
    use crate::syntax::print::NodeId;
    use crate::web::handle::SessionHandle;
    use crate::web::page::Layout;
    use crate::web::page::current_line::{CurrentLine, PrintedLine};

    #[deprecated(note = "mount `web::app::App`, which draws the whole page")]
    pub struct Page<'a> {
        pub stage: &'a SessionHandle,
        pub scene: Option<&'a Scene>,
        pub notices: &'a Html,
        pub on_measure: Callback<usize>,
    }

    impl Page<'_> {
        pub fn draw(&self) -> Html {
            Layout {
                handle: self.stage,
                current_line: self.scene.map(Scene::current_line).as_ref(),
                notices: self.notices,
                on_measure: self.on_measure.clone(),
            }
            .draw()
        }
    }

    #[deprecated(note = "mount `web::app::App`, which draws the whole page")]
    #[derive(Clone, PartialEq, Properties)]
    pub struct Scene {
        pub stage: SessionHandle,
        pub line: Rc<PrintedLine>,
        pub accents: Rc<[(NodeId, &'static str)]>,
        pub redexes: Rc<[Path]>,
    }

    impl Scene {
        pub fn new(stage: &SessionHandle, columns: usize, old: Option<&Scene>) -> Option<Scene> {
            let CurrentLine { handle, line, accents, redexes } =
                CurrentLine::new(stage, columns, old.map(Scene::current_line).as_ref())?;
            Some(Scene { stage: handle, line, accents, redexes })
        }

        pub fn code(&self) -> &Code {
            &self.line.code
        }

        pub fn selected(&self) -> Option<NodeId> {
            self.current_line().selected()
        }

        pub fn click(&self, event: &MouseEvent) {
            self.current_line().click(event);
        }

        pub fn key(&self, event: &KeyboardEvent, shown: impl Fn(NodeId) -> bool) {
            self.current_line().key(event, shown);
        }

        fn current_line(&self) -> CurrentLine {
            let Scene { stage, line, accents, redexes } = self.clone();
            CurrentLine { handle: stage, line, accents, redexes }
        }
    }
}

/// Items that `crate::semantics` re-exports.
pub mod semantics {
    #[deprecated(note = "renamed to `StepLog`")]
    pub type Account = crate::semantics::StepLog;

    #[deprecated(note = "renamed to `RunOptions`")]
    pub type Course<'a> = crate::semantics::RunOptions<'a>;

    pub mod rules {
        pub use crate::semantics::values::truth;
        use crate::semantics::{
            self, Globals, Halt, Logger, Rule, Settings, StepLog, Stuck, values,
        };
        use crate::syntax::{Fields, Form, Language, Name, Term, View};

        pub type Contraction = Result<(Rule, Term), Halt>;

        #[deprecated(note = "renamed to `semantics::Globals`")]
        pub type Store = Globals;

        #[deprecated(note = "take a step with `State::step` or `State::record`")]
        pub struct Rules<'a> {
            pub settings: &'a Settings,
            pub language: Language,
            pub store: &'a mut Globals,
            pub delayed: bool,
            pub account: Option<&'a mut StepLog>,
        }

        impl Rules<'_> {
            pub fn contract(&mut self, redex: &Term) -> Contraction {
                let Rules { settings, language, delayed, .. } = *self;
                let mut log = self.account.is_some().then(|| Logger::new(redex));
                let (globals, logger) = (&mut *self.store, log.as_mut());
                let mut rules = semantics::Rules { settings, language, globals, delayed, logger };
                let (rule, result) = rules.contract(redex)?;
                if let (Some(account), Some(log)) = (&mut self.account, log) {
                    **account = log.finish(&result);
                }
                Ok((rule, result))
            }

            pub fn defines(&self, term: &Term) -> bool {
                let Rules { settings, language, delayed, .. } = *self;
                let globals = &mut self.store.clone();
                semantics::Rules { settings, language, globals, delayed, logger: None }
                    .defines(term)
            }
        }

        #[deprecated(note = "a run gives each failure its place in the source")]
        pub fn failure(name: &str) -> Term {
            let nowhere = Term::new(Form::Tuple, [Term::string(""), Term::int(0), Term::int(0)]);
            Term::construct(name, Some(nowhere))
        }

        #[deprecated(note = "read the fields of `View::Record`")]
        pub fn field(record: &Term, name: Name) -> Result<usize, Stuck> {
            record.position_of(values::field(record, name)?).ok_or(Stuck::Field(name))
        }

        #[deprecated(note = "take the step with `State::step`")]
        pub fn update(redex: &Term, fields: &Fields) -> Result<Term, Stuck> {
            let View::RecordWith { record, values: new, .. } = redex.view() else {
                return Err(Stuck::Operands);
            };
            values::update(record, fields, new)
        }
    }
}
