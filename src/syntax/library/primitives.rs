//! The library functions that take one step: their names and arities.
//!
//! `semantics::primitive` says what each one does.

use crate::syntax::Operator;

macro_rules! primitives {
    ($($(#[$doc:meta])* $family:ident { $($variant:ident $arity:literal $names:literal)* })*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum $family { $($variant),* }
        )*

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Primitive {
            /// A binary operator used as a function, such as `( + )`.
            Operator(Operator),
            $($family($family)),*
        }

        /// Each primitive, its arity, and its names with spaces between them.
        const TABLE: &[(Primitive, u8, &str)] =
            &[$($((Primitive::$family($family::$variant), $arity, $names),)*)*];
    };
}

primitives! {
    /// Functions on values of any type, and on pairs, booleans, options and results.
    General {
        Fst 1 "fst"
        Snd 1 "snd"
        Raise 1 "raise raise_notrace"
        Failwith 1 "failwith"
        InvalidArg 1 "invalid_arg"
        Ignore 1 "ignore"
        Identity 1 "Fun.id"
        Const 2 "Fun.const"
        Compare 2 "compare Int.compare Float.compare Bool.compare String.compare Unit.compare"
        Equal 2 "Int.equal Float.equal Bool.equal Char.equal String.equal Unit.equal"
        Min 2 "min Int.min"
        Max 2 "max Int.max"
        Hash 1 "Hashtbl.hash Int.hash Float.hash Bool.hash Char.hash String.hash"
        IsForced 1 "Lazy.is_val"
        Not 1 "not Bool.not"
        BoolToInt 1 "Bool.to_int"
        None 0 "Option.none"
        Some 1 "Option.some"
        IsNone 1 "Option.is_none"
        IsSome 1 "Option.is_some"
        OptionGet 1 "Option.get"
        OptionJoin 1 "Option.join"
        OptionToList 1 "Option.to_list"
        Ok 1 "Result.ok"
        Error 1 "Result.error"
        IsOk 1 "Result.is_ok"
        IsError 1 "Result.is_error"
        GetOk 1 "Result.get_ok"
        GetError 1 "Result.get_error"
        ResultJoin 1 "Result.join"
        ResultToOption 1 "Result.to_option"
    }

    /// Functions on integers and floats.
    Number {
        MaxInt 0 "max_int Int.max_int"
        MinInt 0 "min_int Int.min_int"
        Zero 0 "Int.zero"
        One 0 "Int.one"
        MinusOne 0 "Int.minus_one"
        Negate 1 "~- Int.neg"
        Plus 1 "~+"
        Succ 1 "succ Int.succ"
        Pred 1 "pred Int.pred"
        Abs 1 "abs Int.abs"
        Lnot 1 "lnot Int.lognot"
        ToFloat 1 "float_of_int float Float.of_int Int.to_float"
        ToInt 1 "int_of_float truncate Float.to_int Int.of_float"
        FloatZero 0 "Float.zero"
        FloatOne 0 "Float.one"
        FloatMinusOne 0 "Float.minus_one"
        Infinity 0 "infinity Float.infinity"
        NegInfinity 0 "neg_infinity Float.neg_infinity"
        Nan 0 "nan Float.nan"
        Pi 0 "Float.pi"
        MaxFloat 0 "max_float Float.max_float"
        MinFloat 0 "min_float Float.min_float"
        Epsilon 0 "epsilon_float Float.epsilon"
        NegateFloat 1 "~-. Float.neg"
        PlusFloat 1 "~+."
        AbsFloat 1 "abs_float Float.abs"
        Sqrt 1 "sqrt Float.sqrt"
        Exp 1 "exp Float.exp"
        Log 1 "log Float.log"
        Log10 1 "log10 Float.log10"
        Log2 1 "Float.log2"
        Sin 1 "sin Float.sin"
        Cos 1 "cos Float.cos"
        Tan 1 "tan Float.tan"
        Asin 1 "asin Float.asin"
        Acos 1 "acos Float.acos"
        Atan 1 "atan Float.atan"
        Sinh 1 "sinh Float.sinh"
        Cosh 1 "cosh Float.cosh"
        Tanh 1 "tanh Float.tanh"
        Floor 1 "floor Float.floor"
        Ceil 1 "ceil Float.ceil"
        Round 1 "Float.round"
        Trunc 1 "Float.trunc"
        IsNan 1 "Float.is_nan"
        IsFinite 1 "Float.is_finite"
        IsInteger 1 "Float.is_integer"
        Modf 1 "modf Float.modf"
        Atan2 2 "atan2 Float.atan2"
        Hypot 2 "hypot Float.hypot"
        Remainder 2 "mod_float Float.rem"
        CopySign 2 "copysign Float.copy_sign"
        FloatMin 2 "Float.min"
        FloatMax 2 "Float.max"
    }

    /// Functions on lists.
    List {
        Length 1 "List.length"
        IsEmpty 1 "List.is_empty"
        CompareLengths 2 "List.compare_lengths"
        CompareLengthWith 2 "List.compare_length_with"
        Cons 2 "List.cons"
        Singleton 1 "List.singleton"
        Hd 1 "List.hd"
        Tl 1 "List.tl"
        Nth 2 "List.nth"
        NthOpt 2 "List.nth_opt"
        Rev 1 "List.rev"
        RevAppend 2 "List.rev_append"
        Concat 1 "List.concat List.flatten"
        Take 2 "List.take"
        Drop 2 "List.drop"
        Mem 2 "List.mem"
        Memq 2 "List.memq"
        Assoc 2 "List.assoc"
        AssocOpt 2 "List.assoc_opt"
        MemAssoc 2 "List.mem_assoc"
        RemoveAssoc 2 "List.remove_assoc"
        Split 1 "List.split"
        Combine 2 "List.combine"
    }

    /// Functions on strings and characters.
    Text {
        Empty 0 "String.empty"
        Length 1 "String.length"
        Get 2 "String.get String.unsafe_get"
        Make 2 "String.make"
        Sub 3 "String.sub"
        Concat 2 "String.concat"
        Trim 1 "String.trim"
        Escaped 1 "String.escaped"
        Uppercase 1 "String.uppercase_ascii String.uppercase"
        Lowercase 1 "String.lowercase_ascii String.lowercase"
        Capitalize 1 "String.capitalize_ascii String.capitalize"
        Uncapitalize 1 "String.uncapitalize_ascii String.uncapitalize"
        Contains 2 "String.contains"
        ContainsFrom 3 "String.contains_from"
        Index 2 "String.index"
        IndexOpt 2 "String.index_opt"
        IndexFrom 3 "String.index_from"
        IndexFromOpt 3 "String.index_from_opt"
        Rindex 2 "String.rindex"
        RindexOpt 2 "String.rindex_opt"
        RindexFrom 3 "String.rindex_from"
        RindexFromOpt 3 "String.rindex_from_opt"
        SplitOnChar 2 "String.split_on_char"
        Code 1 "Char.code int_of_char"
        Chr 1 "Char.chr"
        CharOfInt 1 "char_of_int"
        CharCompare 2 "Char.compare"
        CharEscaped 1 "Char.escaped"
        CharUppercase 1 "Char.uppercase_ascii Char.uppercase"
        CharLowercase 1 "Char.lowercase_ascii Char.lowercase"
    }

    /// Conversions to and from strings.
    Convert {
        OfInt 1 "string_of_int Int.to_string"
        OfFloat 1 "string_of_float Float.to_string"
        OfBool 1 "string_of_bool Bool.to_string"
        OfException 1 "Printexc.to_string"
        ToInt 1 "int_of_string"
        ToIntOpt 1 "int_of_string_opt"
        ToFloat 1 "float_of_string Float.of_string"
        ToFloatOpt 1 "float_of_string_opt Float.of_string_opt"
        ToBool 1 "bool_of_string"
        ToBoolOpt 1 "bool_of_string_opt"
        Sprintf 1 "Printf.sprintf"
        Printf 1 "Printf.printf"
        Ksprintf 2 "Printf.ksprintf"
        Eprintf 1 "Printf.eprintf"
        Fprintf 2 "Printf.fprintf"
        Bprintf 2 "Printf.bprintf"
        Kfprintf 3 "Printf.kfprintf"
        Ifprintf 2 "Printf.ifprintf Format.ifprintf"
        Directive 2 "Printf.directive'"
    }

    /// Functions on references and lazy values. Each is an instance of a rule for the store.
    Reference {
        Make 1 "ref"
        Get 1 "!"
        Set 2 ":="
        Increment 1 "incr"
        Decrement 1 "decr"
        Force 1 "Lazy.force Lazy.force_val"
    }

    /// Functions on the sequences in the store. The module of a name says which kind it takes.
    Sequence {
        Create 1 "Queue.create Stack.create Buffer.create"
        Make 2 "Array.make Bytes.make"
        MakeMatrix 3 "Array.make_matrix"
        Length 1 "Array.length Bytes.length Buffer.length Queue.length Stack.length"
        IsEmpty 1 "Queue.is_empty Stack.is_empty"
        Get 2 "Array.get Array.unsafe_get Bytes.get Bytes.unsafe_get Buffer.nth"
        Set 3 "Array.set Array.unsafe_set Bytes.set Bytes.unsafe_set"
        Copy 1 "Array.copy Bytes.copy Queue.copy Stack.copy"
        Sub 3 "Array.sub Bytes.sub"
        Fill 4 "Array.fill Bytes.fill"
        Blit 5 "Array.blit Bytes.blit"
        Append 2 "Array.append Bytes.cat"
        Concat 1 "Array.concat"
        Mem 2 "Array.mem"
        OfList 1 "Array.of_list"
        ToList 1 "Array.to_list Queue.to_list' Stack.to_list'"
        Empty 0 "Bytes.empty"
        OfString 1 "Bytes.of_string Bytes.unsafe_of_string"
        ToString 1 "Bytes.to_string Bytes.unsafe_to_string Buffer.contents"
        Push 2 "Queue.add Queue.push Stack.push"
        Pop 1 "Queue.pop Queue.take Stack.pop"
        PopOpt 1 "Queue.take_opt Stack.pop_opt"
        Peek 1 "Queue.peek Queue.top Stack.top"
        PeekOpt 1 "Queue.peek_opt Stack.top_opt"
        Clear 1 "Queue.clear Stack.clear Buffer.clear Buffer.reset"
        AddChar 2 "Buffer.add_char"
        AddString 2 "Buffer.add_string"
        Truncate 2 "Buffer.truncate"
    }

    /// Functions on hash tables. `Hashtbl.Make` works on their buckets, with its own hash.
    Table {
        Create 1 "Hashtbl.create"
        Length 1 "Hashtbl.length"
        Copy 1 "Hashtbl.copy"
        Clear 1 "Hashtbl.clear"
        Reset 1 "Hashtbl.reset"
        Add 3 "Hashtbl.add"
        Replace 3 "Hashtbl.replace"
        Remove 2 "Hashtbl.remove"
        Mem 2 "Hashtbl.mem"
        Find 2 "Hashtbl.find"
        FindOpt 2 "Hashtbl.find_opt"
        FindAll 2 "Hashtbl.find_all"
        Bindings 1 "Hashtbl.bindings'"
        Buckets 1 "Hashtbl.buckets'"
        Bucket 2 "Hashtbl.bucket'"
        SetBucket 3 "Hashtbl.set_bucket'"
        Widen 1 "Hashtbl.widen'"
    }

    /// What maps and sets are made of: sequences in order. An element of a map is a pair.
    Sorted {
        OfSet 1 "Set.of_sorted'"
        OfMap 1 "Map.of_sorted'"
        Elements 1 "Set.elements' Map.bindings'"
        Cardinal 1 "Set.cardinal' Map.cardinal'"
        Nth 2 "Set.nth' Map.nth'"
        Search 3 "Set.search' Map.search'"
        Insert 3 "Set.insert'"
        Bind 4 "Map.bind'"
        Delete 2 "Set.delete' Map.delete'"
    }

    /// Functions that draw from the seed in the store.
    Random {
        Init 1 "Random.init"
        SelfInit 1 "Random.self_init"
        Bits 1 "Random.bits"
        Int 1 "Random.int"
        FullInt 1 "Random.full_int"
        Float 1 "Random.float"
        Bool 1 "Random.bool"
        Seed 1 "Random.seed'"
    }

    /// Functions of `Format`. A standard formatter waits for an argument, as `stdout` does.
    Pretty {
        Standard 1 "Format.std_formatter"
        Error 1 "Format.err_formatter"
        Create 1 "Format.formatter'"
        Contents 1 "Format.contents'"
        Settle 1 "Format.settle'"
        Text 2 "Format.pp_print_string"
        Break 3 "Format.pp_print_break"
        Newline 2 "Format.pp_force_newline"
        Open 3 "Format.open'"
        Close 2 "Format.pp_close_box"
        Flush 2 "Format.pp_print_flush"
        FlushLine 2 "Format.pp_print_newline"
        Printf 1 "Format.printf"
        Eprintf 1 "Format.eprintf"
        Fprintf 2 "Format.fprintf"
        Kfprintf 3 "Format.kfprintf"
        Sprintf 1 "Format.sprintf"
        Asprintf 1 "Format.asprintf"
        Ksprintf 2 "Format.ksprintf"
        Kasprintf 2 "Format.kasprintf"
    }

    /// Functions that print. `stdout` waits for an argument so that it is a value as it stands.
    Print {
        String 1 "print_string"
        Endline 1 "print_endline"
        Newline 1 "print_newline"
        Char 1 "print_char"
        Int 1 "print_int"
        Float 1 "print_float"
        Flush 1 "flush"
        Stdout 1 "stdout"
        Stderr 1 "stderr"
        Output 2 "output_string"
        Error 1 "prerr_string"
    }
}

/// Functions that are another name for an operator.
const OPERATOR_NAMES: &[(&str, Operator)] = &[
    ("List.append", Operator::Append),
    ("String.cat", Operator::Concatenate),
    ("Int.add", Operator::Add),
    ("Int.sub", Operator::Subtract),
    ("Int.mul", Operator::Multiply),
    ("Int.div", Operator::Divide),
    ("Int.rem", Operator::Modulo),
    ("Int.logand", Operator::BitAnd),
    ("Int.logor", Operator::BitOr),
    ("Int.logxor", Operator::BitXor),
    ("Int.shift_left", Operator::ShiftLeft),
    ("Int.shift_right", Operator::ShiftSigned),
    ("Int.shift_right_logical", Operator::ShiftRight),
    ("Float.add", Operator::FloatAdd),
    ("Float.sub", Operator::FloatSubtract),
    ("Float.mul", Operator::FloatMultiply),
    ("Float.div", Operator::FloatDivide),
    ("Float.pow", Operator::Power),
];

/// Gives `visit` the name and arity of every primitive, once for each name that it has.
pub(super) fn each(mut visit: impl FnMut(&'static str, u8, Primitive)) {
    for &(primitive, arity, names) in TABLE {
        names.split(' ').for_each(|name| visit(name, arity, primitive));
    }
    let symbols = Operator::ALL.iter().map(|&operator| (operator.symbol(), operator));
    for (name, operator) in symbols.chain(OPERATOR_NAMES.iter().copied()) {
        visit(name, 2, Primitive::Operator(operator));
    }
}
