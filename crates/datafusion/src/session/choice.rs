//! An engine's sessions: one for plans that are not worth more than one thread, and one for the others.

use std::sync::OnceLock;

use datafusion::execution::SessionState;

use super::{Session, available_memory, limited, own_state};
use crate::rule::Rules;
use crate::{Graph, Result};

/// In rows that a plan handles.
const LEAST_PARALLEL_WORK: f64 = 30_000.0;

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// The caller's.
    pub state: Option<SessionState>,
    pub memory_limit: Option<usize>,
    pub rules: Rules,
    /// The URL of its scheduler.
    #[cfg(feature = "ballista")]
    pub cluster: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct Sessions {
    pub settings: Settings,
    made: OnceLock<Result<Made>>,
}

#[derive(Debug)]
pub(crate) struct Made {
    serial: Session,
    parallel: Session,
    /// What is left for queries, unless the caller's own pool decides.
    pub bytes: Option<usize>,
}

impl Sessions {
    pub fn new(settings: Settings) -> Self {
        Self { settings, made: OnceLock::new() }
    }

    pub fn made(&self, graph: &Graph) -> Result<&Made> {
        self.made.get_or_init(|| Made::new(&self.settings, graph)).as_ref().map_err(Clone::clone)
    }
}

impl Made {
    fn new(settings: &Settings, graph: &Graph) -> Result<Self> {
        /// A row on the side that a hash join builds on.
        const BYTES_PER_ROW: u64 = 64;

        let stated = settings
            .memory_limit
            .or(graph.memory_limit)
            .map(|limit| limit.saturating_sub(graph.bytes()));
        let bytes = stated.or_else(|| settings.state.is_none().then(available_memory));
        let state = match &settings.state {
            Some(state) => state.clone(),
            None => own_state()?.build(),
        };
        let state = bytes.into_iter().try_fold(state, limited)?;

        let rows = graph.scanned_rows();
        let joins_by_sorting = bytes.is_some_and(|bytes| rows * BYTES_PER_ROW > bytes as u64);
        #[cfg_attr(not(feature = "ballista"), expect(unused_mut))]
        let [mut serial, mut parallel] = [false, true].map(|is_parallel| {
            Session::new(state.clone(), settings.rules, is_parallel, joins_by_sorting)
        });

        #[cfg(feature = "ballista")]
        if let Some(url) = &settings.cluster {
            serial = serial.with_cluster(crate::cluster::Client::new(url, graph, &state)?);
            parallel = serial.clone();
        }
        Ok(Self { serial, parallel, bytes })
    }

    pub fn for_work(&self, work: f64) -> &Session {
        if work < LEAST_PARALLEL_WORK { &self.serial } else { &self.parallel }
    }
}
