//! The words of every message about a slip, kept together so that they can be read together.

use std::ops::Range;

use crate::limits::MODULE_NESTING;
use crate::syntax::Diagnostic;

/// Boxed, because errors are rare and results are passed along everywhere.
pub type Fallible<T> = Result<T, Box<Diagnostic>>;

/// Code quoted in a message is cut to this many characters.
const QUOTED: usize = 40;

/// A title, a message and a hint. `{}` stands for a word of the program.
pub struct Wording(pub &'static str, pub &'static str, pub &'static str);

impl Wording {
    pub fn at(&self, span: Range<usize>) -> Box<Diagnostic> {
        self.about("", span)
    }

    pub fn about(&self, word: &str, span: Range<usize>) -> Box<Diagnostic> {
        let word = match word.char_indices().nth(QUOTED) {
            Some((cut, _)) => [&word[..cut], "…"].concat(),
            None => word.into(),
        };
        let fill = |text: &str| text.replace("{}", &word);
        Diagnostic::new(&fill(self.0), &fill(self.1), span).with_hint(&fill(self.2)).into()
    }
}

pub fn closer_of(opener: &str) -> &'static str {
    match opener {
        "{" => "}",
        "[|" => "|]",
        "begin" | "struct" | "sig" => "end",
        _ if opener.ends_with('(') => ")",
        _ => "]",
    }
}

pub fn unclosed(opener: &str, span: Range<usize>) -> Box<Diagnostic> {
    let mut diagnostic = UNCLOSED.about(opener, span);
    diagnostic.hint = Some(["Add `", closer_of(opener), "` where it should end."].concat());
    diagnostic
}

pub fn modules_too_deep(span: Range<usize>) -> Box<Diagnostic> {
    MODULES_TOO_DEEP.about(&MODULE_NESTING.to_string(), span)
}

const LOOPS: &str = "The forms are `while a do b done` and `for i = a to b do c done`.";
pub const UNFINISHED_LOOP: Wording = Wording("Missing `{}`", "This loop has no `{}`.", LOOPS);

/// For a word that continues a construct, where no such construct is open.
pub fn stray(word: &str, span: Range<usize>) -> Box<Diagnostic> {
    let (message, hint) = match word {
        ")" | "]" | "|]" | "}" | "end" => {
            ("This `{}` closes nothing.", "Remove it, or add what it should close.")
        }
        "in" | "and" => (
            "This `{}` has no `let` before it.",
            match word {
                "in" => {
                    "The form is `let x = e1 in e2`. A `;;` before the `in` would end the `let`."
                }
                _ => "`and` joins definitions. Between two conditions, write `&&`.",
            },
        ),
        "then" => (
            "This `then` has no `if` before it.",
            "The form is `if a then b else c`, and a further case starts `else if`.",
        ),
        "else" => (
            "This `else` has no `if … then` before it.",
            "A `;` ends an `if`. To put several expressions in a branch, enclose them in `begin … end`.",
        ),
        "with" => {
            ("This `with` has no `match` or `try` before it.", "The form is `match e with p -> …`.")
        }
        "|" => (
            "This `|` starts an arm, but no `match` is open here.",
            "Arms follow `match e with` or `function`, and a `;;` ends them. For \"or\", write `||`.",
        ),
        "->" => (
            "This `->` has no `fun` or pattern before it.",
            "Start a function with `fun`, and each arm of a `match` with `|`.",
        ),
        "when" => (
            "This `when` has no pattern before it.",
            "Start each arm with `|`, as in `| n when n > 0 -> …`.",
        ),
        "to" | "downto" | "do" | "done" => ("This `{}` has no loop before it.", LOOPS),
        "struct" | "sig" | "functor" => (
            "`{}` belongs in the definition of a module or of its type.",
            "Write `module M = struct … end` or `module type S = sig … end`.",
        ),
        "of" => (
            "`of` belongs in a declaration, after a constructor.",
            "Constructors start with a capital, as in `type t = Leaf | Node of t * t`.",
        ),
        "_" => return WILDCARD_VALUE.at(span),
        "." => (
            "A `.` goes between a record and the name of its field.",
            "Operators on floats have the dot last, as in `+.`.",
        ),
        _ => ("`{}` cannot come here.", "Look for something missing just before it."),
    };
    Wording("Unexpected `{}`", message, hint).about(word, span)
}

