//! The parts of a term that serde cannot derive, for plans that are sent to a cluster.

pub(super) mod value {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::value::{Value, codec};

    pub fn serialize<S: Serializer>(value: &Value, serializer: S) -> Result<S::Ok, S::Error> {
        let mut bytes = Vec::new();
        codec::encode(value, &mut bytes);
        bytes.serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Value, D::Error> {
        codec::decode(&Vec::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

/// By its name and the number of its table, since a name may be in several.
pub(super) mod builtin {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

    use crate::eval::function::{Builtin, aggregate, internal};

    fn all_named(name: &str) -> [Option<&'static Builtin>; 3] {
        let internal = internal::ALL.into_iter().find(|builtin| builtin.name() == name);
        [Builtin::named(name), aggregate::named(name), internal]
    }

    pub fn serialize<S: Serializer>(
        builtin: &&'static Builtin,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let table =
            all_named(builtin.name()).iter().position(|it| it.is_some_and(|it| it.is(builtin)));
        (builtin.name(), table.ok_or_else(|| ser::Error::custom("a function is in no table"))?)
            .serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<&'static Builtin, D::Error> {
        let (name, table): (String, usize) = Deserialize::deserialize(deserializer)?;
        all_named(&name)
            .get(table)
            .copied()
            .flatten()
            .ok_or_else(|| de::Error::custom(format!("no function {name:?}")))
    }
}
