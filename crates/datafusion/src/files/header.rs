//! What the name of a column says, in neo4j-admin's syntax: `name:type`, or a role such as `:ID(space)`.

use std::sync::LazyLock;

use regex::Regex;

use super::csv::{CellType, Scalar};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Property,
    Id,
    Start,
    End,
    Labels,
    Type,
    Ignored,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    /// As the file has it.
    pub header: String,
    /// The key of its property. It may be empty.
    pub name: String,
    pub role: Role,
    /// The group of nodes in which its keys are unique.
    pub space: Option<String>,
    pub declared: Option<CellType>,
}

static SYNTAX: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?s)^(.*?):\s*([A-Za-z_]+)(\[\])?(?:\((.*)\))?\s*(?:\{(.*)\})?$";
    Regex::new(pattern).expect("the pattern is valid")
});

impl Column {
    /// Any other header is a name as it stands, such as `dc:title`.
    pub fn parse(header: &str) -> Result<Self, String> {
        let role = if header.is_empty() { Role::Ignored } else { Role::Property };
        let plain = Self {
            header: header.to_owned(),
            name: header.to_owned(),
            role,
            space: None,
            declared: None,
        };
        let Some(parts) = SYNTAX.captures(header) else { return Ok(plain) };

        let word = parts[2].to_lowercase();
        let (role, scalar) = match word.as_str() {
            "id" => (Role::Id, None),
            "start_id" => (Role::Start, None),
            "end_id" => (Role::End, None),
            "label" => (Role::Labels, Some(Scalar::Text)),
            "type" => (Role::Type, Some(Scalar::Text)),
            "ignore" => (Role::Ignored, None),
            _ if let Some(scalar) = scalar_named(&word) => (Role::Property, Some(scalar)),
            _ => return Ok(plain),
        };

        let is_list = parts.get(3).is_some() && role == Role::Property;
        let mut column = Self {
            name: parts[1].trim().to_owned(),
            role,
            space: parts.get(4).map(|space| space.as_str().to_owned()),
            declared: scalar.map(|scalar| CellType { scalar, is_list }),
            ..plain
        };
        for option in parts.get(5).into_iter().flat_map(|options| options.as_str().split(',')) {
            column
                .take_option(option)
                .ok_or_else(|| format!("the option {option:?} of {header:?} is not supported"))?;
        }
        Ok(column)
    }

    fn take_option(&mut self, option: &str) -> Option<()> {
        let (key, value) = option.split_once(':')?;
        let value = value.trim().trim_matches(['\'', '"']);

        match (key.trim().to_lowercase().as_str(), &mut self.declared) {
            ("id-type", declared) => *declared = Some(scalar_named(&value.to_lowercase())?.into()),
            ("crs", Some(CellType { scalar: Scalar::Point(system), .. })) => {
                *system = Some(value.to_owned())
            }
            _ => return None,
        }
        Some(())
    }
}

fn scalar_named(name: &str) -> Option<Scalar> {
    Some(match name {
        "int" | "integer" | "long" | "short" | "byte" => Scalar::Integer,
        "float" | "double" => Scalar::Float,
        "boolean" => Scalar::Boolean,
        "string" | "char" => Scalar::Text,
        "date" => Scalar::Date,
        "localtime" => Scalar::LocalTime,
        "time" => Scalar::Time,
        "localdatetime" => Scalar::LocalDateTime,
        "datetime" => Scalar::DateTime,
        "duration" => Scalar::Duration,
        "point" => Scalar::Point(None),
        _ => return None,
    })
}

/// A column that an entry of the mapping needs.
#[derive(Clone)]
pub(super) struct Wanted {
    /// What the mapping calls it.
    pub named: Option<String>,
    pub role: Role,
}

impl Wanted {
    /// By its name, whose case counts only if it must. Without one, by its role or a usual name.
    pub fn position(&self, columns: &[Column]) -> Option<usize> {
        let find = |test: &dyn Fn(&Column) -> bool| columns.iter().position(test);
        let named = |name: &str| {
            find(&|column| column.header == name || column.name == name).or_else(|| {
                find(&|column| {
                    [&column.header, &column.name]
                        .iter()
                        .any(|own| own.to_lowercase() == name.to_lowercase())
                })
            })
        };

        match &self.named {
            Some(name) => named(name),
            None => find(&|column| column.role == self.role)
                .or_else(|| self.usual_names().iter().find_map(|name| named(name))),
        }
    }

    fn usual_names(&self) -> &'static [&'static str] {
        match self.role {
            Role::Start => &["from", "source", "src", "start"],
            Role::End => &["to", "target", "dst", "end"],
            _ => &["id"],
        }
    }

    pub fn lack(&self) -> String {
        match (&self.named, self.role) {
            (Some(name), _) => format!("there is no column {name:?}"),
            (_, Role::Start) => {
                "no column is `:START_ID`, and the mapping names none in `from`".to_owned()
            }
            (_, Role::End) => {
                "no column is `:END_ID`, and the mapping names none in `to`".to_owned()
            }
            _ => "no column is `:ID`, and the mapping names none in `key`".to_owned(),
        }
    }
}