macro_rules! wordings {
    ($($name:ident: $title:literal, $message:literal, $hint:literal;)*) => {
        $(pub const $name: Wording = Wording($title, $message, $hint);)*
    };
}

// Something is missing.
wordings! {
    EMPTY: "Empty program", "There is nothing to evaluate yet.", "Type an expression, such as `1 + 2`.";
    UNCLOSED: "Unclosed `{}`", "This `{}` is never closed.", "";
    WRONG_CLOSER: "Wrong closing bracket", "The bracket that is open here must be closed with `{}`.",
        "Write `{}` instead.";
    NO_EXPRESSION: "Missing expression", "An expression must come after `{}`.",
        "Add one, or remove the `{}`.";
    NO_THEN: "Missing `then`", "This `if` has no `then` after its condition.",
        "The form is `if a then b else c`.";
    NO_WITH: "Missing `with`", "This `{}` has no `with` before its arms.",
        "The form is `{} e with p1 -> e1 | p2 -> e2`.";
    NO_ARM_BODY: "Missing `->`", "This `when` has no `->` after its condition.",
        "The form is `| pattern when condition -> e`.";
    NO_IN: "Missing `in`", "This `let` is inside an expression, so it needs an `in`.",
        "Write `let x = e1 in e2`. If it should start a new definition, the one before it is \
         unfinished: look for a `;` or an `in` at its end.";
    MISSING_IN: "Missing `in`", "The definition seems to end before this, but nothing says so.",
        "Put `in` before it, as in `let x = 1 in x + 1`. After a top-level definition, put `;;`.";
    LET_AFTER_DEFINITION: "Missing `in`", "This `let … in` comes straight after another `let`'s definition.",
        "Put `in` before it to go on, `;` to do both in turn, or `;;` to start a new phrase.";
    NO_SEPARATOR: "Missing separator", "This `{}` starts an expression, but the one before has not ended.",
        "End the line before with `in` after a `let`, with `;` to do both in turn, or with `;;`.";
    KEYWORD_ARGUMENT: "Missing parentheses", "An argument that starts with `{}` must be in parentheses.",
        "Write `({} …)`. If it is not an argument, an operator, `in` or `;` is missing before it.";
    AFTER_DECLARATION: "Missing `;;` or `of`", "This is not part of the declaration before it.",
        "Put `;;` before an expression, or `of` before a constructor's type, as in `Node of int`.";
    NO_ARROW: "Missing `->`", "An arrow, `->`, must come after the pattern.",
        "A function is `fun x -> e`, and an arm is `| pattern -> e`.";
    NO_BAR: "Missing `|`", "This seems to be part of a new arm, but the arm before it has not ended.",
        "Start each arm with `|`, as in `| [] -> 0 | x :: rest -> 1`.";
    NO_DOT: "Missing `.`", "A dot or an arrow must come after the parameters.", "Write `λx.e`.";
    NO_EQUALS: "Missing `=`", "An `=` must come after the name and its parameters.",
        "The form is `let x = e` or `let f x = e`.";
    LONE_AND: "Unexpected `and`", "`and` starts another definition, but no `=` follows its name.",
        "Between two conditions, write `&&`. A definition is `and f x = e`.";
    NO_NAME: "Missing name", "A name must come here.", "A name starts with a small letter, as `x` does.";
    NO_PARAMETER: "Missing parameter", "A function needs a parameter before its arrow.",
        "Write `fun x -> e`, or `fun () -> e` if it needs no value.";
    NO_PATTERN: "Missing pattern", "A pattern must come after `{}`.",
        "A pattern is a name, `_`, a constant, or data such as `x :: rest` or `Some x`.";
    NO_TYPE: "Missing type", "A type must come here.", "Types look like `int`, `'a list` or `int * bool`.";
    NO_TYPE_AFTER_COLON: "Missing type", "A single `:` must be followed by a type.",
        "To put an element on a list, write `::`. To give a field its value, write `=`.";
    NO_TYPE_NAME: "Missing type name", "A type's name must come here, and start with a small letter.",
        "Write `type tree = …` or `type 'a tree = …`.";
    NO_CONSTRUCTOR: "Missing constructor", "Each case needs a constructor, which starts with a capital.",
        "Write `type colour = Red | Green` or `exception Empty`.";
    NO_FIELD: "Missing field", "Each part of a record must be `name = value`.",
        "Write `{ x = 1; y = 2 }`.";
    NO_FIELD_NAME: "Missing field", "The name of a field must come here.",
        "It starts with a small letter, as in `{ x; y }`.";
    NO_FIELD_TYPE: "Missing `:`", "In a record type, each field is followed by `:` and its type.",
        "Write `type point = { x : int; y : int }`.";
    NO_MEMBER: "Missing name", "A name must come after this module and its dot.", "Write `List.map`, with no spaces.";
}

