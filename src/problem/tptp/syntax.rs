//! The grammar of TPTP's `cnf`, `fof` and `include`.

use rustc_hash::FxHashSet;

use crate::problem::error::{Fault, Read, Span};
use crate::problem::lexer::Cursor;
use crate::problem::size;

pub(super) enum Item {
    Include { path: String, span: Span, selection: Option<FxHashSet<String>> },
    Formula { name: String, role: String, is_clause: bool, formula: Formula, span: Span },
}

pub(super) struct Tree {
    pub name: String,
    pub span: Span,
    pub is_variable: bool,
    pub is_number: bool,
    pub args: Vec<Tree>,
}

pub(super) enum Formula {
    Equal(Tree, Tree),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Quantified { universal: bool, variables: Vec<String>, body: Box<Formula> },
}

pub(super) fn outside(span: Span, what: &str) -> Fault {
    Fault::new(span, format!("{what} outside unit equality, which is all that kbreport handles"))
}

fn is_digits(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn items(cursor: &mut Cursor) -> Read<Vec<Item>> {
    let mut items = Vec::new();
    while !cursor.at_end() {
        let (keyword, span) = cursor.token("`cnf`, `fof` or `include`", char::is_alphabetic)?;
        cursor.expect("(")?;
        cursor.spend(size::EQUATION)?;
        items.push(match &keyword.to_lowercase()[..] {
            "include" => include(cursor)?,
            language @ ("cnf" | "fof") => annotated(cursor, language == "cnf")?,
            "tff" | "thf" | "tcf" | "tpi" => return Err(outside(span, &format!("`{keyword}` formulas are"))),
            _ => {
                return Err(Fault::new(span, format!("unknown keyword `{keyword}`"))
                    .nearest(&keyword, ["cnf", "fof", "include"]));
            }
        });
        cursor.expect(")")?;
        cursor.expect(".")?;
    }
    Ok(items)
}

fn name(cursor: &mut Cursor) -> Read<(String, Span)> {
    match cursor.quoted('\'')? {
        Some(quoted) => Ok(quoted),
        None => {
            let start = cursor.offset();
            let is_signed = cursor
                .rest()
                .strip_prefix(['-', '+'])
                .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()));
            let sign = if is_signed { cursor.take(1).0 } else { String::new() };
            let (word, _) =
                cursor.token("a name", |character| character.is_alphanumeric() || character == '_')?;
            Ok((sign + &word, cursor.span_from(start)))
        }
    }
}

fn include(cursor: &mut Cursor) -> Read<Item> {
    let (path, span) = cursor.quoted('\'')?.ok_or_else(|| cursor.expected("a file name in single quotes"))?;
    let mut selection = None;
    if cursor.eat(",") && !cursor.eat("*") {
        cursor.expect("[")?;
        selection = Some(cursor.list("]", |cursor| Ok(name(cursor)?.0))?.into_iter().collect());
    }
    Ok(Item::Include { path, span, selection })
}

fn annotated(cursor: &mut Cursor, is_clause: bool) -> Read<Item> {
    const ASSUMED: [&str; 9] = [
        "axiom",
        "hypothesis",
        "definition",
        "assumption",
        "lemma",
        "theorem",
        "corollary",
        "plain",
        "negated_conjecture",
    ];
    let (label, _) = name(cursor)?;
    cursor.expect(",")?;
    let (role, role_span) = name(cursor)?;
    let role = role.to_lowercase();
    if !ASSUMED.contains(&&role[..]) && role != "conjecture" && role != "question" {
        let fault = Fault::new(role_span, format!("the role `{role}` is not one that kbreport can use"));
        return Err(fault.nearest(&role, ASSUMED.into_iter().chain(["conjecture"])));
    }
    if cursor.eat("-") {
        cursor.skip_until(&[','], &['\''])?;
    }
    cursor.expect(",")?;
    let start = cursor.offset();
    let formula = formula(cursor)?;
    let span = cursor.span_from(start);
    if cursor.eat(",") {
        cursor.skip_until(&[')'], &['\'', '"'])?;
    }
    Ok(Item::Formula { name: label, role, is_clause, formula, span })
}

fn formula(cursor: &mut Cursor) -> Read<Formula> {
    let mut parts = vec![unit(cursor)?];
    let start = cursor.offset();
    if ["<=>", "<~>", "=>", "<=", "~|", "~&"].iter().any(|sign| cursor.eat(sign)) {
        return Err(outside(
            cursor.span_from(start),
            "implications and equivalences (conditional equations) are",
        ));
    }
    let connective = if cursor.sees("&") { "&" } else { "|" };
    while cursor.eat(connective) {
        cursor.spend(size::EQUATION)?;
        parts.push(unit(cursor)?);
    }
    Ok(match connective {
        _ if parts.len() == 1 => parts.remove(0),
        "&" => Formula::And(parts),
        _ => Formula::Or(parts),
    })
}

fn unit(cursor: &mut Cursor) -> Read<Formula> {
    if cursor.eat("(") {
        let inner = cursor.nested(formula)?;
        return cursor.expect(")").map(|()| inner);
    }
    if cursor.eat("~") {
        return Ok(Formula::Not(cursor.nested(unit)?.into()));
    }
    let universal = cursor.eat("!");
    if universal || cursor.eat("?") {
        cursor.expect("[")?;
        let variables = cursor.list("]", |cursor| Ok(name(cursor)?.0))?;
        cursor.expect(":")?;
        return Ok(Formula::Quantified { universal, variables, body: cursor.nested(unit)?.into() });
    }
    let left = term(cursor)?;
    if cursor.eat("!=") {
        Ok(Formula::Not(Formula::Equal(left, term(cursor)?).into()))
    } else if !cursor.sees("=>") && cursor.eat("=") {
        Ok(Formula::Equal(left, term(cursor)?))
    } else {
        Err(outside(left.span, &format!("predicates such as `{}` are", left.name)))
    }
}

fn term(cursor: &mut Cursor) -> Read<Tree> {
    let start = cursor.offset();
    if cursor.sees("$") || cursor.sees("\"") {
        return Err(outside(start..start + 1, "defined symbols and distinct objects are"));
    }
    let is_variable = cursor.ahead().starts_with(char::is_uppercase);
    let is_quoted = cursor.sees("'");
    let (name, span) = name(cursor)?;
    let digits = name.trim_start_matches(['-', '+']);
    let is_number = !is_quoted && is_digits(digits);
    let has_fraction = cursor
        .rest()
        .strip_prefix(['/', '.'])
        .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()));
    if (is_number && has_fraction) || (!is_quoted && !is_number && digits.len() < name.len()) {
        return Err(outside(span, "numbers other than integers are"));
    }
    // `'1'` is an ordinary constant, and `01` and `+1` are the number 1.
    let name = match digits.trim_start_matches('0') {
        _ if is_quoted && is_digits(&name) => format!("'{name}'"),
        "" if is_number => "0".to_owned(),
        magnitude if is_number => format!("{}{magnitude}", if name.starts_with('-') { "-" } else { "" }),
        _ => name,
    };
    let args = if !is_variable && cursor.eat("(") { cursor.list(")", term)? } else { Vec::new() };
    Ok(Tree { name, span, is_variable, is_number: is_number && args.is_empty(), args })
}
