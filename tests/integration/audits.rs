//! `check` and `report` on what is wrong.

use crate::support::{GROUPS, Scratch, repo};

#[test]
fn a_misprinted_step_is_named_with_what_its_rules_really_give() {
    let (scratch, file) = (Scratch::new(), repo("tests/data/must-fail/groups-misprinted-step.yaml"));
    scratch.run(&["check", &file]).exits(1).says("step 19 of the derivation");
    scratch.run(&["report", &file]).exits(0);
    let report = scratch.read("out/groups-misprinted-step/report.md");
    assert!(report.contains("## Erratum") && report.contains("The equation is false"));
    assert!(report.contains("really gives: **`b · (c · (a · (b · c))⁻) → a⁻`**"), "{report}");
    assert!(
        scratch
            .read("out/groups-misprinted-step/result.json")
            .replace([' ', '\n'], "")
            .contains("\"failed_steps\":[19]")
    );
}

#[test]
fn a_wrong_system_is_taken_apart() {
    let (scratch, file) =
        (Scratch::new(), repo("tests/data/must-fail/ballantyne-lankford-as-first-printed.yaml"));
    scratch.run(&["check", &file]).exits(1).says("redundant").says("missing").says("do not join");
    scratch.run(&["report", &file]).exits(0);
    let report = scratch.read("out/ballantyne-lankford-as-first-printed/report.md");
    for verdict in
        ["Rules that follow, but are redundant (24)", "Pairs that do not join", "Rules that are missing (7)"]
    {
        assert!(report.contains(verdict), "{verdict}");
    }
    assert!(!report.contains("do not follow"));
}

#[test]
fn wrong_is_told_apart_from_unconfirmed() {
    let problem = format!(
        "{GROUPS}order: {{type: kbo, precedence: [i, '*', e], weights: {{i: 0}}}}\nexpect: {{rules: [i(i(x)) * x -> e]}}"
    );
    let scratch = Scratch::with("p.yaml", problem);
    scratch.run(&["check", "p.yaml"]).exits(1).says("wrong: these do not follow");
    let cut_short = scratch.run(&["check", "p.yaml", "--max-rules", "4"]).exits(1).says("could not confirm");
    assert!(!cut_short.out.contains("do not follow"));
}

#[test]
fn each_way_for_a_step_to_fail_is_named() {
    let start = "kind: strings\ngenerators: [a, b, c]\norder: shortlex\nequations: [ab = c, bc = a]\nderivation:\n  - {rule: ab -> c, from: axiom}\n  - {rule: bc -> a, from: axiom}\n";
    for (steps, reason) in [
        ("  - {rule: aa -> cc, from: [1, 2]}", "does not decrease"),
        ("  - {rule: cc -> a, from: [1, 1]}", "do not overlap"),
        ("  - {rule: cc -> a, from: [1, 2]}\n  - {rule: ca -> ac, from: [3]}", "cites step 3"),
    ] {
        Scratch::with("p.yaml", format!("{start}{steps}"))
            .run(&["check", "p.yaml", "--max-rules", "30"])
            .exits(1)
            .says(reason);
    }
    Scratch::with("p.yaml", format!("{start}  - {{rule: cc -> aa, from: [2, 1]}}"))
        .run(&["check", "p.yaml", "--max-rules", "30"])
        .exits(0);
}

#[test]
fn a_wrong_value_under_any_expectation_fails() {
    let groups = std::fs::read_to_string(repo("problems/groups-by-rounds-2017/groups.yaml")).unwrap();
    let groups = groups.split("expect:").next().unwrap();
    let klein = "kind: strings\ngenerators: [a, b]\nequations: [aa = 1, bb = 1, ba = ab]\n";
    for (problem, right, wrong) in [
        (groups, "outcome: complete", "outcome: ground-complete"),
        (klein, "rules: [ba -> ab, bb -> 1, aa -> 1]", "rules: [ab -> ba, bb -> 1, aa -> 1]"),
        (klein, "rules: [ba -> ab, bb -> 1, aa -> 1]", "rules: [ba -> ab, bb -> 1]"),
        (klein, "rules: [ba -> ab, bb -> 1, aa -> 1]", "rules: [ba -> ab, bb -> 1, aa -> 1, aa -> 1]"),
        (groups, "contains: [i(i(d)) -> d]", "contains: [i(i(1)) -> 1]"),
        (groups, "rule_count: 10", "rule_count: 9"),
        (groups, "goals: {i(a) * a = 1: proved}", "goals: {i(a) * a = 1: disproved}"),
        (klein, "size: 4", "size: infinite"),
        (groups, "free_sizes: {0: 1, 1: infinite}", "free_sizes: {1: 2}"),
        (groups, "terminating: true", "terminating: false"),
        (groups, "iterations: 7", "iterations: 8"),
        (groups, "numbered: {5: a * (i(a) * b) -> 1 * b}", "numbered: {5: a * (i(a) * b) -> b}"),
        (groups, "axiom_steps: {i(a) * a = 1: 7}", "axiom_steps: {i(a) * a = 1: 6}"),
    ] {
        Scratch::with("p.yaml", format!("{problem}expect: {{{right}}}")).run(&["check", "p.yaml"]).exits(0);
        Scratch::with("p.yaml", format!("{problem}expect: {{{wrong}}}"))
            .run(&["check", "p.yaml"])
            .exits(1)
            .says("expected:")
            .says("found:");
    }
}