// Something is written in another way than OCaml's.
wordings! {
    WRONG_ARROW: "Wrong arrow", "OCaml's arrow is `->`, not `{}`.", "Write `->` instead, as in `fun x -> x`.";
    STEP_ARROW: "Not an operator", "`-->` goes between the lines of a trace, and is not part of a program.",
        "Keep only the first term. To have a whole trace judged, give it to the trace checker.";
    SEMICOLON_FOR_IN: "Missing `in`", "A single `;` does not end a definition, so the name is not in scope after it.",
        "Write `in` instead, or `;;` after a top-level definition.";
    FUN_WITH_ARMS: "Unexpected `|`", "`fun` has only one case.", "For several cases, write `function`.";
    ANNOTATION_COMMA: "Unexpected `,`", "An annotation runs to the closing parenthesis, so no `,` can follow it.",
        "Give each name its own parentheses: `(x : int) (y : int)`, or `((x : int), (y : int))`.";
    TYPE_COMMA: "Unexpected `,`", "The parts of a tuple's type are separated by `*`.",
        "Write `Node of tree * int * tree`.";
    TYPE_PARAMETER: "Misplaced type variable", "A type's parameter comes before its name.",
        "Write `'a tree`, as in `'a list`.";
    MODULE_CONSTRUCTOR: "Capitalised name", "`{}` is a constructor, and its module has none of that name.",
        "The name of a function starts with a small letter, as in `List.map`.";
    DOUBLE_EQUALS: "Extra `=`", "A definition has a single `=`.", "Write `let x = e`.";
    PARAMETER_COMMA: "Comma between parameters", "Parameters are separated by spaces.",
        "Write `fun x y -> e`, or `fun (x, y) -> e` to take a pair.";
    FIELD_SEPARATOR: "Unexpected `{}`", "The fields of a record are separated by `;`.",
        "Write `{ x = 1; y = 2 }`, or in a type `{ x : int; y : int }`.";
    KEYWORD_AS_NAME: "Keyword used as a name", "`{}` is a keyword of OCaml, so it cannot be a name.",
        "Choose another name, such as `{}'`.";
    NOT_A_NAME: "Not a name", "`{}` cannot be bound.", "Use a plain name, such as `x`.";
    LONE_COLON: "Unexpected `:`", "A single `:` gives a type, and needs parentheses: `(e : t)`.",
        "To put an element on a list, write `::`.";
    AFTER_TYPE: "Unexpected `{}`", "The type ends before this, so its bracket must close here.",
        "An annotation is `(e : t)`, and the type of a pair is `int * int`.";
    BRACES: "Not a record", "Braces hold a record, `{ x = 1 }`, or follow a term, as in `e{v/x}`.",
        "To group an expression, use parentheses.";
    SINGLE_QUOTES: "Bad character literal", "Single quotes hold exactly one character, as in `'a'`.",
        "A string goes in double quotes.";
    WIDE_CHARACTER: "Bad character literal", "A character is one byte in OCaml, and this is not.",
        "Use a string, in double quotes.";
    BAD_ESCAPE: "Bad escape", "This backslash starts no escape that OCaml has.",
        "Escapes include `\\n`, `\\\\` and `\\000` to `\\255`.";
    BAD_NUMBER: "Bad number", "`{}` is not a number, and a name cannot start with a digit.",
        "To multiply, write `2 * x`.";
    HUGE_INTEGER: "Integer out of range", "This number does not fit in OCaml's 63-bit integers.",
        "They go from -4611686018427387904 to 4611686018427387903.";
    LEADING_POINT: "Bad number", "A float starts with a digit.", "Write `0.5`, not `.5`.";
    RANGE: "Unexpected dots", "OCaml has no ranges of numbers, and `...` stands for nothing.",
        "Write the missing part out. `List.init n (fun i -> i)` counts from 0 to n - 1.";
    FOREIGN_COMMENT: "Not a comment", "OCaml has only one kind of comment.", "Write `(* … *)`.";
    STRAY_COMMENT_END: "Unexpected `*)`", "This ends a comment, but none is open.",
        "Start the comment with `(*`, with no space between the two.";
    STRANGE_CHARACTER: "Unexpected character", "The character {} can be only in a string or a comment.",
        "Names are made of Latin letters, digits, `_` and `'`.";
    WILDCARD_VALUE: "Unexpected `_`", "`_` is a pattern that ignores a value, so it has no value itself.",
        "Give the value a name. If this starts an arm, put `|` before it.";
    CURRIED_CONSTRUCTOR: "Too many arguments", "The constructor `{}` takes one argument.",
        "Write `{} (a, b)` for several values, or `{} (f x)` for the result of a call.";
    CAPITAL_FUNCTION: "Capitalised name", "`{}` is a constructor, so it cannot name a function.",
        "Start the name with a small letter. Capitals are variables only in SimPL and the lambda calculus.";
    ASSERT_CALL: "Too many arguments", "`{}` takes one argument.", "Write `{} (f x)`.";
    CONS_SECTION: "Not a function", "`( :: )` is a constructor, which needs a pair straight after it.",
        "Use `List.cons`, or `fun x rest -> x :: rest`.";
}

