//! Stops a statement when its time is up, or when nobody waits for it any more.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::task::{Context, Poll};
use std::time::Duration;

use futures::FutureExt;
use futures::channel::oneshot;

use crate::eval::Shared;
use crate::{Error, ErrorClass, Result};

pub(crate) struct Watch {
    /// Absent once it has let go.
    shared: Option<Arc<Shared>>,
    expired: Option<oneshot::Receiver<Error>>,
    /// Dropping it ends the timer.
    _running: Option<mpsc::Sender<()>>,
}

impl Watch {
    /// The timer has a thread of its own, since those of the runtime may all be busy.
    pub fn new(shared: Arc<Shared>, timeout: Option<Duration>) -> Result<Self> {
        let mut watch = Self { shared: Some(shared.clone()), expired: None, _running: None };
        let Some(timeout) = timeout else { return Ok(watch) };

        let ((running, ended), (expire, expired)) = (mpsc::channel(), oneshot::channel());
        let timer = move || {
            if ended.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout) {
                let error = Error::new(
                    ErrorClass::LimitExceeded,
                    "Timeout",
                    format!("the statement has taken longer than its limit of {timeout:?}"),
                );
                shared.halt(error.clone());
                let _ = expire.send(error);
            }
        };
        std::thread::Builder::new().spawn(timer).map_err(Error::internal)?;

        (watch.expired, watch._running) = (Some(expired), Some(running));
        Ok(watch)
    }

    pub fn poll_expired(&mut self, context: &mut Context<'_>) -> Option<Error> {
        let Poll::Ready(outcome) = self.expired.as_mut()?.poll_unpin(context) else { return None };
        self.expired = None;
        outcome.ok()
    }

    /// Work that is done counts, even if it is late, since it may have been committed.
    pub async fn over<T>(&mut self, work: impl Future<Output = Result<T>>) -> Result<T> {
        let mut work = std::pin::pin!(work);
        let racing = |context: &mut Context<'_>| match self.poll_expired(context) {
            Some(error) => Poll::Ready(Err(error)),
            None => work.as_mut().poll(context),
        };
        std::future::poll_fn(racing).await
    }

    /// For a statement that goes on without it.
    pub fn let_go(mut self) {
        self.shared = None;
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.shared.iter().for_each(|shared| shared.halt(Error::stopped()));
    }
}
