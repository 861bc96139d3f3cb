//! The names of the mistakes, and what a student is told about one.

use serde::{Serialize, Serializer};

use crate::syntax::{Path, Term};

macro_rules! mistakes {
    ($($variant:ident $word:literal $title:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Mistake { $($variant),* }

        impl Mistake {
            pub const ALL: &[Mistake] = &[$(Mistake::$variant),*];

            /// The word used in JSON and in stored progress.
            pub fn word(self) -> &'static str {
                match self { $(Mistake::$variant => $word),* }
            }

            pub fn title(self) -> &'static str {
                match self { $(Mistake::$variant => $title),* }
            }
        }
    };
}

mistakes! {
    SkippedSteps "skipped-steps" "Skipped steps"
    WrongOrder "wrong-order" "Wrong order"
    IgnoredShadowing "ignored-shadowing" "Ignored shadowing"
    CapturedVariable "captured-variable" "Captured a variable"
    MissedOccurrence "missed-occurrence" "Missed an occurrence"
    SubstitutedTooEarly "substituted-too-early" "Substituted too early"
    ReducedUnderFun "reduced-under-fun" "Reduced inside a function"
    WrongBranch "wrong-branch" "Wrong branch"
    WrongArithmetic "wrong-arithmetic" "Wrong arithmetic"
    SubstitutionAsStep "substitution-as-step" "Substitution is not a step"
    Unfinished "unfinished" "Unfinished"
    Other "other" "Not what the rules give"
    WrongStore "wrong-store" "Wrong store"
}

impl Mistake {
    pub fn from_word(word: &str) -> Option<Mistake> {
        Mistake::ALL.iter().copied().find(|mistake| mistake.word() == word)
    }
}

impl Serialize for Mistake {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.word())
    }
}

/// In the sentences, code stands between backquotes.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub mistake: Mistake,
    /// What went wrong. It does not give the right line away, so practice mode can show it.
    pub message: String,
    /// What to do instead, which may. It can be empty.
    pub remedy: String,
    /// The student's term, with abbreviations and substitutions carried out.
    pub written: Option<Term>,
    pub expected: Option<Term>,
    /// Where the two terms part. Each path leads to a subterm of both.
    pub differences: Vec<Path>,
}

impl Diagnosis {
    pub(super) fn new(mistake: Mistake, message: impl Into<String>) -> Diagnosis {
        Diagnosis {
            mistake,
            message: message.into(),
            remedy: String::new(),
            written: None,
            expected: None,
            differences: Vec::new(),
        }
    }

    pub(super) fn with_remedy(self, remedy: impl Into<String>) -> Diagnosis {
        Diagnosis { remedy: remedy.into(), ..self }
    }

    pub(super) fn expecting(self, expected: Option<Term>) -> Diagnosis {
        Diagnosis { expected, ..self }
    }

    /// The message and the remedy.
    pub fn explanation(&self) -> String {
        format!("{} {}", self.message, self.remedy).trim_end().into()
    }
}