// Patterns and definitions that OCaml refuses.
wordings! {
    NOT_A_PATTERN: "Not a pattern", "This cannot be part of a pattern.", "Use a name, a constant or data.";
    NOT_IN_PATTERN: "Unexpected `{}`", "`{}` cannot come here in a pattern, which only takes data apart.",
        "To test a value, name it and add a guard: `| n when n > 0 -> …`.";
    CALL_IN_PATTERN: "Not a pattern", "Only a constructor can have an argument in a pattern.",
        "Constructors start with a capital. If these are separate, put `,`, `::` or `->` between them.";
    MISPLACED_EXCEPTION: "Misplaced `exception`", "An exception pattern can only start an arm of a `match`.",
        "Write `match e with exception E -> … | x -> …`, or `try e with E -> …`.";
    BOUND_TWICE: "Variable bound twice", "This pattern binds `{}` twice.",
        "To test that two parts are equal, name them apart and add `when a = b`.";
    DEFINED_TWICE: "Variable bound twice", "This `let … and` defines `{}` twice.", "Rename one of them.";
    MIXED_AND: "Mismatched `and`", "A plain `let` goes with `and`, and an operator such as `let*` with `and*`.",
        "Write two `let`s instead.";
    FIELD_TWICE: "Field given twice", "This record has the field `{}` twice.", "Remove one of them.";
    UNEVEN_ALTERNATIVES: "Variable missing from an alternative",
        "`{}` must be bound on both sides of this `|`, or on neither.",
        "Write `_` for `{}`, or give each alternative its own arm.";
    REC_PATTERN: "Not a name", "`let rec` can define only names, not patterns.",
        "Write `let rec f x = …`, with a name that starts with a small letter.";
    TOO_DEEP: "Nested too deeply", "More than {} brackets are open here, which is the limit.",
        "Name some of the inner parts first.";
    NO_STACK: "Nested too deeply", "There is not enough stack left to read this program.",
        "Nest its patterns and types less deeply.";
}

// Loops, assignment and labels.
wordings! {
    LOOP_COUNTER: "Not a name", "A `for` loop counts with a name, not a pattern.", "Write `for i = 1 to n do … done`.";
    AFTER_LOOP: "Missing `;`", "The loop before this has ended, and nothing joins the two.",
        "Write `done;` to go on after a loop, or `done;;` to end the phrase.";
    SET_TARGET: "Nothing to change", "`<-` changes a field, `r.f <- v`, or an element of an array, `a.(i) <- v`.",
        "To change a reference, write `r := v`. A variable itself never changes.";
    SET_STRING: "Strings cannot change", "A string is immutable, so `s.[i] <- c` is not allowed.",
        "Copy it with `Bytes.of_string`, and use `Bytes.set`.";
    LONE_LABEL: "Misplaced label", "A label marks an argument, so a function must come before it.",
        "Write `f ~x:1`.";
    NO_LABEL_NAME: "Missing label", "Without a `:`, `{}` must be followed by a plain name.",
        "Write `{}x`, or `{}x:(e)` for anything else.";
    NO_LABELLED_VALUE: "Missing argument", "An argument must come after `{}`.",
        "Unless it is a name or a constant, put it in parentheses: `{}(-1)`.";
}

