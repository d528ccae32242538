//! Replication, high availability and streams.

use crate::Span;
use crate::ast::{Expr, Name, ObjectName, OneOrMore, QualifiedName};

nodes!(
    /// A server that holds data: `one SYNC TO '10.0.0.2'`, `one AS ASYNC WITH CONFIG {...}`.
    pub struct Instance {
        /// What the cluster calls it.
        pub name: Name,
        /// Whether a commit waits for it.
        pub mode: Option<ReplicationMode>,
        /// The value after `TO`.
        pub address: Option<Expr>,
        /// Its addresses, as a map.
        pub config: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// A server that watches the others: `1 WITH CONFIG {...}`.
    pub struct Coordinator {
        /// Its number.
        pub id: u64,
        /// Its addresses, as a map.
        pub config: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE KAFKA STREAM orders TOPICS shop TRANSFORM shop.parse`.
    pub struct CreateStream {
        /// The kind of broker.
        pub source: StreamSource,
        /// The stream.
        pub name: Name,
        /// The rest, as written.
        pub settings: OneOrMore<StreamSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One setting of a stream. For example, `BATCH_SIZE 100`.
    pub enum StreamSetting {
        /// `TOPICS shop, web.clicks`, or one string that lists them.
        Topics(OneOrMore<ObjectName>),
        /// `TRANSFORM shop.parse`
        Transform(QualifiedName),
        /// `CONSUMER_GROUP readers`
        ConsumerGroup(Name),
        /// `BATCH_INTERVAL 100`
        BatchInterval(Expr),
        /// `BATCH_SIZE 100`
        BatchSize(Expr),
        /// `BOOTSTRAP_SERVERS 'broker:9092'`
        BootstrapServers(Expr),
        /// `CONFIGS {'a': 'b'}`
        Configs(Expr),
        /// `CREDENTIALS {'a': 'b'}`
        Credentials(Expr),
        /// `SERVICE_URL 'pulsar://broker:6650'`
        ServiceUrl(Expr),
    }

    /// `orders BATCH_LIMIT 3 TIMEOUT 60000`, after `START STREAM` or `CHECK STREAM`.
    pub struct StreamRun {
        /// The stream.
        pub name: Name,
        /// After how many batches it stops.
        pub batch_limit: Option<Expr>,
        /// After how many milliseconds it stops.
        pub timeout: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Whether a commit waits for an [`Instance`].
    pub enum ReplicationMode {
        Sync = "SYNC",
        Async = "ASYNC",
        StrictSync = "STRICT_SYNC",
    }

    /// The kind of broker that a stream reads.
    pub enum StreamSource {
        Kafka = "KAFKA",
        Pulsar = "PULSAR",
    }
}
