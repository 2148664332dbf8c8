//! LaTeX: a whole document whose body needs only `amsmath`, so that parts of it can be pasted.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use super::{ExportError, Source};
use crate::algebra::{Equation, Expr};
use crate::problem::{Printer, Token};
use crate::proof::Chain;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath}
\usepackage[margin=2.5cm]{geometry}
% One line of a list or a chain: its label, its formula (which may wrap) and its reason.
\newcommand{\kbline}[3]{\par\noindent\makebox[3em][r]{#1\ }%
  \parbox[t]{\dimexpr\linewidth-12em}{\raggedright\hangindent=1em$#2$\strut}\hfill{\small#3}\par}
\begin{document}
";

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi \
    ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega \
    ·cdot ∘circ ×times ∧wedge ∨vee ∩cap ∪cup ⊕oplus ⊗otimes ¬neg ⊤top ⊥bot ∅emptyset ∗ast ⋆star →to †dagger \
    \\backslash ~sim";

/// Each combining accent, with its command in text and in formulas.
const ACCENTS: [(char, &str, &str); 7] = [
    ('\u{300}', "\\`", "\\grave"),
    ('\u{301}', "\\'", "\\acute"),
    ('\u{302}', "\\^", "\\hat"),
    ('\u{303}', "\\~", "\\tilde"),
    ('\u{304}', "\\=", "\\bar"),
    ('\u{308}', "\\\"", "\\ddot"),
    ('\u{30c}', "\\v", "\\check"),
];

fn math_character(character: char) -> String {
    match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' => character.into(),
        '+' | '-' | '*' | '/' | '<' | '>' | '=' | '!' | '?' | '.' | ',' | ':' | ';' | '(' | ')' | '['
        | ']' | '|' | '@' => character.into(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        ' ' => "\\ ".into(),
        '−' => "-".into(),
        '\'' | '′' => "{}^\\prime ".into(),
        '⁻' => "{}^-".into(),
        '˜' => "{}^\\sim ".into(),
        '^' => "\\hat{\\ }".into(),
        '₀'..='₉' => format!("{{}}_{}", u32::from(character) - u32::from('₀')),
        _ => match GREEK.split_whitespace().find_map(|entry| entry.strip_prefix(character)) {
            Some(command) => format!("\\{command} "),
            None => format!("\\text{{\\scriptsize[U+{:04X}]}}", u32::from(character)),
        },
    }
}

/// Any text as text, or as a name in a formula. What pdflatex has no glyph for shows its code.
fn escaped(text: &str, in_formula: bool) -> String {
    let mut pieces: Vec<String> = Vec::new();
    for character in text.nfd() {
        match (ACCENTS.iter().find(|accent| accent.0 == character), pieces.last_mut()) {
            (Some((_, text, math)), Some(last)) => {
                *last = format!("{}{{{last}}}", if in_formula { math } else { text })
            }
            _ if in_formula => pieces.push(math_character(character)),
            _ if character.is_ascii_alphanumeric() || " .,:;!?()'-/+=*".contains(character) => {
                pieces.push(character.into())
            }
            _ if matches!(character, '–' | '’') => {
                pieces.push(if character == '–' { "--" } else { "'" }.into())
            }
            _ => pieces.push(format!("${}$", math_character(character))),
        }
    }
    pieces.concat()
}

fn name(name: &str) -> String {
    let (stem, digits) = name.split_at(name.trim_end_matches(|last: char| last.is_ascii_digit()).len());
    match stem.chars().filter(|character| character.is_alphabetic()).count() {
        1 if !digits.is_empty() => format!("{{{}}}_{{{digits}}}", escaped(stem, true)),
        0 | 1 => format!("{{{}}}", escaped(name, true)),
        _ => format!("\\mathrm{{{}}}", escaped(name, true)),
    }
}

fn formula(printer: Printer, expr: &Expr) -> String {
    let sign = |plain: &str, latex: Option<&str>| latex.map_or_else(|| escaped(plain, true), str::to_owned);
    let token = |token: Token| match token {
        Token::Variable(_, Some(latex)) | Token::Name(_, Some(latex)) => format!("{{{latex}}}"),
        Token::Variable(plain, None) => name(&plain),
        Token::Name(plain, None) | Token::EmptyWord(plain) => name(plain),
        Token::Infix(plain, latex) => format!("\\mathbin{{{}}}", sign(plain, latex)),
        Token::Prefix(plain, latex) => format!("{{{}}}", sign(plain, latex)),
        Token::Postfix("*" | "#" | "$", None) => format!("{{}}^{{{}}}", sign(&token.text(), None)),
        Token::Postfix(plain, latex) => format!("{{}}{}", sign(plain, latex)),
        Token::Power(power) => format!("^{{{power}}}"),
        Token::Comma => ",\\allowbreak ".into(),
        Token::Gap { wide } => if wide { "\\,\\allowbreak " } else { "\\allowbreak " }.into(),
        Token::Open | Token::Close | Token::Begin(_) | Token::End(_) => token.text(),
    };
    printer.tokens(expr, &[]).into_iter().map(token).collect()
}

struct Writer<'p> {
    printer: Printer<'p>,
    out: String,
}

impl Writer<'_> {
    fn equation(&self, equation: &Equation, directed: bool) -> String {
        let sides = equation.map(|side| formula(self.printer, side));
        format!("{} {} {}", sides.lhs, if directed { "\\to" } else { "=" }, sides.rhs)
    }

    fn line(&mut self, label: &str, formula: &str, reason: &str) {
        let _ = writeln!(self.out, "\\kbline{{{label}}}{{{formula}}}{{{reason}}}");
    }

    fn claim(&mut self, heading: &str, statement: &str, chain: &Chain) {
        let _ = writeln!(
            self.out,
            "\n\\medskip\\noindent{{\\raggedright\\textbf{{{heading}.}} ${statement}$.\\par}}\\nopagebreak"
        );
        self.line("", &formula(self.printer, chain.start()), "");
        for (reason, times, to) in chain.runs() {
            let times = if times > 1 { format!(", ${times}\\times$") } else { String::new() };
            self.line("$=$", &formula(self.printer, to), &format!("by {reason}{times}"));
        }
    }
}

pub(super) fn write(source: &Source) -> Result<String, ExportError> {
    let problem = &source.kernel.problem;
    let printer = Printer::new(source.kernel.theory().signature(), &problem.notation);
    let mut writer = Writer { printer, out: PREAMBLE.to_owned() };
    let _ =
        writeln!(writer.out, "\\section*{{{}}}\n\n\\subsection*{{Axioms}}", escaped(&problem.title, false));
    for (axiom, number) in problem.axioms.iter().zip(1..) {
        writer.line(&format!("A{number}."), &writer.equation(&axiom.equation, false), "");
    }
    let sums: Vec<String> = problem
        .signature
        .symbols()
        .iter()
        .filter(|symbol| symbol.ac)
        .map(|symbol| format!("${}$", name(&symbol.name)))
        .collect();
    if !sums.is_empty() {
        let _ = writeln!(
            writer.out,
            "\n\\noindent Associative and commutative, without further mention: {}.",
            sums.join(", ")
        );
    }
    for (verdict, proof) in source.proofs()? {
        let _ = writeln!(writer.out, "\n\\subsection*{{Proof of goal {}}}", verdict.goal + 1);
        for (lemma, number) in proof.lemmas().iter().zip(1..) {
            writer.claim(&format!("Lemma {number}"), &writer.equation(&lemma.statement(), false), lemma);
        }
        writer.claim("Theorem", &writer.equation(&proof.main().statement(), false), proof.main());
    }
    let _ = writeln!(writer.out, "\n\\subsection*{{Rules}}\n{}\\smallskip\n", source.description());
    for rule in source.kernel.live() {
        writer.line(&format!("{}.", rule.id), &writer.equation(&rule.equation, rule.directed), "");
    }
    Ok(writer.out + "\\end{document}\n")
}