// Modules.
wordings! {
    NO_MODULE: "Missing module", "A module must come here.",
        "Write its name, as in `open List`, or `struct … end`.";
    NO_MODULE_NAME: "Missing module name", "A module's name must come here, and start with a capital.",
        "Write `module Stack = struct … end`.";
    NO_MODULE_BODY: "Missing `=`", "The module `{}` needs an `=` and a definition.",
        "Write `module {} = struct … end`, or `module type {} = sig … end` for a signature.";
    NO_MODULE_TYPE: "Missing module type", "A module type must come here.",
        "Write its name or `sig … end`. A functor's parameter is `(M : S)`.";
    NO_VALUE_TYPE: "Missing `:`", "In a signature, `val` gives a name and then its type.", "Write `val size : t -> int`.";
    NOT_IN_SIGNATURE: "Unexpected `{}`", "A signature holds only specifications, such as `val`, `type` and `exception`.",
        "Write `val x : int` here, and put the definition between `struct` and `end`.";
    NOT_A_MEMBER: "Not in the module", "There is no `{}`: its module defines no such name.",
        "Check its spelling, and that the module's latest definition has it.";
    HIDDEN: "Hidden by a signature", "`{}` is defined in its module, but the module's signature hides it.",
        "Add it to the signature, or use only what the signature lists.";
    NOT_PROVIDED: "Signature not matched", "The signature requires `{}`, but the module does not define it.",
        "Define `{}` in the module, or take it out of the signature.";
    UNKNOWN_MODULE_TYPE: "Unknown module type", "No module type `{}` is defined here.",
        "Define it first, with `module type S = sig … end`.";
    NOT_A_FUNCTOR: "Not a functor", "`{}` is used as a functor here, but it takes no argument.",
        "A functor is defined as `module F (M : S) = struct … end`.";
    UNAPPLIED_FUNCTOR: "Functor not applied", "`{}` is a functor, so it has no members until it is applied.",
        "Write `module N = {} (M)` first, and then use `N`.";
    MODULES_TOO_LARGE: "Modules too large", "Signatures, functors and `include` copy more than {} names here, which is the limit.",
        "Keep only the modules that you want to step through.";
    TOO_MANY_OPEN: "Too many open modules", "More than {} modules and local declarations are in scope at once here, which is the limit.",
        "Write `M.x` in place of opening `M`.";
    MODULES_TOO_DEEP: "Nested too deeply", "Modules are nested more than {} levels deep here, which is the limit.",
        "Name some of the inner modules first.";
}

// The other places that a message points to.
pub const OPENED_HERE: &str = "It opens here.";
pub const DUE_HERE: &str = "It is still unfinished here.";
pub const ITS_LET: &str = "It belongs to this `let`.";
pub const FIRST_HERE: &str = "The first one is here.";
pub const BOUND_HERE: &str = "This side binds it.";
pub const USED_HERE: &str = "The name is used here.";

// Notes.
wordings! {
    DIRECTIVE: "Directive passed over", "`{}` is a command to the toplevel, so it was passed over.",
        "To use the code of another file, paste it in, or open the files together.";
    JOINED_LETTERS: "Read as one name", "`{}` was read as one name, not as a variable for each letter.",
        "Put spaces between the letters, or turn on the setting `letters`.";
    NEGATIVE_ARGUMENT: "This subtracts", "`{}` after an expression is a subtraction, not a negative argument.",
        "To pass it as an argument, write `({})`.";
    COMMA_IN_LIST: "This makes a tuple", "Commas make a tuple, so `[1, 2]` is a list with one element.",
        "Separate the elements of a list with `;`, as in `[1; 2]`.";
    NESTED_MATCH: "Nested `{}`", "This `{}` is inside an arm, so it takes all the arms that follow it.",
        "Put the inner `{}` in parentheses, or between `begin` and `end`.";
    MISSING_REC: "Missing `rec`", "`{}` is used in its own definition, but a plain `let` binds it only afterwards.",
        "Write `let rec` to define a recursive function.";
    CAPITAL_NAME: "Capitalised name", "`{}` starts with a capital, so it is a constructor and binds nothing.",
        "Start the name with a small letter. Capitals are variables only in SimPL and the lambda calculus.";
}
