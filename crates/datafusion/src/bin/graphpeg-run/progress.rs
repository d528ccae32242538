//! Shows on a terminal that long work goes on.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tokio::task::JoinHandle;

/// Quicker work shows nothing.
const DELAY: Duration = Duration::from_millis(500);

/// It is wiped when it is dropped.
pub struct Progress {
    pub bar: ProgressBar,
    showing: Option<JoinHandle<()>>,
}

impl Progress {
    pub fn of_loading() -> Self {
        Self::new("{spinner} reading the files {wide_bar} {bytes}/{total_bytes}, {elapsed}")
    }

    pub fn of_query() -> Self {
        Self::new("{spinner} running, {elapsed}")
    }

    fn new(template: &str) -> Self {
        let (bar, terminal) = (ProgressBar::hidden(), ProgressDrawTarget::stderr());
        if terminal.is_hidden() {
            return Self { bar, showing: None };
        }

        bar.set_style(
            ProgressStyle::with_template(template)
                .unwrap_or_else(|_| ProgressStyle::default_spinner()),
        );
        let shown = bar.clone();
        let showing = tokio::spawn(async move {
            tokio::time::sleep(DELAY).await;
            shown.set_draw_target(terminal);
            shown.enable_steady_tick(Duration::from_millis(100));
        });
        Self { bar, showing: Some(showing) }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.showing.iter().for_each(JoinHandle::abort);
        self.bar.finish_and_clear();
    }
}
