//! Reads feature files. The `gherkin` crate refuses the backslashes in the TCK's tables.

#[derive(Clone, Default)]
pub struct Step {
    /// Without its first word.
    pub line: String,
    pub text: String,
    pub table: Vec<Vec<String>>,
}

pub struct Scenario {
    pub name: String,
    pub steps: Vec<Step>,
}

/// An outline gives one for each of its examples.
pub fn scenarios(text: &str) -> Vec<Scenario> {
    let (mut background, mut all) = (Vec::new(), Vec::new());
    for (title, mut steps) in sections(text) {
        let Some((_, name)) = title.split_once(": ").filter(|_| title.starts_with("Scenario"))
        else {
            background = steps;
            continue;
        };

        let examples: Vec<Step> = steps.extract_if(.., |step| step.line == "Examples:").collect();
        let steps = [background.clone(), steps].concat();
        if examples.is_empty() {
            all.push(Scenario { name: name.to_owned(), steps });
            continue;
        }

        let rows =
            examples.iter().flat_map(|it| it.table[1..].iter().map(|row| (&it.table[0], row)));
        for (number, (names, values)) in (1..).zip(rows) {
            let steps = steps.iter().map(|step| filled(step, names, values)).collect();
            all.push(Scenario { name: format!("{name} #{number}"), steps });
        }
    }
    all
}

fn sections(text: &str) -> Vec<(&str, Vec<Step>)> {
    let mut sections: Vec<(&str, Vec<Step>)> = Vec::new();
    let mut lines = text.lines();

    while let Some(raw) = lines.next() {
        let line = raw.trim();
        if line.starts_with("Scenario") || line.starts_with("Background") {
            sections.push((line, Vec::new()));
            continue;
        }
        let Some((_, steps)) = sections.last_mut() else { continue };

        match line.split_once(' ') {
            Some(("Given" | "When" | "Then" | "And", rest)) => {
                steps.push(Step { line: rest.to_owned(), ..Step::default() })
            }
            _ if line.starts_with("Examples:") => {
                steps.push(Step { line: "Examples:".to_owned(), ..Step::default() })
            }
            _ if line.starts_with('|') => steps.last_mut().unwrap().table.push(cells(line)),
            _ if line == r#"""""# => {
                let indent = &raw[..raw.find('"').unwrap()];
                let inside = lines.by_ref().take_while(|line| line.trim() != r#"""""#);
                let inside =
                    Vec::from_iter(inside.map(|line| line.strip_prefix(indent).unwrap_or(line)));
                steps.last_mut().unwrap().text = inside.join("\n");
            }
            _ => assert!(line.is_empty() || line.starts_with(['#', '@']), "cannot read: {line}"),
        }
    }
    sections
}

fn cells(line: &str) -> Vec<String> {
    let (mut cells, mut cell) = (Vec::new(), String::new());
    let mut characters = line.chars().skip(1).peekable();
    while let Some(character) = characters.next() {
        match character {
            '|' => cells.push(std::mem::take(&mut cell).trim().to_owned()),
            '\\' => cell.push(characters.next_if(|next| "|\\".contains(*next)).unwrap_or('\\')),
            _ => cell.push(character),
        }
    }
    if cells == [""] { Vec::new() } else { cells }
}

fn filled(step: &Step, names: &[String], values: &[String]) -> Step {
    let fill = |text: &String| {
        names
            .iter()
            .zip(values)
            .fold(text.clone(), |text, (name, value)| text.replace(&format!("<{name}>"), value))
    };
    let table = step.table.iter().map(|row| row.iter().map(fill).collect()).collect();
    Step { line: fill(&step.line), text: fill(&step.text), table }
}
